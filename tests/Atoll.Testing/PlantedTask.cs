using System.Globalization;
using System.Numerics;

namespace Atoll.Testing;

/// <summary>
/// Targets read off a random linkage that keeps the default constraints, so that an exact answer exists. Its joints
/// fall evenly in a square, and it is moved by plain geometry that shares nothing with the search.
/// </summary>
public sealed class PlantedTask
{
    private const int Steps = 720;

    /// <summary>
    /// Each layout's links, the ground first, and the steps that place its joints: "C:BQ" pins C to B and Q, "P=BC"
    /// carries P on the link BC, and "S|BG" slides S, on a rod from B, along its line to G.
    /// </summary>
    private static readonly Dictionary<string, (string Links, string Steps)> Layouts = new()
    {
        ["four-bar"] = ("OQ OB BC QC", "C:BQ P=BC"),
        ["slider-crank"] = ("OB BS", "S|BG P=BS"),
        ["watt-1"] = ("OQ OB BCD QCE DF EF", "C:BQ D=BC E=QC F:DE P=DF"),
        ["watt-2"] = ("OQR OB BC QCD DE RE", "C:BQ D=QC E:DR P=DE"),
        ["stephenson-1"] = ("OQ OBD BC QCE DF EF", "C:BQ D=OB E=QC F:DE P=DF"),
        ["stephenson-3"] = ("OQR OB BCD QC DE RE", "C:BQ D=BC E:DR P=DE"),
    };

    private static readonly string[] SixBars = ["watt-1", "watt-2", "stephenson-1", "stephenson-3"];

    private readonly string layout, links;
    private readonly bool rocks;
    private readonly string[] steps;
    private readonly Complex[] drawn = new Complex[26];
    private readonly double travel;

    /// <param name="layout">A named one; or six-bar or eight-bar for a random one, which the job does not give.</param>
    /// <param name="rocks">It cannot turn fully, and its targets lie on a swing of 40° to 220°.</param>
    public PlantedTask(string layout, int seed, bool rocks = false)
    {
        var random = new Random(seed);
        var (bodies, program) = Layouts.TryGetValue(layout, out var named) ? named
            : layout == "six-bar" ? Layouts[SixBars[random.Next(SixBars.Length)]]
            : AnyEightBar(random);
        (this.layout, links) = (Layouts.ContainsKey(layout) ? layout : "auto", bodies);
        (this.rocks, steps) = (rocks, program.Split(' '));
        travel = (rocks ? 40 + 180 * random.NextDouble() : 360) * (random.Next(2) == 0 ? -1 : 1);
        do
        {
            foreach (var joint in layout == "eight-bar" ? "OBCDEFHIJPQR" : "OBCDEFGPQRS")
                drawn[joint - 'A'] = new(100 * random.NextDouble(), 100 * random.NextDouble());
        }
        while (!KeepsRatio() || !Transmits(travel) || (rocks && Transmits(360, 0)));
    }

    /// <summary>A job for the linkage family, at even steps of the input.</summary>
    /// <param name="columns">Those beside x and y: crank, coupler, both or neither.</param>
    /// <returns>With the diagonal of the box round its targets.</returns>
    public (string Job, double Size) Job(int rows, params string[] columns)
    {
        var turns = Enumerable.Range(0, rows).Select(row => travel * row / (rocks ? rows - 1 : rows)).ToList();
        var poses = turns.ConvertAll(turn => Pose(turn, 0)!);
        var points = poses.ConvertAll(pose => pose['P' - 'A']);
        var (from, to) = (steps[^1][2] - 'A', steps[^1][3] - 'A');
        string Row(int row) =>
            string.Create(CultureInfo.InvariantCulture, $"x: {points[row].Real}, y: {points[row].Imaginary}")
            + string.Concat(columns
                .Select(column => string.Create(CultureInfo.InvariantCulture, $", {column}: {ValueOf(column, row)}")));
        double ValueOf(string column, int row) => column == "crank"
            ? Math.Abs(turns[row])
            : double.RadiansToDegrees((poses[row][to] - poses[row][from]).Phase);
        var size = double.Hypot(
            points.Max(point => point.Real) - points.Min(point => point.Real),
            points.Max(point => point.Imaginary) - points.Min(point => point.Imaginary));
        var targets = string.Concat(Enumerable.Range(0, rows).Select(row => $"  - {{{Row(row)}}}\n"));
        return ($"layout: {layout}\ninput: {(rocks ? "rocker" : "crank")}\ntargets:\n{targets}", size);
    }

    /// <summary>A six-bar with a third dyad, from a link of its second to any other body.</summary>
    private static (string Links, string Steps) AnyEightBar(Random random)
    {
        var (links, steps) = Layouts[SixBars[random.Next(SixBars.Length)]];
        var bodies = links.Split(' ');
        int last = 4 + random.Next(2), other = (last + 1 + random.Next(5)) % 6;
        var carried = $"H={bodies[last][..2]}{(other == 0 ? "" : $" I={bodies[other][..2]}")}";
        (bodies[last], bodies[other]) = ($"{bodies[last]}H", $"{bodies[other]}I");
        return ($"{string.Join(' ', bodies)} HJ IJ", $"{steps[..^5]} {carried} J:HI P=HJ");
    }

    private bool KeepsRatio()
    {
        var lengths = Array.ConvertAll(
            links.Split(' '),
            link => link.Max(one => link.Max(other => (drawn[one - 'A'] - drawn[other - 'A']).Magnitude)));
        return lengths.Max() <= 10 * lengths.Min();
    }

    /// <summary>The poses are taken in a scattered order, which finds a bad one sooner.</summary>
    private bool Transmits(double turn, double least = 30.01) =>
        Enumerable.Range(0, Steps + 1).All(step => Pose(turn * (step * 277 % (Steps + 1)) / Steps, least) is not null);

    /// <summary>Null if a transmission angle is below <paramref name="least"/>, in degrees.</summary>
    private Complex[]? Pose(double turn, double least)
    {
        var (at, limit) = ((Complex[])drawn.Clone(), double.CosPi(least / 180));
        const int Pivot = 'O' - 'A', Tip = 'B' - 'A';
        at[Tip] = drawn[Pivot]
            + (drawn[Tip] - drawn[Pivot]) * Complex.FromPolarCoordinates(1, double.DegreesToRadians(turn));
        foreach (var step in steps)
        {
            var (joint, one, other) = (step[0] - 'A', step[2] - 'A', step[3] - 'A');
            var (arm, span) = (drawn[joint] - drawn[one], at[other] - at[one]);
            var (near, far, cosine) = (arm.Magnitude, (drawn[joint] - drawn[other]).Magnitude, 0.0);
            if (step[1] == '=')
            {
                at[joint] = at[one] + arm / (drawn[other] - drawn[one]) * span;
            }
            else if (step[1] == ':')
            {
                var apart = span.Magnitude;
                cosine = (near * near + far * far - apart * apart) / (2 * near * far);
                var corner = Math.Acos((near * near + apart * apart - far * far) / (2 * near * apart));
                var side = (arm / (drawn[other] - drawn[one])).Imaginary;
                at[joint] = at[one] + span * Complex.FromPolarCoordinates(near / apart, Math.CopySign(corner, side));
            }
            else
            {
                var along = (drawn[joint] - drawn[other]) / far;
                cosine = (span / along).Imaginary / near;
                at[joint] = at[one] + near * along
                    * new Complex(Math.CopySign(Math.Sqrt(1 - cosine * cosine), (arm / along).Real), cosine);
            }

            if (!(Math.Abs(cosine) <= limit))
                return null;
        }

        return at;
    }
}
