using System.Runtime.CompilerServices;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// All that an algorithm works with: a population, random numbers, a batch of eight trials and the means to score
/// it. Evaluations are counted here, and here the best that was ever scored is kept.
/// </summary>
internal sealed class AlgorithmContext
{
    private readonly LaneBuffer trial, uniforms;
    private readonly double[] bestGenes;
    private readonly long quota;

    /// <param name="quota">The evaluations that this island may make in all.</param>
    public AlgorithmContext(Problem problem, Box box, int size, ulong seed, long quota)
    {
        (Problem, Box, Random, this.quota) = (problem, box, new(seed), quota);
        (trial, uniforms, bestGenes) = (new(box.Dimension), new(box.Dimension), new double[box.Dimension]);
        Population = new(size, box.Dimension) { Tolerance = problem.EqualityTolerance };
        Journal = problem is SlowProblem slow ? new(slow, size, TrySpend) : null;
        Scorer = problem is OutputProblem own ? new(own, Journal) : null;
    }

    public Problem Problem { get; }

    public Box Box { get; }

    public Population Population { get; }

    public RandomStream Random { get; }

    /// <summary>Null unless the problem is a user's own.</summary>
    public OutputScorer? Scorer { get; }

    /// <summary>Null unless the problem is slow. Only the points that are new to it count as evaluations.</summary>
    public PointJournal? Journal { get; }

    public long Evaluations { get; private set; }

    public long EvaluationsLeft => quota - Evaluations;

    /// <summary>Of all that this island has scored itself, at the problem's own tolerance.</summary>
    public Rank BestRank { get; private set; } = Rank.Worst;

    public Candidate Best => new([.. bestGenes], BestRank);

    /// <summary>Where an algorithm builds the next eight trials.</summary>
    public Span<Lanes> Trial => trial.Span;

    /// <summary>A fresh uniform number for each gene of each trial, valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<Lanes> DrawUniforms()
    {
        var values = uniforms.Span;
        Random.Fill(values);
        return values;
    }

    /// <summary>Like <see cref="DrawUniforms"/>, for numbers that are only set against a rate.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<Lanes> DrawChances()
    {
        var values = uniforms.Span;
        Random.FillCoarsely(values);
        return values;
    }

    /// <summary>
    /// Fills <paramref name="partners"/> with the starts of windows that differ from <paramref name="first"/> and
    /// from one another, so that each lane meets partners drawn uniformly without replacement.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void DrawPartners(int first, Span<int> partners)
    {
        for (var drawn = 0; drawn < partners.Length;)
        {
            partners[drawn] = Population.Shift(first, 1 + Random.Below(Population.Size - 1));
            var fresh = true;
            for (var earlier = 0; earlier < drawn; earlier++)
                fresh &= partners[earlier] != partners[drawn];
            drawn += fresh ? 1 : 0;
        }
    }

    /// <summary>Brings the trials into the box, repairs them and scores them.</summary>
    /// <param name="count">How many lanes are wanted.</param>
    /// <param name="scored">The lanes that count: those wanted, as far as the quota reaches.</param>
    [MethodImpl(Hot.Loop)]
    public Scores Evaluate(int count, out Mask scored)
    {
        count = (int)Math.Min(Math.Min(count, Lanes.Count), Journal is null ? EvaluationsLeft : Lanes.Count);
        scored = Mask.First(count);
        if (count == 0)
            return default;

        var genes = Trial;
        Box.Confine(genes);
        Problem.Repair(genes);
        var scores = Scorer is null ? Problem.Score(genes) : Scorer.Score(genes, count);
        Evaluations += Journal is null ? count : 0;

        Lanes worst = double.PositiveInfinity;
        var finite = Lanes.Abs(scores.Objective) + scores.Violation + scores.Mismatch < worst;
        if ((!finite).Any)
        {
            scores = new(
                Lanes.Select(finite, scores.Objective, worst),
                Lanes.Select(finite, scores.Violation, worst),
                Lanes.Select(finite, scores.Mismatch, 0));
        }

        var ranks = scores.Rank(Problem.EqualityTolerance);
        foreach (var lane in ranks.Beats(new(BestRank.Objective, BestRank.Violation)) & scored)
            Consider(lane, new(ranks.Objective[lane], ranks.Violation[lane]));
        return scores;
    }

    /// <summary>Scores the trials, and lets each replace its own parent unless the parent is better.</summary>
    /// <returns>The lanes whose parents were replaced.</returns>
    [MethodImpl(Hot.Loop)]
    public Mask Compete(int first)
    {
        var scores = Evaluate(Population.Size - first, out var scored);
        var winners = scored & !Population.RanksAt(first).Beats(scores.Rank(Population.Tolerance));
        Population.Replace(first, winners, Trial, scores);
        return winners;
    }

    /// <summary>Scores one point, moved into the box first. It ranks last if the quota is used up.</summary>
    public Candidate Evaluate(double[] genes)
    {
        var numbers = trial.Numbers;
        for (var gene = 0; gene < genes.Length; gene++)
            numbers.Slice(gene * Lanes.Count, Lanes.Count).Fill(Box[gene].Confine(genes[gene]));
        var ranks = Evaluate(1, out var scored).Rank(Problem.EqualityTolerance);
        var repaired = new double[genes.Length];
        for (var gene = 0; gene < genes.Length; gene++)
            repaired[gene] = numbers[gene * Lanes.Count];
        return new(repaired, scored.Any ? new(ranks.Objective[0], ranks.Violation[0]) : Rank.Worst);
    }

    /// <summary>Replaces the whole population with a fresh one.</summary>
    /// <param name="guess">Use the problem's informed guesses, each of which is charged a second evaluation.</param>
    [MethodImpl(Hot.Loop)]
    public void Populate(Box region, bool guess)
    {
        for (var first = 0; first < Population.Size; first += Lanes.Count)
        {
            if (guess)
                Problem.Guess(Trial, region, Random);
            else
                Problem.Draw(Trial, region, Random);
            var scores = Evaluate(Population.Size - first, out var scored);
            Population.Replace(first, scored, Trial, scores);
            Charge(guess ? int.PopCount(scored.Bits) : 0);
        }
    }

    /// <summary>Counts work done outside the batches, such as polishing.</summary>
    public void Charge(long evaluations) => Evaluations += Math.Min(evaluations, EvaluationsLeft);

    public void Save(BinaryWriter writer)
    {
        writer.Write(Evaluations);
        Rank.Write(writer, BestRank);
        writer.WriteNumbers(bestGenes);
        Random.Save(writer);
        Population.Save(writer);
        Journal?.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        Evaluations = reader.ReadInt64();
        BestRank = Rank.Read(reader);
        reader.ReadNumbers(bestGenes);
        Random.Load(reader);
        Population.Load(reader);
        Journal?.Load(reader);
    }

    private bool TrySpend() => EvaluationsLeft > 0 && ++Evaluations > 0;

    [MethodImpl(Hot.Loop)]
    private void Consider(int lane, Rank rank)
    {
        if (!rank.Beats(BestRank))
            return;
        BestRank = rank;
        var numbers = trial.Numbers;
        for (var gene = 0; gene < bestGenes.Length; gene++)
            bestGenes[gene] = numbers[gene * Lanes.Count + lane];
    }
}
