using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Timing;

/// <summary>When the crank meets one target: its turn from the start, in radians, along its own direction.</summary>
/// <param name="Turn">The prescribed turn, or for a free row the constant that is added to its gene.</param>
/// <param name="Ordered">Which of the ordered genes sets a free row's turn, or -1.</param>
internal readonly record struct CrankStep(int Row, double Turn, int Ordered)
{
    /// <summary>See <see cref="KeyRow.Share"/>.</summary>
    public double Share { get; init; } = 1;

    public double TurnIn(ReadOnlySpan<double> orderedGenes) => Turn + (Ordered < 0 ? 0 : orderedGenes[Ordered]);
}

/// <summary>
/// The crank column, made ready for a search. A free row is encoded as a turn from the start, bounded by the
/// prescribed rows around it, so sorting those genes puts every row in order and within one revolution.
/// </summary>
internal sealed class CrankTiming
{
    /// <summary>The least turn from one target to the next, in radians, which keeps the order strict.</summary>
    private const double LeastStep = 1e-8;

    private readonly double?[] turns;

    /// <exception cref="InputException">
    /// The crank column is out of order or contradicts the job's direction.
    /// </exception>
    public CrankTiming(IReadOnlyList<Target> targets, SettingValues values)
    {
        var prescribed = Enumerable.Range(0, targets.Count).Where(row => targets[row].Crank is not null).ToList();
        World = values.Word(LinkageSettings.CrankAngles) == "world" && prescribed.Count > 0;
        var rows = World || prescribed is [0, ..] ? prescribed : [0, .. prescribed];
        var (sense, degrees) = Unwrap(rows.ConvertAll(row => targets[row].Crank ?? 0), rows);
        Direction = ChooseDirection(values.Word(LinkageSettings.CrankDirection), sense, rows.Count);
        ColumnSense = sense;
        WorldStart = World ? Angles.ToRadians(degrees[0]) : 0;
        turns = new double?[targets.Count];
        for (var index = 0; index < rows.Count; index++)
            turns[rows[index]] = Angles.ToRadians(sense * (degrees[index] - (World ? degrees[0] : 0)));

        // Order is cyclic, so free rows that come before the first prescribed one are searched as if they came last.
        LayOutSteps([.. Enumerable.Range(rows[0], targets.Count - rows[0]), .. Enumerable.Range(0, rows[0])]);
    }

    private CrankTiming(CrankTiming whole, KeyRow[] keys)
    {
        (turns, World, WorldStart, Direction) = (whole.turns, whole.World, whole.WorldStart, whole.Direction);
        LayOutSteps(Array.ConvertAll(keys, key => key.Row));
        Steps = [.. Steps.Zip(keys, (step, key) => step with { Share = key.Share })];
    }

    /// <summary>The crank starts at <see cref="WorldStart"/> from the x axis, not at a variable of its own.</summary>
    public bool World { get; }

    public double WorldStart { get; }

    /// <summary>+1 for anticlockwise, -1 for clockwise, or null if the search may choose.</summary>
    public int? Direction { get; }

    /// <summary>-1 if the column itself falls.</summary>
    public int ColumnSense { get; } = 1;

    /// <summary>The last row is prescribed, and so may close the curve at exactly one turn.</summary>
    public bool MayClose => turns[^1] is not null;

    /// <summary>In the order of travel. The first is never free.</summary>
    public CrankStep[] Steps { get; private set; } = [];

    /// <summary>One for each free row, to go at the end of the box.</summary>
    public IReadOnlyList<Gene> OrderedGenes { get; private set; } = [];

    /// <summary>The turn at which a row is due, in radians, or null if it is free.</summary>
    public double? TurnOf(int row) => turns[row];

    /// <summary>The crank at each target, in degrees, as a design has it.</summary>
    /// <param name="start">Where the crank is when it has not turned.</param>
    /// <param name="direction">+1 for anticlockwise, -1 for clockwise.</param>
    /// <param name="free">The angle that the design gives a free row.</param>
    public double[] Cranks(double start, int direction, Func<int, double> free)
    {
        var cranks = new double[turns.Length];
        for (var row = 0; row < cranks.Length; row++)
        {
            cranks[row] = turns[row] is { } turn ? start + direction * Angles.ToDegrees(turn) : free(row);

            // Beside world angles, a free one is known only up to whole turns.
            if (World && row > 0)
                cranks[row] += direction * 360 * Math.Ceiling(direction * (cranks[row - 1] - cranks[row]) / 360);
        }

        return cranks;
    }

    /// <summary>The timing of some rows, in the order of their steps and beginning with the first.</summary>
    public CrankTiming Subset(KeyRow[] keys) => new(this, keys);

    /// <summary>
    /// Reads angles that run one way. A jump back of more than half a turn, such as 350, 10, means that they went
    /// round; only world angles may do so in their first step.
    /// </summary>
    private (int Sense, List<double> Degrees) Unwrap(List<double> angles, List<int> rows)
    {
        var sense = angles.Count > 1 && angles[1] < angles[0] ? -1 : 1;
        var failure = 0;
        foreach (var attempt in World ? (int[])[sense, -sense] : [sense])
        {
            List<double> unwrapped = [angles[0]];
            for (var turns = 0; unwrapped.Count < angles.Count;)
            {
                var angle = angles[unwrapped.Count];
                turns += attempt * (angle - angles[unwrapped.Count - 1]) < -180 ? attempt : 0;
                angle += 360 * turns;
                if (attempt * (angle - unwrapped[^1]) <= 0 || attempt * (angle - angles[0]) > 360 + 1e-6)
                    break;
                unwrapped.Add(angle);
            }

            if (unwrapped.Count == angles.Count)
                return (attempt, unwrapped);
            failure = Math.Max(failure, unwrapped.Count);
        }

        throw new InputException(
            $"crank is {angles[failure]} here, but crank angles must rise steadily, or fall steadily, within one turn.",
            "targets", rows[failure]);
    }

    /// <summary>
    /// A rising relative column only says how far the crank has turned; any other also says which way.
    /// </summary>
    private int? ChooseDirection(string wanted, int sense, int prescribedRows)
    {
        int? direction = wanted == "any" ? null : wanted == "clockwise" ? -1 : 1;
        if (prescribedRows < 2 || (!World && sense > 0))
            return direction;
        return direction is null || direction == sense
            ? sense
            : throw new InputException(
                $"crankDirection is {wanted}, but the crank angles of the targets {(sense > 0 ? "rise" : "fall")}. "
                + "Change one of them, or leave crankDirection out.",
                LinkageSettings.CrankDirection.Key);
    }

    private void LayOutSteps(IReadOnlyList<int> rows)
    {
        List<CrankStep> steps = [];
        List<Gene> genes = [];
        for (var index = 0; index < rows.Count;)
        {
            var from = turns[rows[index]] ?? 0;
            steps.Add(new(rows[index++], from, -1));
            var free = 0;
            while (index + free < rows.Count && turns[rows[index + free]] is null)
                free++;
            var to = index + free < rows.Count ? turns[rows[index + free]] ?? 0 : steps[0].Turn + Math.Tau;
            if (free > 0 && to - from <= (free + 1) * LeastStep)
            {
                throw new InputException(
                    "This target has no crank angle, and the rows around it leave it no room within one turn.",
                    "targets", rows[index]);
            }

            for (var place = 1; place <= free; place++)
            {
                steps.Add(new(rows[index++], place * LeastStep, genes.Count));
                genes.Add(new(from, to - (free + 1) * LeastStep));
            }
        }

        (Steps, OrderedGenes) = ([.. steps], genes);
    }
}
