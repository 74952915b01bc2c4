using System.Globalization;
using System.Text.RegularExpressions;
using Atoll.Benchmarks.Speed;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Layouts;

/// <summary>
/// MIT 2.155/2.156's linkage challenge. Its curves are that course's data, so they and their scorer are read from a
/// folder outside the project.
/// </summary>
internal sealed class ChallengeBenchmark : IBenchmark
{
    private const string Options = "--layout auto --max-links 20 --trade-off material --set match=curve "
        + "--set constraints.minTransmission=0 --set constraints.maxLinkRatio=null";

    public string Name => "challenge";

    public string Summary =>
        "Fronts for the curves in a folder, scored by its score.py: FOLDER [CURVE...] [--seconds N] [--seeds N].";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var folder = Path.GetFullPath(arguments is [var first, ..] ? first : throw new ArgumentException(Summary));
        var curves = Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal).ToList();
        var named = curves.FindAll(curve => arguments.Contains(Path.GetFileNameWithoutExtension(curve)));
        var (seconds, seeds) = (arguments.NumberAfter("--seconds") ?? 180, arguments.NumberAfter("--seeds") ?? 1);
        using var timer = new ProcessTimer();
        PrintHeadings("Curve", "Seconds", "Score by seed", "Longest launch to exit (s)", "Most memory (MB)");
        foreach (var curve in named.Count > 0 ? named : curves)
        {
            List<(double Score, ProcessMeasurement Run)> runs = [];
            for (var seed = 1; seed <= seeds; seed++)
            {
                var own = timer.Folder.PathOf($"{Path.GetFileName(curve)}-{seed}");
                var run = await timer.AtollAsync(
                    [curve, .. Options.Split(' '), "--time", $"{seconds}", "--seed", $"{seed}", "--out", own]);
                var scored = await ChildProcess.RunAsync(
                    "/usr/bin/python3", [Path.Combine(folder, "score.py"), curve, Path.Combine(own, "result.json")]);
                var score = Regex.Match(scored.Expect().Output, @"hypervolume (\S+)").Groups[1].Value;
                runs.Add((double.Parse(score, CultureInfo.InvariantCulture), run));
            }

            PrintRow(
                Path.GetFileNameWithoutExtension(curve), $"{seconds}",
                string.Join(", ", runs.Select(each => $"{each.Score:F3}")),
                $"{runs.Max(each => each.Run.WallSeconds):F0}", $"{runs.Max(each => each.Run.Megabytes):F0}");
        }
    }
}
