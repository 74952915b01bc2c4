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
}
