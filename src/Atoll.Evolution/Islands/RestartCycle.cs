using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Islands;

/// <summary>
/// The course of an island's population: drawn, evolved, polished, and drawn afresh. An explorer evolves just long
/// enough to pick a basin, descends, and starts again. An exploiter takes migrants in and evolves until it stalls.
/// Without polishing and restarts, there is one cycle and nothing but the algorithm.
/// </summary>
internal sealed class RestartCycle
{
    /// <summary>How many optima an island remembers.</summary>
    private const int KnownOptima = 16;

    /// <summary>The other cycles begin as in the papers, in case the guesses all miss the best basin.</summary>
    private const double GuessedShare = 0.8;

    private readonly StageSearch search;
    private readonly AlgorithmContext context;
    private readonly Algorithm algorithm;
    private readonly Polisher? polisher;
    private readonly int index;

    // Generations since the population was drawn (-1 before that), and the age at which it is next reviewed.
    private long age = -1, reviewAge;

    // The population's best at its last real gain, and the age then; and its best when it was last polished.
    private Rank lastGain, polished;
    private long lastGainAge;

    public RestartCycle(StageSearch search, int index, AlgorithmContext context, Algorithm algorithm)
    {
        (this.search, this.index, this.context, this.algorithm) = (search, index, context, algorithm);
        polisher = search.Descents is { } descents ? new(context, descents) : null;
        Explores = polisher is not null && search.Settings.Restarts && index % 3 != 2;
        Known = new(context.Problem.Box, KnownOptima);
    }

    public bool Explores { get; }

    /// <summary>The best optima that this island has found or been sent.</summary>
    public EliteArchive Known { get; }

    private bool IsSlow => context.Journal is not null;

    /// <summary>
    /// An explorer's, in generations. A descent on a user's own problem has no informed guess to start from, and costs
    /// about the square of the variables, so evolution gets a like share in which to choose its basin.
    /// </summary>
    private int ShortestCycle => context.Scorer is null || IsSlow
        ? 2
        : Math.Clamp(context.Box.Dimension * context.Box.Dimension / 12, 2, 64);

    /// <summary>The generations without a gain after which even a young exploiter has stalled.</summary>
    private int StallGenerations => IsSlow ? 24 : 100;

    /// <summary>The age at which an exploiter's best is first polished.</summary>
    private int FirstReview => IsSlow ? 8 : 32;

    /// <summary>Does the next piece of work, which always uses evaluations, or leads to one that does.</summary>
    [MethodImpl(Hot.Loop)]
    public void Step(EpochLog log)
    {
        if (age < 0)
        {
            DrawPopulation(log);
        }
        else if (age < reviewAge)
        {
            algorithm.Generation();
            age++;
        }
        else
        {
            Review(log);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(age);
        writer.Write(reviewAge);
        writer.Write(lastGainAge);
        Rank.Write(writer, lastGain);
        Rank.Write(writer, polished);
        writer.WriteList(Known.Members, Candidate.Write);
    }

    public void Load(BinaryReader reader)
    {
        (age, reviewAge, lastGainAge) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        (lastGain, polished) = (Rank.Read(reader), Rank.Read(reader));
        Known.Restore(reader.ReadList(Candidate.Read));
    }

    private void DrawPopulation(EpochLog log)
    {
        var first = context.Evaluations == 0;
        log.Restarts += first ? 0 : 1;
        var starts = first ? Starts(log) : [];

        var guess = polisher is not null && search.Stage.Region is null && context.Scorer is null
            && (first || context.Random.Uniform() < GuessedShare);
        context.Populate(search.Stage.Region ?? context.Box, guess);
        for (var member = 0; member < Math.Min(starts.Count, context.Population.Size); member++)
            context.Population.Replace(member, starts[member]);
        algorithm.Begin();

        // Half of an explorer's cycles are of the shortest kind, a quarter twice as long, and so on.
        var doublings = Explores ? Math.Min(IsSlow ? 2 : 6, int.TrailingZeroCount(context.Random.Below(1 << 20))) : 0;
        (age, lastGainAge, lastGain, polished) = (0, 0, Rank.Worst, Rank.Worst);
        reviewAge = Explores ? ShortestCycle << doublings
            : polisher is not null || search.Settings.Restarts ? FirstReview
            : long.MaxValue;
    }

    /// <summary>This island's share of the stage's starting points, scored and polished.</summary>
    private List<Candidate> Starts(EpochLog log)
    {
        List<Candidate> starts = [];
        for (var start = index; start < search.Stage.Starts.Count; start += search.Settings.Islands)
        {
            var candidate = context.Evaluate(search.Stage.Starts[start]);
            starts.Add(polisher is null ? candidate : Remember(polisher.Polish(candidate, Known)!, log));
        }

        return starts;
    }

    private void Review(EpochLog log)
    {
        var population = context.Population;
        var member = population.Best();
        var best = population.CandidateAt(member, context.Problem.EqualityTolerance);
        if (polisher is not null && best.Rank.GainsOn(polished, 1e-6))
        {
            if (polisher.Polish(best, Known, log.End) is not { } optimum)
                return;
            best = Remember(optimum, log);
            polished = best.Rank;
            population.Replace(member, best);
            algorithm.Replaced(member);
        }

        if (best.Rank.GainsOn(lastGain, 1e-3))
            (lastGain, lastGainAge) = (best.Rank, age);
        reviewAge = age + Math.Max(FirstReview, age / 4);

        // A bee colony cannot be said to have stalled while its tolerance on equalities is still shrinking.
        var stalled = age - lastGainAge >= Math.Max(StallGenerations, lastGainAge)
            && population.Tolerance <= context.Problem.EqualityTolerance;
        if (Explores)
            log.Descents.Add(best.Rank);
        else if (stalled && search.Settings.Restarts)
            Remember(best, log);
        else
            return;
        age = -1;
    }

    private Candidate Remember(Candidate optimum, EpochLog log)
    {
        if (Known.Offer(optimum))
            log.Elites.Add(optimum);
        return optimum;
    }
}
