using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// Stands between one island's algorithm and an <see cref="OutputProblem"/>. It takes a slow problem's points through
/// the journal, offers every point to the island's front, and makes one score of several objectives.
/// </summary>
/// <param name="journal">Null unless the problem is slow.</param>
internal sealed class OutputScorer(OutputProblem problem, PointJournal? journal)
{
    private readonly Lanes[] objectives = new Lanes[problem.Objectives];
    private readonly double[][] answers = new double[Lanes.Count][];

    /// <summary>Null unless there are several objectives; likewise <see cref="Front"/>.</summary>
    public ObjectiveAim? Aim { get; set; }

    public ParetoArchive? Front { get; set; }

    /// <summary>The points that the front has taken, until the island clears it.</summary>
    public List<Candidate> Finds { get; } = [];

    /// <summary>Likewise those that were scored alone, as a cycle's best is, but found no room.</summary>
    public List<Candidate> Overflow { get; } = [];

    [MethodImpl(Hot.Loop)]
    public Scores Score(ReadOnlySpan<Lanes> genes, int count)
    {
        var scores = journal is null ? problem.Score(genes, count, objectives) : Ask(journal, genes, count);
        if (Aim is null)
            return scores;

        // The product keeps the NaN of an undefined equality, which its tolerance would drop.
        Offer(Front!, genes, scores.Rank(problem.EqualityTolerance).Violation + 0 * scores.Mismatch, count);
        var (merit, violation) = Aim.Judge<Lanes>(objectives, scores.Violation);
        return new(merit, violation, scores.Mismatch);
    }

    private static double[] GenesIn(ReadOnlySpan<Lanes> genes, int lane)
    {
        var numbers = MemoryMarshal.Cast<Lanes, double>(genes);
        var point = new double[genes.Length];
        for (var gene = 0; gene < point.Length; gene++)
            point[gene] = numbers[gene * Lanes.Count + lane];
        return point;
    }

    private Scores Ask(PointJournal points, ReadOnlySpan<Lanes> genes, int count)
    {
        var numbers = MemoryMarshal.Cast<Lanes, double>(objectives.AsSpan());
        var violations = new double[Lanes.Count];
        numbers.Fill(double.NaN);
        for (var lane = 0; lane < count; lane++)
        {
            var outputs = answers[lane] = points.Ask(GenesIn(genes, lane));
            for (var output = 0; output < outputs.Length; output++)
            {
                if (output < objectives.Length)
                    numbers[output * Lanes.Count + lane] = outputs[output];
                else
                    violations[lane] += Math.Max(0, outputs[output]);
            }
        }

        return new(objectives[0], Lanes.Load(violations, 0), 0);
    }

    [MethodImpl(Hot.Loop)]
    private void Offer(ParetoArchive front, ReadOnlySpan<Lanes> genes, in Lanes violations, int count)
    {
        var numbers = MemoryMarshal.Cast<Lanes, double>(objectives.AsSpan());
        Span<double> own = stackalloc double[objectives.Length];
        for (var lane = 0; lane < count; lane++)
        {
            var size = violations[lane];
            for (var axis = 0; axis < own.Length; axis++)
                size += Math.Abs(own[axis] = numbers[axis * Lanes.Count + lane]);
            if (!(size < 1e300) || (front.IsFeasible && (violations[lane] > 0 || front.Covers(own))))
                continue;
            Candidate found = new(GenesIn(genes, lane), new(own[0], violations[lane]))
            {
                Outputs = journal is null ? own.ToArray() : answers[lane],
            };
            if (front.Offer(found))
                Finds.Add(found);
            else if (count == 1 && found.Rank.Feasible)
                Overflow.Add(found);
        }
    }
}
