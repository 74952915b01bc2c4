using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// Informed starts: a four-bar sketched through the points, and a dyad hung where a dwell's arc has its centre.
/// </summary>
internal sealed class StephensonGuess
{
    private const int MostPoints = 12;
    private const int MostTrials = 24;

    private readonly StephensonTask task;
    private readonly TimingGuess timing;
    private readonly ConformalMap map;
    private readonly StephensonTarget[] keys;
    private readonly Point<Lanes>[] points;
    private readonly double size, cosineLimit;

    /// <summary>For each dwell of three points or more: its middle point, and the centre of its arc.</summary>
    private readonly List<(Point<Lanes> Point, Point<Lanes> Centre)> arcs = [];

    public StephensonGuess(StephensonTask task, StephensonTarget[] goals)
    {
        (this.task, timing, map) = (task, new(task.Timing, task.Targets), new(task.Surface.Curvature));
        cosineLimit = TransmissionLimit.Cosine(task.MinTransmission);
        var placed = Array.FindAll(goals, goal => goal.XWeight > 0 && goal.YWeight > 0);
        var count = Math.Min(placed.Length, MostPoints);
        keys = [.. Enumerable.Range(0, count).Select(index => placed[(int)((long)index * placed.Length / count)])];
        points = Array.ConvertAll(keys, OnMap);
        size = points.Select(point => Math.Sqrt(point.SquaredLength()[0])).DefaultIfEmpty().Max();

        bool Rests(int index)
        {
            StephensonTarget one = placed[index % placed.Length], next = placed[(index + 1) % placed.Length];
            return (one.Dwell && next.Dwell) || (one.Output is not null && one.Output == next.Output);
        }

        // A dwell may run over the end of the table and on from its start.
        for (var first = 0; first < placed.Length; first++)
        {
            if (Rests(first + placed.Length - 1))
                continue;
            var length = 1 + Enumerable.Range(first, placed.Length).TakeWhile(Rests).Count();
            Point<Lanes>[] arc =
                [.. Enumerable.Range(first, length).Select(index => OnMap(placed[index % placed.Length]))];
            if (length >= 3)
                arcs.Add((arc[length / 2], map.FitCircle(arc).Centre));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> genes, Box box, RandomStream random)
    {
        box.Draw(genes, random);
        timing.Draw(genes[GeneIndex.FirstOrdered..], random);

        // With the four-bar frozen, a sketched one would put the dyad in the wrong place.
        if (points.Length < 3 || size == 0 || (box[GeneIndex.Heading].Width == 0 && box[GeneIndex.Ground].Width == 0))
            return;

        var direction = Gene.SignOf(genes[GeneIndex.Direction]);
        var turns = new Point<Lanes>[keys.Length];
        for (var index = 0; index < keys.Length; index++)
            turns[index] = keys[index].Turn<Lanes>(genes, direction);
        var fitter = new DyadFitter(map, size, points, turns, cosineLimit, random);
        var arm = fitter.Draw(genes, 1 + random.Below(MostTrials));
        if (task.SixBar)
            HangDyad(genes, fitter, random);
        task.Surface.FromMap(genes, box, fitter.Pivot, arm);
        Confine(genes, box);
    }

    /// <summary>
    /// An angle is first moved by whole turns to its bounds. A fit with no solution leaves NaN, which this replaces.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Confine(Span<Lanes> genes, Box box)
    {
        for (var gene = 0; gene <= GeneIndex.CrankStart; gene++)
        {
            var middle = box[gene].Lower + box[gene].Width / 2;
            var turns = gene is GeneIndex.Heading or GeneIndex.OutputHeading or GeneIndex.CrankStart
                || (task.Surface.Curvature > 0 && gene < GeneIndex.FirstBranch);
            var value = turns ? Angles.Wrap(genes[gene] - middle) + middle : genes[gene];
            genes[gene] = Lanes.Min(Lanes.Max(value, box[gene].Lower), box[gene].Upper);
        }
    }

    /// <summary>The output link meets the link P-C at about a right angle, which transmits best.</summary>
    [MethodImpl(Hot.Loop)]
    private void HangDyad(Span<Lanes> genes, DyadFitter fitter, RandomStream random)
    {
        var pick = random.Below(arcs.Count + 1);
        var (point, knee) = pick < arcs.Count
            ? (arcs[pick].Point, arcs[pick].Centre + (Lanes)0.1 * fitter.Scatter())
            : (points[random.Below(points.Length)], (Lanes)1.5 * fitter.Scatter());
        var length = size * (1 + 4 * random.Next()) * Gene.SignOf(random.Next() - 0.5);
        var square = DyadFitter.Unit(map.Seen(knee, point)) * Directions.Of(Math.PI / 2 - 0.6 + 1.2 * random.Next());
        var pivot = map.Placed(knee, length * square);
        genes[GeneIndex.Link] = map.Distance(point, knee);
        genes[GeneIndex.Output] = map.Distance(pivot, knee);
        genes[GeneIndex.OutputGround] = map.Distance(fitter.Pivot, pivot);
        genes[GeneIndex.OutputHeading] = map.Seen(fitter.Pivot, pivot).Angle() - genes[GeneIndex.Heading];
        genes[GeneIndex.SecondBranch] = map.Side(point, pivot, knee);
    }

    private Point<Lanes> OnMap(StephensonTarget goal)
    {
        var point = task.Surface.ToMap(task.Targets[goal.Step.Row]);
        return new(point.X.Value, point.Y.Value);
    }
}
