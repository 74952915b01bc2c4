using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>A poor fit is called poor, and the command that is advised then does better.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Try = "Try: atoll ";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("function-generator.yaml", "layout: four-bar", "angles: {output: "
        + "relative}", "crank-rockers", "worstOutputError", 1.35)]
    [InlineData("hatch.csv", "", "", "angles.coupler", "worstMiss", 1e-5)]
    [InlineData("slider-positions.yaml", "constraints: {minTransmission: 25}", "", "transmission", "worstMiss", 0.005)]
    public async Task The_advised_command_runs_and_fits(
        string example, string line, string instead, string cause, string figure, double bar)
    {
        var text = File.ReadAllText(Repository.PathOf($"examples/linkages/{example}"));
        folder.Write(example, line == "" ? text : text.Replace(line, instead, StringComparison.Ordinal));
        var poor = (await ChildProcess.RunAtollAsync(
            folder.Path, "run", example, "--seed", "1", "--out", "first", "--json")).Expect();
        Assert.True(Figure(poor.Json, figure) > 10 * bar);
        Assert.Contains(cause, poor.Errors, StringComparison.Ordinal);

        var command = poor.Errors.Split('\n').Single(each => each.StartsWith(Try, StringComparison.Ordinal));
        var better = (await ChildProcess.RunAtollAsync(folder.Path, command[Try.Length..].Split(' '))).Expect();
        Assert.InRange(Figure(better.Json, figure), 0, bar);
        Assert.DoesNotContain(Try, better.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_large_miss_in_an_angle_is_a_warning()
    {
        var text = File.ReadAllText(Repository.PathOf("examples/linkages/function-generator.yaml"));
        folder.Write(
            "job.yaml", text.Replace("layout: four-bar", "angles: {output: relative}", StringComparison.Ordinal));
        var run = await ChildProcess.RunAtollAsync(
            folder.Path, "run", "job.yaml", "--seed", "1", "--epochs", "8", "--json");
        Assert.Contains(
            run.Expect().Json.GetProperty("warnings").EnumerateArray(),
            warning => warning.GetString() == "The fit is loose: the largest miss is 22.1° in output angle.");
    }

    private static double Figure(JsonElement result, string name) =>
        result.GetProperty("figures").GetProperty(name).GetDouble();
}
