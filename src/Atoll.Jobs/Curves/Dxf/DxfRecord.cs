using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves.Dxf;

/// <summary>One value of a DXF, under its group code.</summary>
/// <param name="Line">Of the value; 0 in a binary file.</param>
internal readonly record struct DxfTag(int Code, string Text, int Line);

/// <summary>An entity, a table's entry or a section's start: the tags from one group code 0 to the next.</summary>
/// <param name="Kind">In capitals, such as <c>LINE</c>.</param>
internal sealed record DxfRecord(string Kind, InputLocation Location)
{
    public List<DxfTag> Tags { get; } = [];

    /// <summary>A polyline's vertices, or a block's entities.</summary>
    public List<DxfRecord> Members { get; } = [];

    public int Flags => Whole(70);

    /// <summary>
    /// From the plane in which a flat entity is written to the world, by DXF's arbitrary axis algorithm. A shape that
    /// was mirrored is often stored as seen from below.
    /// </summary>
    public AffineMap Plane
    {
        get
        {
            var normal = new Vector3D(Number(210), Number(220), Number(230, Has(210) || Has(220) ? 0 : 1)).Unit;
            if (normal == default)
                return AffineMap.Identity;
            var nearPole = Math.Abs(normal.X) < 1 / 64.0 && Math.Abs(normal.Y) < 1 / 64.0;
            var across = (nearPole ? new Vector3D(0, 1) : new(0, 0, 1)).Cross(normal).Unit;
            return new(across, normal.Cross(across), normal, default);
        }
    }

    public bool Has(int code) => Text(code) is not null;

    public string? Text(int code) => Tags.Find(tag => tag.Code == code).Text;

    public double Number(int code, double otherwise = 0) =>
        Tags.Find(tag => tag.Code == code) is { Text: not null } tag ? NumberOf(tag) : otherwise;

    public int Whole(int code, int otherwise = 0) => (int)Number(code, otherwise);

    public List<double> Numbers(int code) => [.. Tags.Where(tag => tag.Code == code).Select(NumberOf)];

    /// <param name="code">Of x. Those of y and z are 10 and 20 more.</param>
    public Vector3D Point(int code) => new(Number(code), Number(code + 10), Number(code + 20));

    /// <summary>Each with the number under <paramref name="extra"/> that follows it, or 0.</summary>
    public List<(Vector3D Point, double Extra)> Points(int code, int extra = -1)
    {
        List<(Vector3D Point, double Extra)> points = [];
        foreach (var tag in Tags)
        {
            if (tag.Code == code)
                points.Add((new(NumberOf(tag), 0), 0));
            else if (points is [.., var (point, number)])
                points[^1] = tag.Code == code + 10 ? (point with { Y = NumberOf(tag) }, number)
                    : tag.Code == code + 20 ? (point with { Z = NumberOf(tag) }, number)
                    : (point, tag.Code == extra ? NumberOf(tag) : number);
        }

        return points;
    }

    /// <summary>Some exporters follow their machine's locale, and no number in a DXF has any other comma.</summary>
    public double NumberOf(DxfTag tag) =>
        double.TryParse(tag.Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : throw (Location with { Line = tag.Line }).Refuse(
                $"group {tag.Code} of this {MessageText.Shorten(Kind)} is {MessageText.Quote(tag.Text)}, "
                + "but must be a finite number.");
}
