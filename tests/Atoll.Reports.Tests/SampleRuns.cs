using System.Collections.Concurrent;
using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Standard;
using Atoll.Testing;

namespace Atoll.Reports.Tests;

/// <summary>Short real searches, each run once for all the tests.</summary>
public static class SampleRuns
{
    /// <summary>
    /// Text that means something to a browser, an XML reader, a CAD program, a spreadsheet or a terminal.
    /// </summary>
    internal static readonly string[] Hostile =
    [
        "</title></script><script>window.injected=1</script>", "<script>", "\"><img src=x onerror=window.injected=1>",
        "=HYPERLINK(\"a\",\"b\")", "\u001b[2J\u0007\u009b", "a\r\n  0\r\nEOF", "]]><!--&amp;",
        "%%d %<\\AcVar Date>% ^J",
        "x;=1+1", "\u202egnp.exe", "Knöchel 膝 🦵", "@SUM(1)",
    ];

    private static readonly ConcurrentDictionary<string, Lazy<RunResult>> Runs = new();

    /// <summary>
    /// Every family that moves. A new one fails until it has a sample.
    /// </summary>
    public static TheoryData<string> Families { get; } =
        [.. FamilyCatalog.All.Where(family => family != StandardMechanism.Family && !family.TakesDrawing
            && family.StatementKeys.Count == 0)
            .Select(family => family.Name)];

    /// <param name="id">A built-in case, a family, or "hostile".</param>
    internal static RunResult Run(string id) => Runs.GetOrAdd(id, _ => new(() => Search(id switch
    {
        "four-bar" => JobLoader.Load("hybrid-25"),
        "stephenson" => JobLoader.Load("dwell-planar"),
        "spherical-stephenson" => JobLoader.Load("dwell-spherical"),
        "spherical-four-bar" => Job.FromJson(JsonSerializer.Serialize(new
        {
            mechanism = id,
            targets = JobLoader.Load("dwell-spherical").Targets.Where((_, index) => index % 8 == 0)
                .Select(target => new { x = target.X, y = target.Y, z = target.Z, crank = target.Crank }),
        })),
        "motor-rocker" => JobLoader.Load("rocker-swing"),
        "slider-crank" => JobLoader.Load(
            "slider-balance",
            new Dictionary<string, object?> { ["plate.thickness"] = 0.03, ["plate.density"] = 7850.0 }),
        "link-shape" => JobLoader.Load("link-shape-rod"),
        "hostile" => Ellipse(Hostile.Length, string.Concat(Hostile[..5]), Hostile[2], Hostile),
        _ => JobLoader.Load(id),
    }))).Value;

    internal static RunResult Search(Job job, long evaluations = 40_000)
    {
        job = job.With(new Dictionary<string, object?> { ["search.seed"] = 1L, ["search.evaluations"] = evaluations });
        return RunResult.Create(job, "sample", PlainLoop.Run(job.Plan), 0.5);
    }

    internal static RunResult HostileRun() => Run("hostile") with { RunId = Hostile[1] };

    /// <summary>A user's own job: points round an ellipse of 120 by 60.</summary>
    internal static Job Ellipse(int points, string name = "ellipse", string units = "mm", string[]? labels = null)
    {
        var targets = Enumerable.Range(0, points).Select(index => new
        {
            x = 200 + 60 * double.CosPi(2.0 * index / points),
            y = 30 * double.SinPi(2.0 * index / points),
            label = labels?[index],
        });
        return Job.FromJson(JsonSerializer.Serialize(new { name, description = name, units, targets }));
    }

    /// <summary>Table IV of Peñuñuri et al., with some dimensions changed.</summary>
    internal static (Job Job, Design Design) Published(params (string Name, double Value)[] changes)
    {
        var job = JobLoader.Load("path-18-timed");
        var published = Papers.Case("path-18-timed").Design("Table IV");
        var design = new Design(
            [.. job.Mechanism.Variables.Select(variable => published.Design[variable.Name])], published.Branches);
        return (job, design.With(job, changes));
    }

    internal static Design With(this Design design, Job job, params (string Name, double Value)[] changes)
    {
        double[] values = [.. design.Values];
        foreach (var (name, value) in changes)
            values[IndexOf(name, job)] = value;
        return design with { Values = values };
    }

    internal static double ValueOf(this Design design, string name, Job job) => design.Values[IndexOf(name, job)];

    internal static TemporaryFolder Written(this RunResult result)
    {
        var folder = new TemporaryFolder();
        ReportWriter.Write(result, folder.Path);
        return folder;
    }

    private static int IndexOf(string name, Job job) =>
        job.Mechanism.Variables.ToList().FindIndex(variable => variable.Name == name);
}
