using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>All that differs between a linkage in the plane and one on the sphere, for one job's targets.</summary>
internal abstract class Surface
{
    protected static readonly Interval AnyAngle = new(-180, 180);

    /// <summary>0 for the plane and 1 for the unit sphere.</summary>
    public abstract int Curvature { get; }

    /// <summary>The longest side of the box around the target points; 0 if there are none.</summary>
    public abstract double Size { get; }

    /// <summary>What the search measures points from.</summary>
    public virtual Place Origin => default;

    /// <summary>With their default bounds, in the order of <see cref="GeneIndex"/>.</summary>
    public abstract IReadOnlyList<Variable> Dimensions { get; }

    /// <summary>What is wrong with a target on this surface, if anything.</summary>
    public abstract string? FaultOf(Target target);

    /// <param name="withOutput">False scores only the path, and leaves the output dyad out.</param>
    public abstract StephensonProblem CreateProblem(StephensonTask task, Box box, bool withOutput);

    /// <param name="values">In the units of a job file, in the order of <see cref="GeneIndex"/>.</param>
    public abstract IStephensonCheck Check(StephensonTask task, double[] values, TargetSchedule schedule);

    /// <summary>A target's place on the map that <see cref="DyadFitter"/> draws on.</summary>
    public abstract Point<Real> ToMap(Target target);

    /// <summary>
    /// Sets the genes of the crank's pivot and the coupler point from the map, and corrects the heading.
    /// </summary>
    /// <param name="arm">P as seen from A, with x towards B.</param>
    public abstract void FromMap(Span<Lanes> genes, Box box, in Point<Lanes> pivot, in Point<Lanes> arm);
}
