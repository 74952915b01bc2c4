using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>The limits on a crank-rocker's four lengths, as a search sees them.</summary>
internal sealed class CrankRockerLimits(SettingValues values)
{
    /// <summary>Keeps a design clear of a change point and of a vanishing crank, as a share of the perimeter.</summary>
    private const double Margin = 1e-7;

    /// <summary>The cosine of the least transmission angle; 1 if there is no limit.</summary>
    public double CosineLimit { get; } = values.OptionalNumber(LinkageSettings.MinTransmission) is > 0 and var degrees
        ? Real.SinCos(Angles.ToRadians(degrees)).Cos.Value
        : 1;

    /// <summary>The shortest link over the longest must be at least this.</summary>
    public double LeastRatio { get; } = 1 / values.OptionalNumber(LinkageSettings.MaxLinkRatio) ?? Margin;

    [MethodImpl(Hot.Loop)]
    public void Require<T, TTerms>(in T ground, in T crank, in T coupler, in T rocker, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        // Together the three inequalities say that the crank is the shortest link and that Grashof's rule holds.
        var inverse = 1 / (ground + crank + coupler + rocker);
        for (var other = 0; other < 3; other++)
        {
            var link = other == 0 ? ground : other == 1 ? coupler : rocker;
            terms.AtMostZero(T.MultiplyAdd(crank + link, inverse, Margin - 0.5));
            terms.AtMostZero((LeastRatio * link - crank) * inverse);
        }

        if (CosineLimit < 1)
            RequireTransmission(ground, crank, coupler, rocker, ref terms);
    }

    /// <summary>The angle is most acute when the crank lies along the ground link.</summary>
    [MethodImpl(Hot.Loop)]
    private void RequireTransmission<T, TTerms>(in T ground, in T crank, in T coupler, in T rocker, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        T squares = coupler * coupler + rocker * rocker, inverse = 0.5 / (coupler * rocker);
        T near = ground - crank, far = ground + crank;
        terms.AtMostZero(T.MultiplyAdd(squares - near * near, inverse, -CosineLimit));
        terms.AtMostZero(T.MultiplyAdd(far * far - squares, inverse, -CosineLimit));
    }
}
