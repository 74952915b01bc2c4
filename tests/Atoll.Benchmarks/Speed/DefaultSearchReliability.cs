using System.Numerics;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Speed;

/// <summary>What the default settings reach, and at what cost. Every run is a whole process.</summary>
internal static class DefaultSearchReliability
{
    /// <summary>Not the seeds that the defaults were chosen on.</summary>
    private const int FirstCurve = 50_000;

    public static async Task CasesAsync(ProcessTimer timer)
    {
        PrintHeadings(
            "Case", "Goal", "Seeds of 20 that reach it", "Worst objective", "Median run (s)", "Longest (s)",
            "Most memory (MB)");
        foreach (var paper in Papers.All)
        {
            List<ProcessMeasurement> runs = [];
            for (var seed = 1; seed <= 20; seed++)
                runs.Add(await timer.AtollAsync($"{paper.Id} --seed {seed}"));
            var worst = paper.Maximises ? runs.Min(run => run.Objective) : runs.Max(run => run.Objective);
            PrintRow(
                paper.Id, $"{paper.Goal:G5}", $"{runs.Count(run => run.Feasible && paper.Reaches(run.Objective))}",
                $"{worst:G6}", $"{runs.Median(run => run.WallSeconds):F1}", $"{runs.Max(run => run.WallSeconds):F1}",
                $"{runs.Max(run => run.Megabytes):F0}");
        }
    }

    public static async Task CurvesAsync(ProcessTimer timer)
    {
        PrintHeadings(
            "20 uneven points of a random crank-rocker", "RMS under 0.1% of the size", "Worst RMS over size",
            "Median run (s)");
        foreach (var closed in (bool[])[true, false])
        {
            List<(double Miss, double Seconds)> runs = [];
            for (var curve = FirstCurve; curve < FirstCurve + 100; curve++)
            {
                var random = new Random(curve);
                var points = RandomLinkage.Draw(random).Trace(random, 20, closed ? 1 : 0.3 + 0.5 * random.NextDouble());
                var run = await FitAsync(timer, points, curve);
                var miss = run.Feasible
                    ? Math.Sqrt(run.Objective / points.Length) / RandomLinkage.SizeOf(points)
                    : double.PositiveInfinity;
                runs.Add((miss, run.WallSeconds));
            }

            PrintRow(
                closed ? "Closed curves" : "Open curves, 30% to 80% of a turn",
                $"{runs.Count(run => run.Miss < 1e-3)} of {runs.Count}",
                $"{runs.Max(run => run.Miss):G2}", $"{runs.Median(run => run.Seconds):F1}");
        }
    }

    private static Task<ProcessMeasurement> FitAsync(ProcessTimer timer, Complex[] points, int seed)
    {
        timer.Folder.Write(
            "curve.csv", "x,y\n" + string.Concat(points.Select(point => $"{point.Real},{point.Imaginary}\n")));
        return timer.AtollAsync($"curve.csv --seed {seed}");
    }
}
