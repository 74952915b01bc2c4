using System.Diagnostics;
using Atoll.Evolution.Runs;

namespace Atoll.Cli.Terminal;

/// <summary>
/// On standard error: one line redrawn on a terminal, and plain lines, ever rarer, in a pipe. Any thread may call.
/// </summary>
internal sealed class ProgressDisplay(bool live, TextWriter writer) : IDisposable
{
    private const int BarWidth = 16;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double due;
    private int drawn;

    public ProgressDisplay()
        : this(!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb", Console.Error)
    {
    }

    public void Show(RunProgress progress) => Show(progress.Share, () =>
    {
        var best = progress.Objective is { } objective
            ? $"best {DisplayFormat.Number(objective)}{(progress.Feasible ? "" : " (infeasible)")}"
            : "no design yet";
        var stage = progress.Front is { } front ? $"  front of {front.Designs}"
            : progress.Stage == "search" ? ""
            : $"  {progress.Stage}";
        return $"{best}  {DisplayFormat.Count(progress.Evaluations)} evaluations  "
            + $"{DisplayFormat.Duration(progress.Seconds)}{stage}";
    });

    /// <param name="share">How much is done, from 0 to 1.</param>
    /// <param name="describe">Called only when a line is due.</param>
    public void Show(double share, Func<string> describe)
    {
        lock (gate)
        {
            var now = clock.Elapsed.TotalSeconds;
            if (now < due)
                return;
            due = now + (live ? 0.1 : Math.Clamp(now / 4, 1, 60));
            share = Math.Clamp(share, 0, 1);
            var text = $"{(int)(100 * share),3}%  {ConsoleText.Printable(describe())}";
            if (live)
                Draw($"[{new string('#', (int)(BarWidth * share)).PadRight(BarWidth, '.')}] {text}");
            else
                writer.WriteLine(text);
        }
    }

    /// <summary>Clears the line, and ignores whatever comes late.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            due = double.PositiveInfinity;
            if (drawn > 0)
                writer.Write($"\r{new string(' ', drawn)}\r");
            drawn = 0;
        }
    }

    /// <summary>A line that wrapped could not be drawn over.</summary>
    private void Draw(string line)
    {
        var room = Console.IsErrorRedirected || Console.WindowWidth < 2 ? 79 : Console.WindowWidth - 1;
        line = line.PadRight(drawn);
        drawn = Math.Min(line.Length, room);
        writer.Write($"\r{line[..drawn]}");
    }
}
