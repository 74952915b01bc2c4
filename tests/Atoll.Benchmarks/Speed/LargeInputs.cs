using System.Diagnostics;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Speed;

/// <summary>Long tables in each family that takes targets, from launch to exit, and from Ctrl-C to exit.</summary>
internal static class LargeInputs
{
    private static readonly (string Columns, string Options)[] Tasks =
    [
        ("x,y", "--mechanism four-bar"), ("x,y,crank,dwell", "--mechanism stephenson"),
        ("x,y,dwell", "--mechanism stephenson"), ("x,y,z,crank,dwell", "--mechanism spherical-stephenson"),
        ("crank,output", "--mechanism ackermann --set vehicle.track=1.5"), ("x,y", "--layout stephenson-3"),
        ("x,y", "--layout auto"),
    ];

    public static async Task RunAsync(ProcessTimer timer)
    {
        PrintHeadings(
            "Search", "Columns", "2,000 targets, no budget (s)", "MB", "100,000 with `--time 5` (s)", "MB",
            "Ctrl-C in its search (s)");
        foreach (var (columns, options) in Tasks)
        {
            var command = $"long.csv {options} --seed 1";
            timer.Folder.Write("long.csv", LongTable.Of(2000, columns).Csv);
            var few = await timer.AtollAsync(command);
            timer.Folder.Write("long.csv", LongTable.Of(100_000, columns).Csv);
            var many = await timer.AtollAsync($"{command} --time 5");
            PrintRow(
                $"`{options}`", columns, $"{few.WallSeconds:F1}", $"{few.Megabytes:F0}", $"{many.WallSeconds:F1}",
                $"{many.Megabytes:F0}", $"{await InterruptAsync(timer, command):F1}");
        }
    }

    /// <returns>The seconds from the signal to the exit.</returns>
    private static async Task<double> InterruptAsync(ProcessTimer timer, string command)
    {
        using var child = ChildProcess.Atoll(
            ["run", .. command.Split(' '), "--set", "search.patience=1000"], timer.Folder.Path);
        await Wait.UntilAsync(() => child.Errors.Contains("%  best", StringComparison.Ordinal), () => child.Errors);
        await Task.Delay(500);
        var clock = Stopwatch.StartNew();
        await child.SignalAsync("INT");
        (await child.ExitAsync()).Expect(130);
        return clock.Elapsed.TotalSeconds;
    }
}
