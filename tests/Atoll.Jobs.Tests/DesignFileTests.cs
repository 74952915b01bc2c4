using System.Text;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tests;

public class DesignFileTests
{
    private const string Values =
        "design: {X0: 1, y0: 2, r1: 3, r2: 1, r3: 3, r4: 1.5, rcx: 0, rcy: 1, psi0: 0, gamma: 3.141592653589793}\n";

    private static readonly Job Job = JobLoader.Load("path-18-timed");

    [Fact]
    public void Variables_are_found_by_name_in_any_order_and_case()
    {
        var file = Read(Values + "branches: [-1]\ncrankDirection: Clockwise\nlabel: mine");
        Assert.Equal([1, 2, 3, 1, 3, 1.5, 0, 1, Math.PI, 0], file.Design.Values);
        Assert.Equal((-1, true), (file.Design.Branches.Single(), file.Design.Clockwise));
        Assert.Empty(file.Notes);
    }

    [Fact]
    public void Missing_branches_are_assumed_aloud()
    {
        var file = Read(Values);
        Assert.Equal([1], file.Design.Branches);
        Assert.Contains("+1", file.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_design_may_say_that_it_is_in_radians() =>
        Assert.Equal([1, 2, 3, 1, 3, 1.5, 0, 1, 180, 0], Read(Values + "angleUnit: rad").Design.Values);

    [Theory]
    [InlineData(Values + "branches: [0]", "d, line 2", "+1 or -1")]
    [InlineData(Values + "branches: [1, -1]", "a list of 1")]
    [InlineData(Values + "brnaches: [-1]", "Did you mean 'branches'?")]
    [InlineData("design: {gama: 1}", "Did you mean 'gamma'?")]
    [InlineData("design: {x0: 1}", "lacks y0")]
    [InlineData("x0: 1", "'design' is missing")]
    public void A_mistake_is_refused(string text, params string[] parts) => RefusalAssert.Says(() => Read(text), parts);

    [Fact]
    public void A_damaged_design_is_judged_or_refused_cleanly() => DamagedInput.ForAll(
        DamagedInput.Of(Encoding.UTF8.GetBytes(Values + "branches: [-1]")), 2000,
        bytes => Assert.True(RefusalAssert.IsCleanOrAbsent(() =>
            Job.Mechanism.Assess(Read(TextDecoder.Decode(bytes, "d").Text).Design), "d")));

    private static DesignFile Read(string text) => DesignFile.Read(DocumentReader.Parse(text, "d"), Job.Mechanism);
}
