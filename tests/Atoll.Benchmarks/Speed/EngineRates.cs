using System.Diagnostics;
using System.Globalization;
using Atoll.Evolution.Problems;
using Atoll.Jobs;
using Atoll.Numerics;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Speed;

/// <summary>How much of its bare kernel's rate a whole search of the linkage family keeps.</summary>
internal static class EngineRates
{
    public static async Task RunAsync(ProcessTimer timer)
    {
        var targets = $"targets: {Repository.PathOf("examples/leg.csv")}\n";
        (string Name, string Job)[] linkages =
        [
            ("four-bar", "layout: four-bar"), ("stephenson-3", "layout: stephenson-3"), ("20 joints", Chain(5)),
        ];
        PrintHeadings(
            "Linkage", "Kernel alone, million a second", "Plain DE", "Its share", "Default search", "Its share");
        foreach (var (name, job) in linkages)
        {
            timer.Folder.Write("engine.yaml", $"{targets}{job}\n");
            List<(double Kernel, double Plain, double Default)> rates = [];
            for (var seed = 1; seed <= 3; seed++)
            {
                // With this patience the first stage, whose problem is the kernel, lasts for the whole time.
                var run = $"engine.yaml --time 3 --set search.patience=1000 --seed {seed}";
                rates.Add((
                    await KernelAsync(JobLoader.Load(timer.Folder.PathOf("engine.yaml")).Mechanism.Problem),
                    (await timer.AtollAsync($"{run} --algorithms de --no-polish")).Rate,
                    (await timer.AtollAsync(run)).Rate));
            }

            double kernel = rates.Median(each => each.Kernel), plain = rates.Median(each => each.Plain);
            var usual = rates.Median(each => each.Default);
            PrintRow(
                name, $"{kernel / 1e6:F2}", $"{plain / 1e6:F2}", $"{100 * plain / kernel:F0}%", $"{usual / 1e6:F2}",
                $"{100 * usual / kernel:F0}%");
        }
    }

    /// <summary>Evaluations a second on all cores, of batches as a search first draws them.</summary>
    public static async Task<double> KernelAsync(Problem problem) =>
        (await Task.WhenAll(Enumerable.Range(0, Environment.ProcessorCount).Select(core => Task.Run(() =>
        {
            var random = new RandomStream((ulong)core);
            LaneBuffer[] batches = [.. Enumerable.Range(0, 8).Select(_ => new LaneBuffer(problem.Box.Dimension))];
            foreach (var batch in batches)
            {
                problem.Draw(batch.Span, problem.Box, random);
                problem.Repair(batch.Span);
                problem.Score(batch.Span);
            }

            var (clock, scored) = (Stopwatch.StartNew(), 0L);
            for (; scored % 1024 != 0 || clock.Elapsed.TotalSeconds < 2; scored++)
                problem.Score(batches[scored % batches.Length].Span);
            return scored * Lanes.Count / clock.Elapsed.TotalSeconds;
        })))).Sum();

    /// <summary>A crank-rocker whose rocker drives another through a rod, and so on: 5 + 3 joints for each.</summary>
    private static string Chain(int rockers)
    {
        List<string> joints = ["O: [0, 0]", "B: [0, 15]", "Q0: [60, 0]", "C0: [60, 50]"], links = ["[O, B]", "[B, C0]"];
        for (var next = 1; next <= rockers; next++)
        {
            string At(int x, int y) => string.Create(CultureInfo.InvariantCulture, $"[{60 * next + x}, {y}]");
            joints.AddRange($"D{next}: {At(8, 42)}", $"Q{next}: {At(60, 0)}", $"C{next}: {At(60, 46)}");
            links.Add($"[Q{next - 1}, C{next - 1}, D{next}]");
            links.Add($"[D{next}, C{next}{(next < rockers ? "" : ", P")}]");
        }

        return $$"""
            linkage:
              joints: {{{string.Join(", ", joints)}}, P: [{{60 * rockers + 30}}, 70]}
              ground: [O, {{string.Join(", ", Enumerable.Range(0, rockers + 1).Select(each => $"Q{each}"))}}]
              links: [{{string.Join(", ", links)}}, [Q{{rockers}}, C{{rockers}}]]
              input: {crank: [O, B]}
              point: P
            """;
    }
}
