using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests.Problems;

public class BoxTests
{
    [Theory]
    [InlineData(3.5, 3.5, 3.5)]
    [InlineData(1.5, 2.5, 5.5)]
    [InlineData(7, 5, 3)]
    [InlineData(101, 2, 5)]
    public void WhatLiesOutsideIsReflectedOrGoesRound(double value, double reflected, double wrapped)
    {
        Lanes[] genes = [value, value, value];
        new Box([new(2, 6), new(2, 6, GeneKind.Periodic), new(4, 4)]).Confine(genes);
        Assert.Equal([reflected, wrapped, 4], genes.Select(gene => gene[0]));
    }

    [Fact]
    public void DistanceGoesRoundAPeriodicGeneAndSeesOnlyASignsSide()
    {
        var box = new Box([new(0, 10, GeneKind.Periodic), Gene.EitherSign]);
        Assert.Equal(0.2, box.Distance([1, 0.1], [9, 0.9]), 1e-15);
        Assert.Equal(1, box.Distance([1, 0.1], [1, -0.1]));
    }

    [Fact]
    public void DebsRulesPutFeasibleFirstThenTheLeastViolation()
    {
        Rank[] ranked = [new(1, 0), new(2, 0), new(-5, 0.1), new(-9, 0.2), Rank.Worst];
        for (var one = 0; one < ranked.Length; one++)
        {
            for (var other = 0; other < ranked.Length; other++)
            {
                Assert.Equal(one < other, ranked[one].Beats(ranked[other]));
                Assert.Equal(one < other, new Ranks(ranked[one].Objective, ranked[one].Violation)
                    .Beats(new(ranked[other].Objective, ranked[other].Violation)).Any);
            }
        }
    }
}
