using System.Text.Json;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Results;

public class RunResultTests
{
    private static readonly Job Job = JobLoader.Load("path-18-timed");

    private static readonly string Fixtures = Repository.PathOf("tests/Atoll.Jobs.Tests/Fixtures");

    [Fact]
    public void The_winner_is_the_first_design_that_passes_its_checks()
    {
        var (better, worse) = (Published("Table V"), Published("Table IV"));
        var failing = better with { Values = [.. better.Values.Select((value, index) => index == 5 ? 0.3 : value)] };
        Assert.False(Job.Mechanism.Assess(failing).Feasible);
        var result = ResultOf(failing, better, worse);
        Assert.Equal(Papers.Case("path-18-timed").Design("Table V").Recomputed, result.Assessment!.Objective, 1e-9);
        Assert.Equal(Papers.Case("path-18-timed").Design("Table IV").Recomputed, result.Alternatives.Single()
            .Assessment.Objective, 1e-9);
        Assert.Equal((false, true), (ResultOf(failing).Feasible, ResultOf(failing).Design is not null));
    }

    [Fact]
    public void A_run_that_scored_nothing_still_has_a_result()
    {
        var json = (ResultOf() with { Stop = StopReason.Failed, Error = "out of memory" }).ToJson();
        Assert.Equal(JsonValueKind.Null, JsonElement.Parse(json).GetProperty("objective").ValueKind);
        var read = RunResult.FromJson(json);
        Assert.Equal(("failed", "out of memory", null, false), (read.Status, read.Error, read.Design, read.Feasible));
    }

    [Fact]
    public void A_result_of_version_1_is_read_and_keeps_every_key()
    {
        var path = Path.Combine(Fixtures, "result-1.json");
        var (stored, result) = (JsonElement.Parse(File.ReadAllText(path)), RunResult.Load(path));
        Assert.Equal(stored.GetProperty("objective").GetDouble(), result.Assessment!.Objective, 1e-9);
        Assert.Equal(("finished", 20_000, 7), (result.Status, result.Evaluations, result.Job.Search.Seed));
        Assert.Equal(["de", "tlbo"], result.Stages[0].Standings.Select(standing => standing.Algorithm));
        Assert.Empty(KeysOf(stored).Except(KeysOf(JsonElement.Parse(result.ToJson()))));
    }

    [Fact]
    public void A_job_of_version_1_is_read_and_keeps_every_key()
    {
        var text = File.ReadAllText(Path.Combine(Fixtures, "job-1.json"));
        var job = Job.FromJson(text);
        Assert.Equal(("walking-leg", "mm", 13), (job.Name, job.LengthUnit, job.Targets.Count));
        Assert.Empty(KeysOf(JsonElement.Parse(text)).Except(KeysOf(JsonElement.Parse(job.ToJson()))));
    }

    [Fact]
    public void A_result_serves_as_a_job_and_as_a_start_that_is_not_lost()
    {
        var path = Path.Combine(Fixtures, "result-1.json");
        var job = JobLoader.Load(path, new Dictionary<string,
            object?>
        { ["start"] = path, ["search.evaluations"] = 200, ["search.seed"] = 8 });
        var result = RunResult.Create(job, "again", PlainLoop.Run(job.Plan), 0);
        Assert.True(result.Feasible);
        Assert.InRange(result.Assessment!.Objective, 0, RunResult.Load(path).Assessment!.Objective * (1 + 1e-9));
        Assert.Equal(job.ToJson(), Job.FromJson(job.ToJson()).ToJson());
    }

    [Fact]
    public void A_later_version_is_refused() =>
        RefusalAssert.Says(() => RunResult.FromJson("{\"formatVersion\": 2}"), "formatVersion is 2");

    private static Design Published(string label)
    {
        var design = Papers.Case("path-18-timed").Design(label);
        return new(design.ValuesOf(Job.Mechanism.Variables.Select(variable => variable.Name)), design.Branches);
    }

    private static RunResult ResultOf(params Design[] designs)
    {
        Candidate[] archive =
            [.. designs.Select((design, index) => new Candidate(Job.Mechanism.Encode(design), new(index, 0)))];
        return RunResult.Create(
            Job, "run", new(StopReason.Settled, [new("search", 1, 1, 0, archive, [], [])], 1, 0, 1), 1);
    }

    private static IEnumerable<string> KeysOf(JsonElement element, string path = "") => element.ValueKind switch
    {
        JsonValueKind.Object =>
            element.EnumerateObject().SelectMany(member => KeysOf(member.Value, $"{path}/{member.Name}")),
        JsonValueKind.Array => element.EnumerateArray().SelectMany(item => KeysOf(item, path)).Append(path),
        _ => [path],
    };
}
