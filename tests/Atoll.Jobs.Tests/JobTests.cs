using System.Text;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests;

public class JobTests
{
    internal const string Points =
        "targets: [{x: 0, y: 0}, {x: 10, y: 1}, {x: 14, y: 6}, {x: 8, y: 9}, {x: 1, y: 5}]\n";

    private static readonly Dictionary<string, object?> Brief = new()
    {
        ["search.seed"] = 5,
        ["search.islands"] = 2,
        ["search.population"] = 16,
        ["search.evaluations"] = 600,
    };

    public static TheoryData<string> Inputs =>
    [
        .. BuiltInCases.Ids,
        .. Directory.GetFiles(Repository.PathOf("examples"), "*.yaml").Select(
            path => $"examples/{Path.GetFileName(path)}"),
    ];

    [Theory]
    [MemberData(nameof(Inputs))]
    public void A_resolved_job_runs_again_to_the_same_bits(string input)
    {
        var job = JobLoader.Load(BuiltInCases.Find(input) ?? Repository.PathOf(input), Brief);
        var again = Job.FromJson(job.ToJson());
        Assert.Equal(job.ToJson(), again.ToJson());
        var result = Run(job);
        Assert.Equal(result, Run(again));
        Assert.Equal(result, RunResult.FromJson(result).ToJson());
    }

    [Fact]
    public void A_users_job_gets_the_default_constraints_a_seed_and_bounds()
    {
        var json = System.Text.Json.JsonElement.Parse(Job.FromJson(Points).ToJson());
        Assert.Equal(30, json.GetProperty("constraints").GetProperty("minTransmission").GetDouble());
        Assert.Equal(10, json.GetProperty("constraints").GetProperty("maxLinkRatio").GetDouble());
        Assert.True(json.GetProperty("search").GetProperty("seed").GetInt64() > 0);
        Assert.True(json.GetProperty("bounds").TryGetProperty("r1", out _));
        Assert.False(json.GetProperty("bounds").TryGetProperty("psi3", out _));
    }

    [Fact]
    public void Letter_case_and_the_spelling_of_values_do_not_matter()
    {
        var plain = Points
            + "units: mm\nbounds: {r1: [1, 50]}\nsearch: {seed: 1, algorithms: [de, tlbo], polish: false, "
            + "evaluations: 20000}";
        var loose = Points.ToUpperInvariant()
            + "Mechanism: Four-Bar\nUnits: Millimetres\nBOUNDS: {R1: ['1', 5e1]}\nsearch.Seed: 1\n"
            + "Search:\n  Algorithms: DE, Tlbo\n  Polish: No\n  evaluations: 2e4\nconstraints:\n";
        Assert.Equal(Job.FromJson(plain).ToJson(), Job.FromJson(loose).ToJson());
    }

    [Fact]
    public void Radians_hold_for_the_jobs_own_angles_but_not_for_options()
    {
        const string Text = """
            angleUnit: rad
            targets: [{x: 0, y: 0, crank: 0}, {x: 3, y: 1, crank: 1.5707963267948966},
                {x: 1, y: 3, crank: 3.141592653589793}]
            constraints: {minTransmission: 0.7853981633974483}
            bounds: {gamma: [0, 3.141592653589793], r1: [1, 9]}
            """;
        var job = Job.FromJson(Text);
        Assert.Equal([0, 90, 180], job.Targets.Select(target => target.Crank));
        Assert.Equal((new Interval(0, 180), new Interval(1, 9)), (RangeOf(job, "gamma"), RangeOf(job, "r1")));
        Assert.Contains("\"minTransmission\": 45,", job.ToJson(), StringComparison.Ordinal);
        var changed = job.With(new Dictionary<string,
            object?>
        { ["bounds.gamma"] = new Interval(10, 20), ["constraints.minTransmission"] = 20 });
        Assert.Equal(new(10, 20), RangeOf(changed, "gamma"));
        Assert.Contains("\"minTransmission\": 20,", changed.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void Derived_defaults_follow_a_change_and_the_seed_stays()
    {
        var job = Job.FromJson(Points);
        var changed = job.With(new Dictionary<string, object?> { ["search.polish"] = false });
        Assert.Equal((true, false), (job.Search.Restarts, changed.Search.Restarts));
        Assert.Equal(job.Search.Seed, changed.Search.Seed);
    }

    [Theory]
    [InlineData("serach: {seed: 1}", "job, line 2", "'serach'", "Did you mean 'search'?")]
    [InlineData("search:\n  islands: 2\n  sead: 1", "line 4", "Did you mean 'seed'?",
        "Allowed under search: seed, islands")]
    [InlineData("seed: 1", "Did you mean 'search.seed'?")]
    [InlineData("search: 5", "search is 5", "a map with any of seed")]
    [InlineData("search: {seed: {a: 1}}", "search.seed", "single value")]
    [InlineData("search: {seed: 1}\nsearch.seed: 2", "line 3", "only once")]
    [InlineData("mechanism: fourbar", "line 2", "Did you mean 'four-bar'?")]
    [InlineData("search: {islands: many}", "line 2", "'many'", "a whole number from 1 to 4096")]
    [InlineData("search: {islands: 2.5}", "is 2.5", "whole number")]
    [InlineData("search: {time: .nan}", "'.nan'", "a number above 0")]
    [InlineData("search: {algorithms: [de, tlob]}", "'tlob'", "Did you mean 'tlbo'?")]
    [InlineData("search:\n  algorithms: [de]\n  population: 2", "line 4", "population is 2", "at least")]
    [InlineData("bounds:\n  r1: [200, 20]", "line 3", "bounds.r1 is [200, 20]", "lower bound first")]
    [InlineData("bounds:\n  r1: [-5, 20]", "line 3", "negative")]
    [InlineData("bounds:\n  gama: [0, 20]", "line 3", "Did you mean 'gamma'?")]
    [InlineData("bounds: {r1: {min: 1}}", "bounds.r1 is a map", "[low, high]")]
    [InlineData("start: {design: {x0: 1}}", "line 2", "lacks y0, r1")]
    [InlineData("start: other.json", "start is 'other.json'")]
    [InlineData("angleUnit: gon", "'gon'", "deg or rad")]
    [InlineData("formatVersion: 2", "formatVersion is 2")]
    public void A_mistake_is_refused_with_its_line_and_what_is_allowed(string text, params string[] parts) =>
        RefusalAssert.Says(() => Job.FromJson(Points + text), parts);

    [Theory]
    [InlineData("targets: points.csv", "no file is read")]
    [InlineData("targets:\n- {x: 1, y: 2}", "line 2", "target")]
    [InlineData("targets:\n- {x: 1, y: 2}\n- {x: 2, y: NaN}", "line 3", "'NaN'")]
    [InlineData("targets:\n- {x: 1, y: 2}\n- {x: 2, y: 3, crnk: 5}", "line 3", "Did you mean 'crank'?")]
    [InlineData("targets:\n- [1, 2]\n- [3, 5]\n- {weight: 2}\n- [0, 4]", "line 4")]
    [InlineData("name: nothing", "job", "target")]
    public void Faulty_targets_are_refused(string text, params string[] parts) =>
        RefusalAssert.Says(() => Job.FromJson(text), parts);

    [Theory]
    [InlineData(Points + "name: \"leg\"\nbounds: &b {r1: [2, 50], x0: 0}\n"
        + "constraints:\n  minTransmission: 35\nsearch: {algorithms: [de], seed: 1}\n")]
    [InlineData("{\"targets\": [[0, 0], [3, 1], {\"x\": 1, \"y\": 4e0}], "
        + "\"name\": \"\\u00e9\", \"bounds\": {\"r1\": [2, 50]}}")]
    public void A_damaged_job_is_read_or_refused_cleanly(string text) => DamagedInput.ForAll(
        DamagedInput.Of(Encoding.UTF8.GetBytes(text)), 2000,
        bytes =>
            Assert.True(
                RefusalAssert.IsCleanOrAbsent(() => Job.FromJson(TextDecoder.Decode(bytes, "job").Text), "job")));

    private static Interval RangeOf(Job job, string name) =>
        job.Mechanism.Variables.Single(variable => variable.Name == name).Range;

    private static string Run(Job job) => RunResult.Create(job, "run", PlainLoop.Run(job.Plan), 1).ToJson();
}
