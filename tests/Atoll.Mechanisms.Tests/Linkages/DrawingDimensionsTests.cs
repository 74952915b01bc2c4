using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Tests.Checking;

namespace Atoll.Mechanisms.Tests.Linkages;

public class DrawingDimensionsTests
{
    [Fact]
    public void Changing_one_dimension_leaves_the_others_as_they_were()
    {
        var (random, changed) = (new Random(3), 0);
        for (var trial = 0; trial < 200; trial++)
        {
            var linkage = new RandomDrawing(random, 1 + trial % 4);
            var dimensions = new DrawingDimensions(linkage.Drawing);
            double[] wanted = [.. dimensions.Design.Values];
            wanted[random.Next(wanted.Length)] += 1e-4;
            if (linkage.At(0).SineSquared < 0.01)
                continue;

            var resized = dimensions.Resize(wanted)!;

            DrawingFaults.Refuse(resized);
            Assert.Equal(
                wanted, new DrawingDimensions(resized).Design.Values, (one, other) => Math.Abs(one - other) < 1e-9);
            changed++;
        }

        Assert.InRange(changed, 100, 200);
    }

    [Fact]
    public void A_large_change_keeps_the_branch_and_an_impossible_one_fails_assembly()
    {
        var drawing = DrawingText.FourBar(80, 30, 90, 70);
        var job = DrawingText.Job(drawing);
        var design = job.DesignOf(drawing)!;
        Assessment WithRocker(double length) =>
            job.Assess(design with { Values = [.. design.Values.SkipLast(1), length] });

        var longer = WithRocker(140).Drawing!;

        Assert.Equal(0, (longer.PositionOf(2) - DrawingText.FourBar(80, 30, 90, 140).PositionOf(2)).Magnitude, 1e-9);
        Assert.Contains("cannot be assembled in the drawn pose", WithRocker(400).CheckOf("assembly").Detail);
    }
}
