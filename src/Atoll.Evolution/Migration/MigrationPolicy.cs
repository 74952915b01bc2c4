using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Migration;

/// <summary>Who leaves an island, and whose place a newcomer takes.</summary>
internal sealed class MigrationPolicy(SettingValues values)
{
    public static readonly Setting Count = new(
        "search.migration.count", SettingKind.Whole, 1L,
        "How many migrants an island sends to each neighbour in each epoch; 3 for a front.")
    {
        Minimum = 0,
        Maximum = 10_000,
    };

    public static readonly Setting Selection = new(
        "search.migration.selection", SettingKind.Word, "best", "Which members are copied to the neighbours.")
    {
        Choices = ["best", "tournament", "random"],
    };

    public static readonly Setting Replacement = new(
        "search.migration.replacement", SettingKind.Word, "worst",
        "Which member a migrant replaces, if it is the better.")
    {
        Choices = ["worst", "random"],
    };

    /// <param name="optima">
    /// What the island knows from before its restarts, best first; these count among its best.
    /// </param>
    public Candidate[] Select(AlgorithmContext context, IReadOnlyList<Candidate> optima)
    {
        var population = context.Population;
        var chosen = new int[values.Whole(Count)];
        var selection = values.Word(Selection);
        if (selection == "best" && chosen.Length > 0)
            population.Leaders(chosen);
        for (var place = 0; selection != "best" && place < chosen.Length; place++)
        {
            int one = context.Random.Below(population.Size), other = context.Random.Below(population.Size);
            var otherWins = selection == "tournament" && population.RankOf(other).Beats(population.RankOf(one));
            chosen[place] = otherWins ? other : one;
        }

        var migrants = new Candidate[chosen.Length];
        for (int place = 0, member = 0, optimum = 0; place < migrants.Length; place++)
        {
            var current = population.CandidateAt(chosen[member], context.Problem.EqualityTolerance);
            var remembered = selection == "best" && optimum < optima.Count && optima[optimum].Rank.Beats(current.Rank);
            migrants[place] = remembered ? optima[optimum++] : current;
            member += remembered ? 0 : 1;
        }

        return migrants;
    }

    /// <summary>
    /// Takes a migrant in, unless it is no better than the member it would replace or is there already.
    /// </summary>
    /// <returns>The member that it became, or null.</returns>
    public int? Admit(AlgorithmContext context, Candidate migrant)
    {
        var population = context.Population;
        var worst = 0;
        for (var member = 0; member < population.Size; member++)
        {
            var rank = population.RankOf(member);
            if (rank == migrant.Rank && population.CandidateAt(member, 0).Genes.AsSpan().SequenceEqual(migrant.Genes))
                return null;
            if (population.RankOf(worst).Beats(rank))
                worst = member;
        }

        var place = values.Word(Replacement) == "worst" ? worst : context.Random.Below(population.Size);
        if (!migrant.Rank.Beats(population.RankOf(place)))
            return null;
        population.Replace(place, migrant);
        return place;
    }
}
