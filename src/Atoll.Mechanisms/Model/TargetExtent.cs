namespace Atoll.Mechanisms.Model;

/// <summary>The rectangle around the targets that give a point, from which default bounds and scales follow.</summary>
internal sealed record TargetExtent(double CentreX, double CentreY, double Width, double Height)
{
    /// <summary>The diagonal.</summary>
    public double Size => Math.Sqrt(Width * Width + Height * Height);

    /// <summary>Null if no target gives a point.</summary>
    public static TargetExtent? Of(IEnumerable<Target> targets)
    {
        double left = double.MaxValue, right = double.MinValue, bottom = double.MaxValue, top = double.MinValue;
        foreach (var target in targets)
        {
            if (target.X is { } x)
                (left, right) = (Math.Min(left, x), Math.Max(right, x));
            if (target.Y is { } y)
                (bottom, top) = (Math.Min(bottom, y), Math.Max(top, y));
        }

        if (left > right && bottom > top)
            return null;
        (left, right) = left > right ? (0, 0) : (left, right);
        (bottom, top) = bottom > top ? (0, 0) : (bottom, top);
        return new(left / 2 + right / 2, bottom / 2 + top / 2, right - left, top - bottom);
    }
}
