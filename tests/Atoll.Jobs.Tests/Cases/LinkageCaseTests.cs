using Atoll.Evolution.Runs;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Cases;

public class LinkageCaseTests
{
    [Theory]
    [InlineData("ackermann")]
    [InlineData("dwell-planar")]
    [InlineData("dwell-angles")]
    [InlineData("dwell-spherical")]
    public void The_default_search_reaches_the_best_known_design(string id)
    {
        var goal = Papers.Case(id).Goal;
        var job = JobLoader.Load(
            id, new Dictionary<string, object?> { ["search.seed"] = 1L, ["search.target"] = goal });
        var assessment = job.Mechanism.Assess(job.Synthesis.Designs(PlainLoop.Run(job.Plan))[0]);
        Assert.True(assessment.Feasible);
        Assert.InRange(assessment.Objective, 0.998 * goal, goal);
    }

    [Theory]
    [InlineData("dwell-planar")]
    [InlineData("dwell-angles")]
    [InlineData("dwell-spherical")]
    public void Published_designs_have_their_recomputed_figures(string id)
    {
        var mechanism = JobLoader.Load(id).Mechanism;
        (string Paper, string Ours)[] names =
        [
            ("path", "pathTerm"), ("dwell", "dwellTerm"), ("maxPointError", "worstMiss"), ("swing", "swing"),
            ("mu1", "transmissionAtB"), ("mu2", "transmissionAtC"),
        ];
        foreach (var published in Papers.Case(id).Designs)
        {
            var assessment = mechanism.Assess(
                new(published.ValuesOf(mechanism.Variables.Select(each => each.Name)), published.Branches));
            Assert.True(assessment.Feasible);
            Assert.Equal(1, assessment.Objective / published.Recomputed, 1e-8);
            foreach (var (paper, ours) in names)
                Assert.Equal(
                    1, assessment.Figures.Single(figure => figure.Name == ours).Value / published.Figures[paper], 1e-8);
        }
    }
}
