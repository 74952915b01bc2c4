using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Atoll.Testing;

/// <summary>
/// Shapes that fall by chance round a <see cref="PlantedTask"/>'s targets, as a job's text gives them.
/// </summary>
public sealed partial class RandomSpace
{
    private readonly Random random;
    private readonly Complex[] targets;
    private readonly Complex middle;
    private readonly double size;

    /// <param name="size">Of the shapes, roughly.</param>
    public RandomSpace(string job, double size, int seed)
    {
        static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);
        targets = [.. Row().Matches(job).Select(row => new Complex(Number(row.Groups[1]), Number(row.Groups[2])))];
        (random, this.size) = (new(seed), size);
        middle = targets.Aggregate(Complex.Zero, (sum, place) => sum + place) / targets.Length;
    }

    /// <summary>A large one beside the targets.</summary>
    public string Box() => Beside(1.2) is var centre
        ? $"{{box: [{Pair(centre - size * new Complex(1, 0.8))}, {Pair(centre + size * new Complex(1, 0.8))}]}}"
        : "";

    /// <summary>A small one that keeps off the targets.</summary>
    public string Circle() => FormattableString.Invariant($"{{circle: [{Pair(ClearPlace(0.3))}, {0.15 * size}]}}");

    /// <summary>A concave polygon that keeps off the targets.</summary>
    public string SmallStar() => Star(ClearPlace(0.5), 0.12, 0.35);

    /// <summary>A concave polygon round the targets.</summary>
    public string LargeStar() => Star(middle, 1.6, 2.6);

    private static string Pair(Complex place) => FormattableString.Invariant($"{place.Real}, {place.Imaginary}");

    private Complex Beside(double most) =>
        middle + Complex.FromPolarCoordinates(most * size * random.NextDouble(), Math.Tau * random.NextDouble());

    private Complex ClearPlace(double room) => Enumerable.Range(0, int.MaxValue).Select(_ => Beside(2))
        .First(place => targets.All(target => (target - place).Magnitude > room * size));

    private string Star(Complex centre, double inner, double outer)
    {
        var (turn, way) = (Math.Tau * random.NextDouble(), random.Next(2) == 0 ? -1 : 1);
        var corners = Enumerable.Range(0, 8).Select(corner =>
            centre + Complex.FromPolarCoordinates(
                size * (corner % 2 == 0 ? inner : outer), turn + way * corner * Math.Tau / 8));
        return $"{{polygon: [{string.Join(", ", corners.Select(corner => $"[{Pair(corner)}]"))}]}}";
    }

    [GeneratedRegex(@"x: ([^,]+), y: ([^,}]+)")]
    private static partial Regex Row();
}
