using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// How far the input has moved at each row that is searched, from the pose of the genes: that of the first timed row.
/// It is in radians or lengths. A free row has an ordered gene, bounded by the timed rows around it.
/// </summary>
internal sealed class LayoutTiming
{
    /// <summary>
    /// The least move from one target to the next, as a share of the longest travel. Order stays strict.
    /// </summary>
    private const double LeastStep = 2e-9;

    /// <summary>In degrees. A rocker's travel leaves a gap, so that it is not taken for a crank.</summary>
    private const double LongestSwing = 359;

    private readonly LayoutTask task;

    /// <summary>How far along the targets each row lies, from 0 to 1, by distance and by count.</summary>
    private readonly double[] byDistance, byCount;

    /// <summary>The share of a closed path that the way back from the last target to the first would take.</summary>
    private readonly double gap;

    /// <param name="rows">Rising, with the first, the last and the first that is timed.</param>
    public LayoutTiming(LayoutTask task, int[] rows)
    {
        (this.task, Rows) = (task, rows);
        var (timing, unit) = (task.Targets.Timing, task.Structure.HasCrank ? Math.PI / 180 : 1);
        var longest = unit
            * Math.Max(timing.TimedSpan, task.TurnsFully ? 360 : task.Structure.HasCrank ? LongestSwing : task.Reach);
        (Constants, Ordered) = (new double[rows.Length], new int[rows.Length]);
        List<Gene> genes = [];
        for (int index = 0, free = 0; index < rows.Length; index += free + 1, free = 0)
        {
            while (index + free < rows.Length && timing.Progress[rows[index + free]] is null)
                free++;
            var from = index > 0 ? Constants[index - 1] : unit * timing.TimedSpan - longest;
            var to = index + free < rows.Length ? unit * timing.Progress[rows[index + free]] ?? 0 : longest;
            var least = Math.Min(LeastStep * longest, (to - from) / (free + 2));
            for (var place = 0; place < free; place++)
            {
                (Constants[index + place], Ordered[index + place]) = ((place + 1) * least, genes.Count);
                genes.Add(new(from, to - (free + 1) * least));
            }

            if (index + free < rows.Length)
                (Constants[index + free], Ordered[index + free]) = (to, -1);
        }

        Genes = genes;
        var shares = TimingGuess.Shares([.. rows.Append(rows[0]).Select(row => task.Targets.Rows[row])]);
        gap = 1 - shares[^2];
        byDistance = [.. shares[..^1].Select(share => share / shares[^2])];
        byCount = [.. rows.Select(row => (double)row / rows[^1])];
    }

    public int[] Rows { get; }

    /// <summary>A timed row's progress, or what is added to a free row's gene.</summary>
    public double[] Constants { get; }

    /// <summary>Which of the ordered genes a row has, or -1.</summary>
    public int[] Ordered { get; }

    public IReadOnlyList<Gene> Genes { get; }

    [MethodImpl(Hot.Inline)]
    public T ProgressAt<T>(int index, ReadOnlySpan<T> ordered) where T : struct, IReal<T> =>
        Ordered[index] < 0 ? Constants[index] : ordered[Ordered[index]] + Constants[index];

    /// <summary>Fills the ordered genes of eight candidates, from the distances between the targets.</summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> ordered, RandomStream random)
    {
        Lanes blend = random.Next(), chance = random.Next();

        // An open path may be a small part of a crank's turn, so the wider the gap, the more the turns may shrink.
        var whole = task.TurnsFully
            ? Math.Tau * (1 - gap) * Lanes.Min(1 + Math.Min(1, 3 * gap) * (1.1 * chance - 0.8), 1 / (1 - gap))
            : task.Structure.HasCrank ? 0.3 + 5.5 * chance * chance
            : task.Scale;
        int firstTimed = Array.IndexOf(Ordered, -1), lastTimed = Array.LastIndexOf(Ordered, -1);
        Lanes Share(int index) => Lanes.MultiplyAdd(blend, byCount[index] - byDistance[index], byDistance[index]);
        for (int index = 0, from = firstTimed, to = lastTimed; index < Rows.Length; index++)
        {
            if (Ordered[index] < 0)
            {
                (from, to) = index < lastTimed
                    ? (index, Array.IndexOf(Ordered, -1, index + 1))
                    : (lastTimed, firstTimed);
                continue;
            }

            var rate = from == to ? whole : (Constants[to] - Constants[from]) / (Share(to) - Share(from));
            var (gene, progress) = (Genes[Ordered[index]], Constants[from] + rate * (Share(index) - Share(from)));
            ordered[Ordered[index]] = Lanes.Min(Lanes.Max(progress, gene.Lower), gene.Upper);
        }
    }

    /// <summary>The progress at every target, with that of the rows left out interpolated.</summary>
    public double[] Everywhere(double[] atRows)
    {
        var (all, timed) = (new double[task.Targets.Rows.Count], task.Targets.Timing.Progress);
        var shares = TimingGuess.Shares(task.Targets.Rows);
        double Along(int row) => shares[row] + (double)row / all.Length;
        for (int row = 0, index = 0; row < all.Length; row++)
        {
            index += row > Rows[index] ? 1 : 0;
            var back = row == Rows[index]
                ? 0
                : (Along(Rows[index]) - Along(row)) / (Along(Rows[index]) - Along(Rows[index - 1]));
            all[row] = timed[row] * (task.Structure.HasCrank ? Math.PI / 180 : 1)
                ?? atRows[index] - back * (atRows[index] - atRows[Math.Max(0, index - 1)]);
        }

        return all;
    }
}
