using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Tests.Outputs;

public sealed class ParetoArchiveTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void It_keeps_an_unbeaten_spread_and_goes_on_alike_from_its_members_alone(int objectives)
    {
        var (random, archive) = (new Random(1), new ParetoArchive(objectives, 20));
        for (var trial = 0; trial < 2000; trial++)
        {
            // On or behind a sphere, with axes of very different sizes.
            double[] direction = [.. new int[objectives].Select(_ => random.NextDouble())];
            var radius = (1 + Math.Pow(random.NextDouble(), 8)) / Math.Sqrt(direction.Sum(part => part * part));
            var point = Point([.. direction.Select((part, axis) => part * radius * Math.Pow(1e6, axis))]);
            var restored = new ParetoArchive(objectives, 20);
            restored.Restore(archive.Members);

            Assert.Equal(archive.Offer(point), restored.Offer(point));
            Assert.Equal(archive.Members, restored.Members);
        }

        var points = archive.Members.Select(member => member.Outputs!).ToList();
        Assert.Equal(20, points.Count);
        Assert.Equal(points.OrderBy(point => point[0]), points);
        Assert.All(
            points, own => Assert.Single(points, other => other.Zip(own).All(pair => pair.First <= pair.Second)));
        for (var axis = 0; axis < objectives; axis++)
            Assert.InRange(points.Min(point => point[axis]) / Math.Pow(1e6, axis), 0, 0.02);
    }

    [Fact]
    public void The_least_infeasible_stands_until_one_is_feasible_and_a_rounding_error_is_no_lead()
    {
        var archive = new ParetoArchive(2, 10);
        Candidate[] offered =
        [
            Point([0, 0], violation: 2), Point([5, 5], violation: 1), Point([0, 0], violation: 3), Point([9, 7]),
            Point([0, 0], violation: 0.1), Point([7, 9]), Point([7 - 1e-12, 1000]),
        ];

        Assert.Equal([true, true, false, true, false, true, false], offered.Select(archive.Offer));
        Assert.Equal([offered[5], offered[3]], archive.Members);
    }

    private static Candidate Point(double[] objectives, double violation = 0) =>
        new([], new(objectives[0], violation)) { Outputs = objectives };
}
