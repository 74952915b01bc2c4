using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Linkages;

public class StoredLinkageTests
{
    [Fact]
    public void A_result_of_format_1_opens_with_its_limits_and_alternatives()
    {
        var result = RunResult.Load(Repository.PathOf("tests/Atoll.Jobs.Tests/Fixtures/linkage-result-1.json"));
        Assert.InRange(result.Figure("worstMiss"), 0, 1e-3);
        Assert.Contains(result.Assessment!.Checks, check => check is { Name: "equalLengths", Passed: true });
        Assert.Contains(result.Assessment.Checks, check => check is { Name: "bounds", Passed: true });
        Assert.True(Assert.Single(result.Alternatives).Assessment.Feasible);
    }

    [Fact]
    public void A_result_of_format_1_opens_with_its_front()
    {
        var result = RunResult.Load(Repository.PathOf("tests/Atoll.Jobs.Tests/Fixtures/front-result-1.json"));
        Assert.Equal(["stephenson-3", "four-bar"], result.Front.Select(member => member.Layout));
        Assert.All(result.Front, member => Assert.True(member.Assessment.Feasible));
        Assert.Equal(0.256, result.Front[1].Assessment.Figure("worstMiss"), 1e-3);
        Assert.Equal([4, 6, 8], result.Stages[^1].Front!.Effort.Select(part => part.Complexity));
    }
}
