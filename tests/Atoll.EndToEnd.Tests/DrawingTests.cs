using System.Text.Json;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>The commands that take a linkage as a drawing.</summary>
public sealed class DrawingTests : IDisposable
{
    /// <summary>Half a turn of its crank takes P along y = 40, within 0.1, from x = 0 to 40.</summary>
    private const string Hoecken = """
        mechanism: linkage
        constraints: {minTransmission: 20}
        linkage:
          joints: {O: [0, 0], Q: [20, 0], B: [-10, 0], C: [5, 20], P: [20, 40]}
          ground: [O, Q]
          links: [[O, B], [B, C, P], [Q, C]]
          input: {crank: [O, B]}
          point: P
        """;

    private static readonly string[] Files =
        ["report.html", "mechanism.dxf", "mechanism.svg", "mechanism.yaml", "positions.csv", "dimensions.csv"];

    private readonly TemporaryFolder folder = new();

    public DrawingTests()
    {
        folder.Write("hoecken.yaml", Hoecken);
        folder.Write("line.csv", "x,y\n0,40\n8,40\n16,40\n24,40\n32,40\n40,40\n");
    }

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("examples/drawings")).Select(path => Path.GetFileName(path))];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_is_feasible_and_gets_its_report(string file)
    {
        var ended = await AtollAsync("evaluate", Repository.PathOf($"examples/drawings/{file}"), "--out", "out");

        Assert.Contains("linkage, feasible", ended.Expect().Output, StringComparison.Ordinal);
        Assert.All(Files, name => Assert.NotEmpty(Read(name)));
        Assert.Contains("<strong>Feasible", Read("report.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(", [Q, C]]", "]", "line 6: link B-C-P is loose")]
    [InlineData("[Q, C]]", "[Q, C], [Q, P]]", "line 6: the linkage has no degree of freedom")]
    [InlineData("[Q, C]]", "[Q, Z]]", "line 6: linkage.links has an unknown joint 'Z'")]
    [InlineData("P: [20, 40]", "P: [5, 20]", "line 4: the joints C and P are in one place")]
    [InlineData("crank: [O, B]", "crank: [B, C]", "line 7: the crank B-C turns about B, which is not on the ground")]
    public async Task A_faulty_drawing_gets_one_message_and_no_folder(string sound, string faulty, string message)
    {
        folder.Write("faulty.yaml", Hoecken.Replace(sound, faulty, StringComparison.Ordinal));

        var ended = (await AtollAsync("evaluate", "faulty.yaml", "--out", "out")).Expect(2);

        Assert.Contains(message, Assert.Single(ended.Errors.Trim().Split('\n')), StringComparison.Ordinal);
        Assert.Empty(ended.Output);
        Assert.False(Path.Exists(folder.PathOf("out")));
    }

    [Fact]
    public async Task A_linkage_that_locks_says_how_far_it_can_go_and_still_gets_its_report()
    {
        // Driven by its rocker, which stops where C is 25 - 10 or 25 + 10 from O.
        folder.Write("locks.yaml", Hoecken.Replace("crank: [O, B]", "crank: [Q, C]", StringComparison.Ordinal));
        static double Rocker(double reach) =>
            double.RadiansToDegrees(Math.Acos((reach * reach - 20 * 20 - 25 * 25) / (2 * 20 * 25)) - Math.Acos(-0.6));

        var ended = (await AtollAsync("evaluate", "locks.yaml", "--out", "out", "--json")).Expect(3);

        Assert.Equal(Rocker(35), Figure(ended.Json, "possibleFrom"), 1e-6);
        Assert.Equal(Rocker(15), Figure(ended.Json, "possibleTo"), 1e-6);
        Assert.Contains("It can travel from -48.41° to 16.26°.", ended.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("deadPoints", ended.Errors, StringComparison.Ordinal);
        Assert.Contains("<strong>Not feasible", Read("report.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(19, false)]
    [InlineData(21, true)]
    public async Task An_actuator_that_closes_to_less_than_its_stroke_is_a_warning(int stroke, bool warns)
    {
        folder.Write("arm.yaml", $$"""
            linkage:
              joints: {O: [0, 0], A: [40, -20], B: [40, 0]}
              ground: [O, A]
              links: [[O, B]]
              input: {actuator: [A, B]}
              travel: [0, {{stroke}}]
            """);

        var output = (await AtollAsync("evaluate", "arm.yaml")).Expect().Output;

        Assert.Equal(warns, output.Contains("Warning: The actuator closes to 20 between", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_option_moves_one_joint()
    {
        var moved = await AtollAsync("evaluate", "hoecken.yaml", "--set", "linkage.joints.P=[21,42]", "--json");
        var unknown = await AtollAsync("evaluate", "hoecken.yaml", "--set", "linkage.joints.Z=[21,42]");

        var joints = moved.Expect().Json.GetProperty("linkage").GetProperty("joints");
        Assert.Equal([21, 42], joints.GetProperty("P").EnumerateArray().Select(each => each.GetDouble()));
        Assert.Equal([5, 20], joints.GetProperty("C").EnumerateArray().Select(each => each.GetDouble()));
        Assert.Contains("unknown joint 'Z'", unknown.Expect(2).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_family_that_takes_no_drawing_says_what_to_do_with_one()
    {
        var ended = await AtollAsync(
            "evaluate", Repository.PathOf("examples/cart-steering.yaml"), "--design", "hoecken.yaml");

        Assert.Contains("result.json", ended.Expect(2).Errors, StringComparison.Ordinal);
        Assert.Contains("atoll evaluate hoecken.yaml", ended.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_summary_gives_the_size_of_the_best_alternative()
    {
        var ended = await AtollAsync(
            "run", "line.csv", "--layout", "four-bar", "--seed", "1", "--evaluations", "50000", "--out", "out");

        var line = ended.Expect().Output.Split('\n')
            .Single(each => each.StartsWith("Alternatives", StringComparison.Ordinal));
        using var result = JsonDocument.Parse(Read("result.json"));
        var size = Figure(result.RootElement.GetProperty("alternatives")[0], "size");
        Assert.Equal(size, double.Parse(line.Split(" and size ")[1].TrimEnd('.', '\r'), null), 1e-5 * size);
    }

    [Fact]
    public async Task A_drawing_is_judged_against_a_table_and_its_folder_is_reported_again()
    {
        var judged = (await AtollAsync(
            "evaluate", "line.csv", "--design", "hoecken.yaml", "--set", "constraints.minTransmission=20",
            "--out", "out", "--json")).Expect().Json;

        Assert.InRange(Figure(judged, "worstMiss"), 0.01, 0.1);
        var stops = judged.GetProperty("linkage").GetProperty("stops");
        Assert.Equal(6, stops.GetArrayLength());
        Assert.Equal(180, stops[0].GetDouble() - stops[5].GetDouble(), 1e-4);

        string[] files = [.. Files, "misses.csv"];
        var written = Array.ConvertAll(files, Read);
        foreach (var file in files)
            File.Delete(folder.PathOf($"out/{file}"));
        (await AtollAsync("report", "out")).Expect();
        Assert.Equal(written, files.Select(Read));
    }

    [Fact]
    public async Task A_search_for_a_four_bar_starts_from_a_drawing()
    {
        // One epoch of a small population, with no polishing, gets nowhere near so good a fit by itself.
        string[] search =
        [
            "run", "line.csv", "--mechanism", "four-bar", "--set", "constraints.minTransmission=20", "--seed", "1",
            "--threads", "1", "--evaluations", "200", "--no-polish", "--json",
        ];
        var alone = await AtollAsync([.. search, "--out", "alone"]);
        var started = (await AtollAsync([.. search, "--start", "hoecken.yaml", "--out", "out"])).Expect();

        Assert.InRange(Figure(started.Json, "worstMiss"), 0, 0.1);
        Assert.True(Figure(alone.Json, "worstMiss") > 0.1);
        (await AtollAsync("evaluate", "out/mechanism.yaml")).Expect();
    }

    [Theory]
    [InlineData("crank: [O, B]", 0)]
    [InlineData("crank: [Q, C]", 3)]
    [InlineData("crank: [B, C]", 2)]
    public async Task Escape_characters_in_the_name_of_a_joint_never_reach_the_terminal(string input, int status)
    {
        folder.Write("named.yaml", Hoecken.Replace("crank: [O, B]", input, StringComparison.Ordinal)
            .Replace("C", "\"\\e[2J\"", StringComparison.Ordinal));

        var ended = (await AtollAsync("evaluate", "named.yaml")).Expect(status);

        Assert.Contains(@"\u001b[2J", ended.Output + ended.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', ended.Output + ended.Errors);
    }

    private static double Figure(JsonElement result, string name) =>
        result.GetProperty("figures").GetProperty(name).GetDouble();

    private Task<ProcessExit> AtollAsync(params string[] arguments) =>
        ChildProcess.RunAtollAsync(folder.Path, arguments);

    private string Read(string file) => File.ReadAllText(folder.PathOf($"out/{file}"));
}
