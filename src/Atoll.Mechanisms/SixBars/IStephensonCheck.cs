using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

/// <summary>One design followed through a whole turn by plain code, in the plane or on the sphere.</summary>
internal interface IStephensonCheck
{
    /// <summary>It also fails at a change point. Its value is the crank angle at which the linkage locks.</summary>
    Check Assembly { get; }

    TargetFit Fit { get; }

    /// <summary>At B and at C. Like the next two, it needs a linkage that turns fully.</summary>
    IReadOnlyList<TransmissionCheck> Transmissions { get; }

    /// <summary>Of the output, in degrees.</summary>
    double Swing { get; }

    /// <summary>Those that only this surface has.</summary>
    IEnumerable<Figure> Figures { get; }

    /// <summary>Null on the sphere.</summary>
    Drawing? Drawing { get; }

    /// <param name="limit">On the transmission angle, in degrees; 0 for none.</param>
    Motion? Animate(double limit, int poses);
}
