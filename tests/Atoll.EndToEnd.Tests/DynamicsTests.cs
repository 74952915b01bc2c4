using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>The motor, balancing and outlines, and the published designs, through the command itself.</summary>
public sealed class DynamicsTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("path-18-free", "Table VI")]
    [InlineData("rocker-swing", "run 4")]
    [InlineData("slider-balance", "original")]
    public async Task Evaluate_gives_the_recomputed_value_and_its_verdict(string id, string label)
    {
        var published = Papers.Case(id).Design(label);
        var file = folder.Write("design.json", published.ToJson());

        var completion = await ChildProcess.RunAtollAsync(folder.Path, "evaluate", id, "--design", file, "--json");

        var objective = completion.Expect(published.Feasible ? 0 : 3).Json.GetProperty("objective").GetDouble();
        Assert.Equal(published.Recomputed, objective, published.Tolerance * published.Recomputed);
    }

    [Fact]
    public async Task A_motor_result_has_speed_current_and_transmission_angle_over_time()
    {
        var completion = await ChildProcess.RunAtollAsync(
            folder.Path, "run", "rocker-swing", "--seed", "1", "--epochs", "2", "--json");

        Assert.Equal(
            ["Crank speed (rad/s)", "Current (A)", "Transmission angle (°)"],
            completion.Expect().Json.GetProperty("series").EnumerateArray()
                .Select(series => series.GetProperty("yLabel").GetString()));
    }

    [Theory]
    [InlineData("length: 0.25", "length: 0.07", 2, "too short for the crank")]
    [InlineData("slider: {mass: 0.25}", "slider: {mass: -0.25}", 2, "slider.mass is -0.25")]
    [InlineData("density: 7850", "density: 78500", 3, "No plate of 78500 kg/m³ and 16 mm can match the rod")]
    public async Task A_pump_that_cannot_be_built_says_why(string text, string replacement, int code, string cause)
    {
        var example = await File.ReadAllTextAsync(Repository.PathOf("examples/pump-balance.yaml"));
        var file = folder.Write("pump.yaml", example.Replace(text, replacement, StringComparison.Ordinal));

        var completion = await ChildProcess.RunAtollAsync(
            folder.Path, "run", file, "--seed", "1", "--evaluations", "100000");

        Assert.Contains(cause, completion.Expect(code).Errors + completion.Output);
    }
}
