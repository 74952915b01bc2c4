using System.Collections.Concurrent;
using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Fitting;
using Atoll.Mechanisms.Growth;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Linkages;

/// <summary>Searches for fronts, of every kind of task.</summary>
public class FrontTests
{
    private const string Loop =
        "targets: [[40, 0], [20, -3], [-5, 2], [-30, -2], [-46, 6], [-40, 19], [-22, 21], [-4, 31], "
        + "[14, 24], [33, 22], [47, 9]]";

    private const string Arc =
        "targets: [[0, 0], [10, 9], [17, 22], [30, 25], [41, 21], [55, 27], [62, 40], [61, 52], [70, 61]]";

    private const string Function = "targets: [{crank: 0, output: 0}, {crank: 20, output: 4}, {crank: 40, output: 17}, "
        + "{crank: 60, output: 24}, {crank: 80, output: 25}, {crank: 100, output: 33}, {crank: 120, output: 52}]";

    private const string Poses =
        "targets: [{x: 0, y: 0, coupler: 0}, {x: 9, y: 12, coupler: 10}, {x: 14, y: 30, coupler: 14}, "
        + "{x: 28, y: 41, coupler: 35}, {x: 47, y: 44, coupler: 41}, {x: 60, y: 55, coupler: 70}]";

    private static readonly Dictionary<string, string> Tasks = new()
    {
        ["material"] = $"tradeOff: material\n{Loop}",
        ["size"] = $"tradeOff: size\n{Loop}",
        ["transmission"] = $"tradeOff: transmission\nlayout: watt-1\n{Loop}",
        ["sensitivity"] = $"tradeOff: sensitivity\nmaxLinks: 6\n{Loop}",
        ["two figures"] = $"tradeOff: [material, links]\n{Arc}",
        ["closed curve"] = $"tradeOff: [size, transmission]\nmatch: curve\nmaxLinks: 10\n{Loop}",
        ["open curve"] = $"tradeOff: material\nmatch: curve\n{Arc}",
        ["open curve with a crank"] = $"tradeOff: size\nmatch: curve\ninput: crank\nmaxLinks: 6\n{Arc}",
        ["curve with a slot"] = $"tradeOff: size\nmatch: curve\nlayout: slider-crank\n{Loop}",
        ["actuator"] = $"tradeOff: material\ninput: actuator\nmaxLinks: 6\n{Arc}",
        ["function"] = $"tradeOff: material\nmaxLinks: 6\n{Function}",
        ["poses"] = $"tradeOff: size\nmaxLinks: 6\n{Poses}",
        ["bounds"] = $"tradeOff: material\nbounds: {{O.x: 0, O.y: [50, 90], O-B: 15}}\n{Loop}",
        ["dwells"] = "tradeOff: transmission\ntargets: [{crank: 0, output: 0, dwell: true}, {crank: 60, output: 2}, "
            + "{crank: 220, output: 50, dwell: true}]",
        ["slider"] =
            "tradeOff: size\ntargets: [{crank: 0, x: 0}, {crank: 30, x: 4}, {crank: 60, x: 15}, {crank: 90, x: 21}, "
            + "{crank: 120, x: 38}, {crank: 150, x: 41}]",
        ["space and parts"] =
            "tradeOff: material\nmaxLinks: 6\nbuild: {linkWidth: 8}\nspace: {pivots: {circle: [0, 70, 45]}, "
            + $"within: {{box: [-70, -10, 70, 110]}}, avoid: [{{circle: [-55, 50, 9]}}, {{polygon: [[50, 40], [70, "
            + $"30], [62, 45], [70, 60]]}}]}}\n{Loop}",
        ["load"] =
            $"tradeOff: size\nmaxLinks: 6\nload: {{force: [3, -10], maxInput: 200}}\nspace: {{avoid: {{circle: [20, "
                + $"45, 8]}}}}\n{Arc}",
        ["drawing"] =
            "tradeOff: material\nmatch: curve\nlinkage: {joints: {A: [0, 0], B: [0, 30], C: [82, 70], D: [80, 0], "
            + $"foot: [40, 78]}}, ground: [A, D], links: [[A, B], [B, C, foot], [D, C]], "
            + $"input: {{crank: [A, B]}}, point: foot}}\n{Loop}",
    };

    private static readonly ConcurrentDictionary<string, (Job Job, RunOutcome Outcome, RunResult Result)> Runs = [];

    public static TheoryData<string> Names => [.. Tasks.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_member_passes_the_checker_and_none_is_beaten(string task)
    {
        var (job, outcome, result) = RunOf(task);

        // Read from the result's text and judged afresh, as a user's script and atoll evaluate would.
        var stored = JsonElement.Parse(result.ToJson());
        Assert.All(RunResult.FromJson(result.ToJson()).Front, member =>
            Assert.True(member.Assessment.Feasible, LinkageRuns.Failures(member.Assessment)));
        var places = stored.GetProperty("front").EnumerateArray().Select(member => (double[])
        [
            member.GetProperty("objective").GetDouble(),
            .. stored.GetProperty("tradeOff").EnumerateArray().Select(name => name.GetString() == "transmission"
                ? -member.GetProperty("figures").GetProperty("minTransmission").GetDouble()
                : member.GetProperty("figures").GetProperty(name.GetString()!).GetDouble()),
        ]).ToList();
        Assert.True(places.Count >= 3, $"The front has {places.Count} designs.");
        Assert.Equal(places.OrderBy(place => place[0]), places);
        Assert.All(places, one => Assert.DoesNotContain(
            places, other => other != one && other.Zip(one).All(pair => pair.First <= pair.Second)));
        Assert.Equal(places[0][0], result.Assessment!.Objective);

        // The search and the checker share no code, so they would part if either were wrong.
        var (kept, designs) = (outcome.Archives[^1], job.Synthesis.Designs(outcome));
        var verdicts = designs.TakeLast(kept.Count).Select(job.Mechanism.Assess).ToList();
        Assert.Equal(kept.Count, verdicts.Count);
        Assert.All(verdicts, verdict => Assert.True(verdict.Feasible, LinkageRuns.Failures(verdict)));
        Assert.All(kept.Zip(verdicts), pair => Assert.InRange(
            pair.Second.Objective, 0.8 * pair.First.Rank.Objective - 1e-9, 1.05 * pair.First.Rank.Objective + 1e-9));
    }

    [Theory]
    [InlineData("material")]
    [InlineData("transmission")]
    [InlineData("closed curve")]
    [InlineData("open curve")]
    [InlineData("open curve with a crank")]
    [InlineData("function")]
    [InlineData("poses")]
    [InlineData("bounds")]
    [InlineData("space and parts")]
    [InlineData("load")]
    public void The_statics_give_the_slopes_that_differences_do(string task)
    {
        var (job, outcome, _) = RunOf(task);
        var layouts = ((LayoutFront)job.Plan.Open(new([.. outcome.Archives.SkipLast(1)], 0, 0))!.Stage.Front!).Layouts;
        var design = LayoutDesign.Of(outcome.Archives[^1][0].Genes);
        var problem = design.Graph is null ? layouts.Given[design.Given] : layouts.ProblemOf(design.Graph)!;
        var fit = new LayoutFit(layouts.Curve);
        var genes = fit.Prepare(problem, design.Candidate, new(0.01, 0.01, 0.1), FitResolution.Coarse);

        // At an optimum several lengths and peaks are level with each other, and their greatest has no slope.
        var random = new Random(1);
        Array.ForEach(fit.SharedGenes, gene => genes[gene] += 2e-6 * random.NextDouble() * fit.Box[gene].Width);
        var (exact, rough) = (fit.ListTerms(genes), fit.ListTerms(genes));
        Assert.True(fit.UsesStatics);
        fit.Begin(genes, exact);
        fit.Finish(genes, exact);
        fit.UsesStatics = false;
        fit.Begin(genes, rough);
        fit.Finish(genes, rough);

        // A constraint that is far from binding may go without its slopes, and one at a peak ignores its move.
        foreach (var term in Enumerable.Range(0, exact.Values.Length)
            .Where(term => term < fit.MatchTerms || exact.Values[term] > -0.01))
        {
            double[] wanted = [.. rough.Row(term)], found = [.. exact.Row(term)];
            var allowed = (term < fit.MatchTerms ? 1e-3 : 0.1) * wanted.Max(Math.Abs) + 1e-6;
            Assert.True(
                wanted.Zip(found).All(pair => Math.Abs(pair.First - pair.Second) <= allowed),
                $"Term {term} of {fit.MatchTerms}: "
                + string.Join(' ', wanted.Zip(found, (one, other) => $"{one:G4}/{other:G4}")));
        }
    }

    [Fact]
    public void A_ladder_keeps_a_four_bar_as_good_as_that_layout_finds_alone()
    {
        static RunResult Leg(string layout) => LinkageRuns.Run(JobLoader.Load(
            Repository.PathOf("examples/leg.csv"),
            new Dictionary<string, object?> { ["layout"] = layout, ["search.seed"] = 2L }));
        var (ladder, alone) = (Leg("auto"), Leg("four-bar"));

        Assert.Equal(StopReason.Settled, ladder.Stop);
        Assert.Equal([6, 4], ladder.Front.Select(member => member.Assessment.Figure("links")));
        Assert.InRange(ladder.Figure("worstMiss"), 0, 1e-3);
        Assert.InRange(ladder.Front[^1].Assessment.Objective, 0, 1.001 * alone.Assessment!.Objective);
        Assert.Equal("four-bar", ladder.Front[^1].Layout);
    }

    [Theory]
    [InlineData("six-bar", 2e-4)]
    [InlineData("eight-bar", 5e-4)]
    public void A_random_linkage_is_matched_without_its_layout(string kind, double miss)
    {
        var (text, size) = new PlantedTask(kind, 3).Job(30);
        var result = LinkageRuns.Run(Job.FromJson($"{text}search: {{seed: 1, islands: 4, evaluations: 1500000}}"));
        Assert.InRange(result.Figure("worstMiss"), 0, miss * size);
    }

    [Theory]
    [InlineData("", "size", "size")]
    [InlineData("tradeOff: [links, material]", "links", "material")]
    public void With_goodEnough_the_winner_meets_it_and_is_best_by_the_first_figure(
        string tradeOff, string figure, string saved)
    {
        var result = LinkageRuns.Run(Brief($"goodEnough: 0.5\n{tradeOff}\n{Loop}"));

        var meeting = result.Front.Where(member => member.Assessment.Figure("worstMiss") <= 0.5).ToList();
        Assert.InRange(result.Figure("worstMiss"), 0, 0.5);
        Assert.True(meeting.Count > 1 && meeting.Count < result.Front.Count);
        Assert.True(result.Figure(figure) <= meeting.Min(member => member.Assessment.Figure(figure)));
        Assert.True(result.Figure(saved) < result.Front[0].Assessment.Figure(saved));
    }

    [Fact]
    public void A_long_table_is_judged_at_every_row()
    {
        var rows = Enumerable.Range(0, 1200).Select(row => row / 600.0).Select(turn => FormattableString.Invariant(
            $"[{40 * double.CosPi(turn) + 6 * double.CosPi(2 * turn)}, {22 * double.SinPi(turn)}]"));
        var result = LinkageRuns.Run(Brief($"tradeOff: material\nmaxLinks: 6\ntargets: [{string.Join(", ", rows)}]"));

        Assert.InRange(result.Front.Count, 3, 8);
        Assert.All(result.Front, member => Assert.Equal(1200, member.Assessment.Misses.Count));
        Assert.InRange(result.Figure("worstMiss"), 0, 0.5);
    }

    [Fact]
    public void The_hard_case_has_a_front_and_its_effort_adds_up()
    {
        var result = LinkageRuns.Run(JobLoader.Load("fish", new Dictionary<string, object?>
        {
            ["search.seed"] = 1L,
            ["search.islands"] = 2L,
            ["search.evaluations"] = 200_000L,
        }));

        var (growth, effort) = RunResult.FromJson(result.ToJson()).Stages.Single().Front!;
        Assert.Equal([4, 6, 8, 10, 12], effort.Select(part => part.Complexity));
        Assert.Equal(200_000, effort.Sum(part => part.Evaluations));
        Assert.True(growth[0].Hypervolume < growth[^1].Hypervolume);
        Assert.Equal(growth[^1].Hypervolume, result.Hypervolume!.Value, 0.005);
    }

    private static Job Brief(string text) =>
        Job.FromJson($"{text}\nsearch: {{seed: 1, islands: 2, evaluations: 400000}}");

    private static (Job Job, RunOutcome Outcome, RunResult Result) RunOf(string task) => Runs.GetOrAdd(task, name =>
    {
        var job = Brief(Tasks[name]);
        var outcome = PlainLoop.Run(job.Plan, threads: 2);
        return (job, outcome, RunResult.Create(job, "test", outcome, 0));
    });
}
