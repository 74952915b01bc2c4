using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Tables;
using Xunit.Abstractions;

namespace Atoll.Jobs.Tests.Tables;

public class TravelOrderTests(ITestOutputHelper output)
{
    private const int Trials = 20;

    [Theory]
    [InlineData(7, 1, 0)]
    [InlineData(9, 1, 0)]
    [InlineData(12, 1, 0)]
    [InlineData(24, 1, 0)]
    [InlineData(10, 0.5, 0)]
    [InlineData(36, 3, 0.3)]
    [InlineData(80, 1, 2)]
    public void A_path_in_order_is_never_refused_or_divided(int count, double turns, double noise)
    {
        var random = new Random(count);
        for (var trial = 0; trial < Trials; trial++)
        {
            var points = CouplerCurves.Draw(random, count, turns)
                .ConvertAll(point => point + noise * new Vector3D(random.NextDouble(), random.NextDouble()));
            var gap = turns > 1 ? 0 : random.Next(count);
            Assert.Equal(points, Read(points[..gap].Lines() + "\n" + points[gap..].Lines()));
        }
    }

    [Theory]
    [InlineData(12, false, 12)]
    [InlineData(12, true, 12)]
    [InlineData(30, false, 15)]
    [InlineData(30, true, 15)]
    public void Sorted_or_shuffled_rows_are_noticed_and_ordered(int count, bool sorted, int least)
    {
        var (random, refused, restored) = (new Random(count), 0, 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            var points = CouplerCurves.Draw(random, count);
            var text = points.OrderBy(point => sorted ? point.X : random.NextDouble()).Lines();
            var refusal = Record.Exception(() => Read(text)) as InputException;
            refused += refusal?.Choices is [{ Value: "nearest" }, _] ? 1 : 0;
            restored += IsSameLoop(points, Read(text, "nearest")) ? 1 : 0;
        }

        output.WriteLine($"Of {Trials}, {refused} were refused and {restored} restored.");
        Assert.InRange(Math.Min(refused, restored), least, Trials);
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(40, 0.85)]
    [InlineData(700, 1)]
    public void A_figure_of_eight_is_followed_through_its_crossing(int count, double turns)
    {
        List<Vector3D> points = [.. Enumerable.Range(0, count).Select(step => 0.3 + Math.Tau * turns * step / count)
            .Select(angle => new Vector3D(50 * Math.Cos(angle), 20 * Math.Sin(2 * angle)))];
        Assert.True(IsSameLoop(points, Read(points.OrderBy(point => point.Y).Lines(), "nearest")));
    }

    [Fact]
    public void Times_order_rows_and_vouch_for_them()
    {
        var points = CouplerCurves.Draw(new(1), 20);
        var sorted = points.OrderBy(point => point.X).ToList();
        var timed = "t,x,y\n" + sorted.Lines((point, _) => $"{points.IndexOf(point)},{point.X},{point.Y}");
        RefusalAssert.Says(() => Read(timed), "not in order", "--order time");
        Assert.Equal(points, Read(timed, "time"));
        Assert.Equal(sorted, Read("t,x,y\n" + sorted.Lines((point, index) => $"{index},{point.X},{point.Y}")));
        Assert.Equal(sorted, Read(sorted.Lines(), "given"));
        RefusalAssert.Says(() => Read(sorted.Lines(), "time"), "a column headed t");
    }

    [Fact]
    public void Two_halves_that_run_the_same_way_are_out_of_order_but_two_lines_are_two_curves_or_a_letter_Z()
    {
        static string Side(Func<int, double> y) =>
            Enumerable.Range(0, 11).Select(step => new Vector3D(step, y(step))).Lines();
        RefusalAssert.Says(() => Read(Side(x => x * (10 - x) / 9.0) + Side(x => x * (x - 10) / 9.0)), "not in order");
        RefusalAssert.Says(() => Read(Side(_ => 8) + Side(_ => 0)), "there are 2 curves");
        Assert.Equal(22, Upload.Of(Side(_ => 8) + Side(_ => 0), "t.csv", "table.curve=all").Targets.Count);
    }

    [Fact]
    public void A_row_out_of_place_is_pointed_out()
    {
        var points = CouplerCurves.Draw(new(1), 20);
        (points[3], points[12]) = (points[12], points[3]);
        Assert.Contains("may not be in order", Upload.Of(points.Lines(), "t.csv").Said(), StringComparison.Ordinal);
    }

    /// <summary>From any start, in either direction.</summary>
    private static bool IsSameLoop(List<Vector3D> points, List<Vector3D> found) => found.Count == points.Count
        && found.Zip(found.Skip(1), (one, next) => Math.Abs(points.IndexOf(one) - points.IndexOf(next)))
            .All(step => step == 1 || step == points.Count - 1);

    private static List<Vector3D> Read(string text, string? order = null) =>
        TargetTable.PointsOf(TargetFile.Read(Encoding.UTF8.GetBytes(text), "t.csv", new() { Order = order }).Rows);
}
