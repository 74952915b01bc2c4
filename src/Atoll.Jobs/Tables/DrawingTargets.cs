using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Tables;

/// <summary>Takes targets from the chosen curve of a drawing.</summary>
internal static class DrawingTargets
{
    /// <summary>Beyond so many, no one would pick the parts of a curve from a list.</summary>
    private const int MostPartsOffered = 50;

    /// <summary>A linkage that meets fewer may stray far from the sides between them.</summary>
    private const int FewVertices = 24;

    public static TargetTable Read(CurveDrawing drawing, InputLocation file, TableOptions options)
    {
        var unit = drawing.Unit is null ? null : options.LengthUnit ?? drawing.Unit;
        var scale = unit == drawing.Unit ? 1 : UnitNames.Millimetres(drawing.Unit!) / UnitNames.Millimetres(unit!);
        List<Vector3D> Sample(DrawnCurve each) =>
            CurveSampler.Sample(each, options.Samples).ConvertAll(point => scale * point);
        var hasLayers = drawing.Curves.DistinctBy(each => each.Layer).Count() > 1;
        string NameOf(DrawnCurve each) => each.Name ?? (hasLayers ? LayerName(each.Layer) : "");
        var offers = drawing.Curves.Select(each => new CurveOffer(NameOf(each), each.Layer, () =>
            (hasLayers && each is { Name: not null, Layer: { } layer } ? $"in {MessageText.Shorten(layer)}, " : "")
            + $"{ShapeOf(each)}, {PointBounds.Of(Sample(each)).Describe(unit)}"));
        var (chosen, notes) =
            new CurveChoice(file, [.. offers]) { Others = [.. Chains(drawing.Curves)] }.Make(options.Curve);
        var curve = CurveJoiner.Join(chosen.ConvertAll(index => drawing.Curves[index])) is [var joined]
            ? joined
            : throw options.Curve!.Refuse(TableOptions.CurveKey, "one curve, or several whose ends meet in pairs");
        var points = Sample(curve);
        if (points.Count > InputLimits.Targets)
            throw curve.Location.Ask(
                $"this curve gives {points.Count:N0} targets, but at most {InputLimits.Targets:N0} are allowed.",
                [new("take fewer", TableOptions.SamplesKey, "1000")]);

        var box = PointBounds.Of(points);
        var isSpatial = options.OnSphere || points.Exists(point => Math.Abs(point.Z) > 1e-9 * box.Size);
        var drawn = points.ConvertAll(point => new TargetRow(curve.Location, new Target
        {
            X = Tidy(point.X, box),
            Y = Tidy(point.Y, box),
            Z = isSpatial ? Tidy(point.Z, box) : null,
        }));
        var (rows, order) = curve.IsLoose || options.Order is not null
            ? TravelOrder.Arrange(drawn, options.Order, null, file)
            : (drawn, []);
        var read = Describe(curve, file, box, unit, rows.Count, options);
        string[] converted = scale == 1 ? [] : [$"The drawing is in {drawing.Unit}, and was converted to {unit}."];
        return new(file, rows)
        {
            LengthUnit = unit,
            Notes = [read, .. notes, .. converted, .. drawing.Notes, .. order],
        };
    }

    /// <summary>A bare number would be taken for the curve's place in the list.</summary>
    private static string LayerName(string? layer) =>
        layer is null ? "" : layer.Any(char.IsLetter) ? layer : $"layer {layer}";

    private static string ShapeOf(DrawnCurve curve) =>
        curve.IsLoose ? "loose points" : curve.IsClosed ? "closed" : "open";

    private static string Describe(
        DrawnCurve curve, InputLocation file, PointBounds box, string? unit, int count, TableOptions options)
    {
        var what = curve.IsLoose ? "loose points" : curve.IsClosed ? "a closed curve" : "an open curve";
        var how = options.Samples is null && CurveSampler.IsListOfPoints(curve)
            ? $"its {count:N0} {(curve.IsLoose ? "points" : "vertices")} are the targets"
                + (count < FewVertices && !curve.IsLoose ? ", and --samples 64 would follow its sides too" : "")
            : $"{count:N0} targets along it, with its corners and extremes";
        return $"Read {what} from {file}{(curve.Shapes > 1 ? $", joined from {curve.Shapes:N0} shapes" : "")}: "
            + $"size {box.Describe(unit)}{(unit is null ? ", with no unit of length" : "")}; {how}.";
    }

    /// <summary>Curves that were kept apart as separate paths or layers, though they make one line.</summary>
    private static IEnumerable<InputChoice> Chains(IReadOnlyList<DrawnCurve> curves)
    {
        var open = curves.Index().Where(each => !each.Item.IsClosed && !each.Item.IsLoose).ToList();
        if (curves.Count is > 1 and <= MostPartsOffered && open.Count > 1
            && CurveJoiner.Join(open.ConvertAll(each => each.Item)) is [_])
        {
            var value = open.Count == curves.Count ? CurveChoice.All
                : string.Join('+', open.Select(each => each.Index + 1));
            yield return new("joined where their ends meet", TableOptions.CurveKey, value) { IsGuess = true };
        }
    }

    /// <summary>Without the last digits, which hold only the rounding of the transforms.</summary>
    private static double Tidy(double value, PointBounds box) => Math.Abs(value) < 1e-11 * box.Size
        ? 0
        : double.Parse($"{value:G12}", CultureInfo.InvariantCulture);
}
