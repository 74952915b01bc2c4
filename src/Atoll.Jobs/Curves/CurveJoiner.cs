namespace Atoll.Jobs.Curves;

/// <summary>
/// Joins shapes where two ends meet, in whatever order and direction they were drawn. Where three or more meet, the way
/// on would be a guess, so the curves stop there.
/// </summary>
internal static class CurveJoiner
{
    /// <summary>Shares of the size. The narrowest gaps close first, so that no short side is stepped over.</summary>
    private static readonly double[] Gaps = [1e-9, 1e-6, 1e-4, DrawnCurve.Gap];

    /// <summary>A point's own cell comes first, since a crowd there ends the search at once.</summary>
    private static readonly (int X, int Y, int Z)[] NearbyCells =
        [.. from x in (int[])[0, -1, 1] from y in (int[])[0, -1, 1] from z in (int[])[0, -1, 1] select (x, y, z)];

    /// <returns>In the order of their first shapes, each in that shape's direction.</returns>
    public static List<DrawnCurve> Join(List<DrawnCurve> shapes)
    {
        if (shapes.Count < 2)
            return shapes;
        var box = PointBounds.Of(shapes.SelectMany(shape => shape.Pieces).SelectMany(piece => piece.Hull));

        // A line that was drawn twice would make a fork at each of its ends.
        var curves = shapes.DistinctBy(shape => Fingerprint(shape, box)).ToList();
        return Gaps.Aggregate(curves, (joined, gap) => Chain(joined, PartnersOf(joined, box, gap)));
    }

    /// <summary>Four points along a shape, the same in either direction.</summary>
    private static object Fingerprint(DrawnCurve shape, PointBounds box)
    {
        var cells = ((double[])[0, 0.3, 0.7, 1])
            .Select(share => CellOf(shape.At(share * shape.Pieces.Count) - box.Low, Gaps[0] * box.Size))
            .Order().ToArray();
        return (shape.Pieces.Count, cells[0], cells[1], cells[2], cells[3]);
    }

    /// <summary>For each end, the one other that it meets, or -1. Curve i has the ends 2i and 2i + 1.</summary>
    private static int[] PartnersOf(List<DrawnCurve> curves, PointBounds box, double gap)
    {
        var reach = gap * box.Size;
        var ends = curves.SelectMany(curve => (Vector3D[])[curve.Start - box.Low, curve.End - box.Low]).ToArray();
        var open = curves.ConvertAll(curve => curve.Start.DistanceTo(curve.End) > Gaps[0] * box.Size);
        var sizes = curves.ConvertAll(curve => curve.RoughSize);
        var cells = Enumerable.Range(0, ends.Length).Where(end => open[end / 2])
            .ToLookup(end => CellOf(ends[end], reach));
        var nearby = box.Sides.Z == 0 ? Array.FindAll(NearbyCells, step => step.Z == 0) : NearbyCells;
        var found = Enumerable.Range(0, ends.Length).Select(end => open[end / 2] ? OnlyNeighbour(end) : -1).ToArray();

        // A sheet's frame must not widen the gaps that count as closed in a small curve within it.
        return
        [
            .. found.Select((other, end) => other >= 0 && found[other] == end
                && ends[end].DistanceTo(ends[other]) <= 2 * DrawnCurve.Gap * (sizes[end / 2] + sizes[other / 2])
                ? other
                : -1),
        ];

        int OnlyNeighbour(int end)
        {
            var (x, y, z) = CellOf(ends[end], reach);
            var only = -1;
            foreach (var step in nearby)
            {
                foreach (var other in cells[(x + step.X, y + step.Y, z + step.Z)])
                {
                    if (other == end || (step != default && ends[end].DistanceTo(ends[other]) > reach))
                        continue;
                    if (only >= 0)
                        return -1;
                    only = other;
                }
            }

            return only;
        }
    }

    private static List<DrawnCurve> Chain(List<DrawnCurve> curves, int[] partners)
    {
        List<DrawnCurve> chains = [];
        var taken = new bool[curves.Count];
        for (var first = 0; first < curves.Count; first++)
        {
            if (taken[first])
                continue;

            // Back to the chain's free end, or round a loop to this curve again.
            var entry = 2 * first;
            do
                entry = partners[entry] >= 0 ? partners[entry] ^ 1 : entry;
            while (partners[entry] >= 0 && entry != 2 * first);
            var (pieces, shapes) = (new List<BezierPiece>(), 0);
            for (; entry >= 0 && !taken[entry / 2]; entry = partners[entry ^ 1])
            {
                var curve = curves[entry / 2];
                (taken[entry / 2], shapes) = (true, shapes + curve.Shapes);
                pieces.AddRange(entry % 2 == 0 ? curve.Pieces : curve.Pieces.Reverse().Select(each => each.Reversed()));
            }

            chains.Add(curves[first] with { Pieces = pieces, Shapes = shapes });
        }

        return chains;
    }

    private static (long X, long Y, long Z) CellOf(Vector3D point, double side) =>
        ((long)Math.Round(point.X / side), (long)Math.Round(point.Y / side), (long)Math.Round(point.Z / side));
}
