using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Methods;

/// <summary>
/// Where populations begin, drawn from the centroid of the target points and their greatest distance R from it. It
/// stands in for the rule that Kebrle et al. cite but do not give. The search may leave the region.
/// </summary>
internal static class StartingRegion
{
    public static readonly Setting Region = new(
        "method.region", SettingKind.Word, "bounds",
        "Where populations begin: anywhere within the bounds, or in a region drawn from the targets' geometry.")
    {
        Choices = ["bounds", "targets"],
    };

    /// <summary>In multiples of R.</summary>
    private const double Reach = 3;

    /// <summary>In the genes of the mechanism's problem; null if the job does not ask for a region.</summary>
    public static Box? Of(Mechanism mechanism)
    {
        if (mechanism.Values.Word(Region) == "bounds")
            return null;

        List<Place> points = [.. mechanism.Specification.Targets
            .Where(target => target is { X: not null, Y: not null })
            .Select(target => new Place(target.X!.Value, target.Y!.Value, target.Z ?? 0))];
        if (points.Distinct().Count() < 2)
        {
            throw new InputException(
                $"{Region.Key} is 'targets', but that needs at least two different target points, and the job has "
                + $"{points.Distinct().Count()}. Use 'bounds'.", Region.Key);
        }

        var centre = new Place(
            points.Average(point => point.X), points.Average(point => point.Y), points.Average(point => point.Z));
        var reach = Reach * Math.Sqrt(points.Max(point => SquaredDistance(point, centre)));
        List<Interval> ranges = [.. mechanism.Variables.Select(variable => RangeOf(variable, centre, reach))];
        double[] Corner(Func<Interval, double> end) =>
            mechanism.Encode(new([.. ranges.Select(end)], [.. Enumerable.Repeat(1, mechanism.Dyads)]));

        // Free crank angles are not confined.
        var (problem, lower, upper) = (mechanism.Problem, Corner(range => range.Lower), Corner(range => range.Upper));
        var firstOrdered = problem.Box.Dimension - ((problem as SmoothProblem)?.OrderedGenes ?? 0);
        return new(lower.Zip(upper).Select((ends, index) =>
            index < firstOrdered ? new Gene(ends.First, ends.Second) : new(double.MinValue, double.MaxValue)));
    }

    private static Interval RangeOf(Variable variable, Place centre, double reach) =>
        (variable.Name, variable.Quantity) switch
        {
            ("x0", _) => new(centre.X - reach, centre.X + reach),
            ("y0", _) => new(centre.Y - reach, centre.Y + reach),
            (_, Quantity.Length) => new(0, reach),
            (_, Quantity.Position) => new(-reach, reach),
            (_, Quantity.Arc) => new(0, Angles.ToDegrees(reach)),
            _ => variable.Range,
        };

    private static double SquaredDistance(Place one, Place other)
    {
        var (x, y, z) = (one.X - other.X, one.Y - other.Y, one.Z - other.Z);
        return x * x + y * y + z * z;
    }
}
