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
/// enough to pick a basin, descends, and starts again. A settler takes migrants in and evolves until it stalls.
/// Without polishing and restarts, there is one life and nothing but the algorithm.
/// </summary>
internal sealed class Life
{
    /// <summary>How many optima an island remembers.</summary>
    private const int Memory = 16;

    /// <summary>The generations without a gain after which even a young settler has stalled.</summary>
    private const int Stall = 100;

    // In generations: an explorer's shortest life, and the age at which a settler's best is first polished.
    private const int ShortestLife = 2, FirstReview = 32;

    /// <summary>The other lives begin as in the papers, in case the guesses all miss the best basin.</summary>
    private const double Guessed = 0.8;

    private readonly Search search;
    private readonly Habitat habitat;
    private readonly Algorithm algorithm;
    private readonly Polisher? polisher;
    private readonly int index;

    // Generations since the population was drawn (-1 before that), and the age at which it is next reviewed.
    private long age = -1, review;

    // The population's best at its last real gain, and the age then; and its best when it was last polished.
    private Rank mark, polished;
    private long markAge;

    public Life(Search search, int index, Habitat habitat, Algorithm algorithm)
    {
        (this.search, this.index, this.habitat, this.algorithm) = (search, index, habitat, algorithm);
        polisher = search.Settings.Polish ? Polisher.For(habitat) : null;
        Explores = polisher is not null && search.Settings.Restarts && index % 3 != 2;
        Known = new(habitat.Problem.Box, Memory);
    }

    public bool Explores { get; }

    /// <summary>The best optima that this island has found or been sent.</summary>
    public EliteArchive Known { get; }

    /// <summary>Does the next piece of work, which always uses evaluations, or leads to one that does.</summary>
    [MethodImpl(Hot.Loop)]
    public void Step(Logbook log)
    {
        if (age < 0)
        {
            Sow(log);
        }
        else if (age < review)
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
        writer.Write(review);
        writer.Write(markAge);
        Rank.Write(writer, mark);
        Rank.Write(writer, polished);
        writer.WriteList(Known.Members, Candidate.Write);
    }

    public void Load(BinaryReader reader)
    {
        (age, review, markAge) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        (mark, polished) = (Rank.Read(reader), Rank.Read(reader));
        Known.Restore(reader.ReadList(Candidate.Read));
    }

    private void Sow(Logbook log)
    {
        var first = habitat.Evaluations == 0;
        log.Restarts += first ? 0 : 1;
        var starts = first ? Starts(log) : [];

        var guess = polisher is not null && search.Stage.Region is null && (first || habitat.Random.Uniform() < Guessed);
        habitat.Populate(search.Stage.Region ?? habitat.Box, guess);
        for (var member = 0; member < Math.Min(starts.Count, habitat.Population.Size); member++)
            habitat.Population.Replace(member, starts[member]);
        algorithm.Begin();

        // Half of an explorer's lives are of the shortest kind, a quarter twice as long, and so on.
        var doublings = Explores ? Math.Min(6, int.TrailingZeroCount(habitat.Random.Below(1 << 20))) : 0;
        (age, markAge, mark, polished) = (0, 0, Rank.Worst, Rank.Worst);
        review = Explores ? ShortestLife << doublings
            : polisher is not null || search.Settings.Restarts ? FirstReview
            : long.MaxValue;
    }

    /// <summary>This island's share of the stage's starting points, scored and polished.</summary>
    private List<Candidate> Starts(Logbook log)
    {
        List<Candidate> starts = [];
        for (var start = index; start < search.Stage.Starts.Count; start += search.Settings.Islands)
        {
            var candidate = habitat.Evaluate(search.Stage.Starts[start]);
            starts.Add(polisher is null ? candidate : Remember(polisher.Polish(candidate, Known), log));
        }

        return starts;
    }

    private void Review(Logbook log)
    {
        var population = habitat.Population;
        var member = population.Best();
        var best = population.CandidateAt(member, habitat.Problem.EqualityTolerance);
        if (polisher is not null && best.Rank.GainsOn(polished, 1e-6))
        {
            best = Remember(polisher.Polish(best, Known), log);
            polished = best.Rank;
            population.Replace(member, best);
            algorithm.Replaced(member);
        }

        if (best.Rank.GainsOn(mark, 1e-3))
            (mark, markAge) = (best.Rank, age);
        review = age + Math.Max(FirstReview, age / 4);

        // A bee colony cannot be said to have stalled while its tolerance on equalities is still shrinking.
        var stalled = age - markAge >= Math.Max(Stall, markAge) && population.Tolerance <= habitat.Problem.EqualityTolerance;
        if (Explores)
            log.Descents.Add(best.Rank);
        else if (stalled && search.Settings.Restarts)
            Remember(best, log);
        else
            return;
        age = -1;
    }

    private Candidate Remember(Candidate optimum, Logbook log)
    {
        if (Known.Offer(optimum))
            log.Finds.Add(optimum);
        return optimum;
    }
}
