using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Tests.Fronts;

public class FrontArchiveTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void It_holds_exactly_those_that_no_other_beats(int figures)
    {
        var (archive, offered) = (new FrontArchive(Space(figures), 1000), Candidates(figures, 400));
        offered.ForEach(candidate => archive.Offer(candidate));

        var unbeaten = offered.Where(one => !offered.Exists(other => other != one
            && other.Rank.Objective <= one.Rank.Objective
            && other.Traits!.Figures.Zip(one.Traits!.Figures).All(pair => pair.First <= pair.Second)));
        Assert.InRange(archive.Members.Count, 10, 399);
        Assert.Equal(unbeaten.OrderBy(each => each.Rank.Objective), archive.Members);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_full_one_keeps_the_best_on_each_axis_and_most_of_its_volume(int figures)
    {
        FrontArchive small = new(Space(figures), 12), whole = new(Space(figures), 1000);
        foreach (var candidate in Candidates(figures, 2000))
        {
            small.Offer(candidate);
            whole.Offer(candidate);
        }

        Assert.Equal(12, small.Members.Count);
        Assert.Same(whole.Members[0], small.Members[0]);
        for (var figure = 0; figure < figures; figure++)
            Assert.Contains(whole.Members.MinBy(each => each.Traits!.Figures[figure])!, small.Members);
        Assert.InRange(small.Volume / whole.Volume, 0.7, 1);
    }

    [Fact]
    public void The_least_infeasible_stands_in_until_one_is_feasible()
    {
        var archive = new FrontArchive(Space(1), 10);
        Candidate[] offers = [Of(0.1, 0.1, 3), Of(0.9, 0.9, 2), Of(0.1, 0.1, 5), Of(0.8, 0.8), Of(0.1, 0.1, 1)];

        Assert.Equal([true, true, false, true, false], offers.Select(archive.Offer));
        Assert.Same(offers[3], Assert.Single(archive.Members));
    }

    [Fact]
    public void Below_the_floor_only_the_figures_and_then_the_tie_break_count()
    {
        var archive = new FrontArchive(Space(1) with { Floor = 0.01 }, 10);
        Candidate[] offers = [Of(0.001, 0.6), Of(0.009, 0.4), Of(1e-9, 0.4, tie: 2), Of(0.008, 0.4, tie: 0.5)];

        Assert.Equal([true, true, false, true], offers.Select(archive.Offer));
        Assert.Same(offers[3], Assert.Single(archive.Members));
    }

    [Fact]
    public void A_useless_fit_stays_only_while_it_is_the_best()
    {
        var archive = new FrontArchive(Space(1), 10);
        Candidate[] offers = [Of(3, 0.1), Of(2, 0.2), Of(0.5, 0.9), Of(1.5, 0.01)];

        Assert.Equal([true, true, true, false], offers.Select(archive.Offer));
        Assert.Same(offers[2], Assert.Single(archive.Members));
    }

    [Fact]
    public void One_that_is_good_enough_outlives_a_better_one_that_is_not()
    {
        var (archive, enough) = (new FrontArchive(Space(1), 10), Of(0.5, 0.5, goodEnough: true));
        Array.ForEach([Of(0.1, 0.9, goodEnough: true), enough, Of(0.4, 0.4)], each => archive.Offer(each));

        Assert.Same(enough, archive.Choice);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_hypervolume_is_the_share_of_cells_that_some_place_beats(int axes)
    {
        const int Cells = 16;
        var random = new Random(axes);
        var places = Enumerable.Range(0, 9)
            .Select(_ => Enumerable.Range(0, axes).Select(_ => (double)random.Next(-1, Cells + 3) / Cells).ToArray())
            .ToList();
        var all = (int)Math.Pow(Cells, axes);
        var beaten = Enumerable.Range(0, all).Count(cell => places.Exists(place =>
            place.Index().All(each => each.Item * Cells <= cell / (int)Math.Pow(Cells, each.Index) % Cells)));

        Assert.InRange(beaten, 1, all - 1);
        Assert.Equal((double)beaten / all, Hypervolume.Of(places), 1e-12);
    }

    private static FrontSpace Space(int figures) =>
        new(new(0, 1, false), [.. Enumerable.Repeat(new FrontAxis(0, 1, false), figures)], 0);

    private static Candidate Of(
        double objective, double figure, double violation = 0, double tie = 1, bool goodEnough = false) =>
        new([], new(objective, violation)) { Traits = new([figure], tie, 1, 0, goodEnough) };

    /// <summary>Scattered just above the plane on which the coordinates add up to 1.</summary>
    private static List<Candidate> Candidates(int figures, int count)
    {
        var random = new Random(figures);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double[] costs = [.. Enumerable.Range(0, figures).Select(_ => random.NextDouble() / figures)];
            return new Candidate([], new(0.9 * (1 - costs.Sum()) + 0.1 * random.NextDouble(), 0))
            {
                Traits = new(costs, 1, 1, 0, false),
            };
        })];
    }
}
