using System.Runtime.CompilerServices;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

internal enum GeneKind
{
    /// <summary>Reflected at its bounds. Equal bounds fix it.</summary>
    Bounded,

    /// <summary>Its two bounds are the same point, as for an angle that may take any direction.</summary>
    Periodic,

    /// <summary>A choice between two, read from the sign. Polishing leaves it alone.</summary>
    Sign,

    /// <summary>Read as the nearest whole number. Polishing holds it, and then tries its neighbours.</summary>
    Whole,
}

/// <summary>One coordinate of the space that is searched. A problem may encode its variables as it likes.</summary>
internal readonly record struct Gene(double Lower, double Upper, GeneKind Kind = GeneKind.Bounded)
{
    public static Gene EitherSign => new(-1, 1, GeneKind.Sign);

    public double Width => Upper - Lower;

    public static Gene FixedSign(int sign) => new(sign, sign, GeneKind.Sign);

    /// <summary>An angle in radians, periodic if the range holds a whole turn.</summary>
    public static Gene Angle(Interval degrees)
    {
        var lower = Angles.ToRadians(degrees.Lower);
        return degrees.Width >= 360 - 1e-9
            ? new(lower, lower + Math.Tau, GeneKind.Periodic)
            : new(lower, Angles.ToRadians(degrees.Upper));
    }

    /// <summary>Reads a <see cref="GeneKind.Sign"/> gene as +1 or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public static T SignOf<T>(T gene) where T : struct, IReal<T> => T.IfLess(gene, 0, -1, 1);

    /// <summary>The nearest allowed value, or for a periodic gene the equivalent one.</summary>
    [MethodImpl(Hot.Inline)]
    public double Confine(double value)
    {
        if (Kind == GeneKind.Periodic)
            value -= Width * Math.Floor((value - Lower) / Width);
        return Real.Min(Real.Max(value, Lower), Upper).Value;
    }
}
