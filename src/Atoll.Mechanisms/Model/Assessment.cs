using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Model;

/// <summary>The verdict on one design, from plain code that shares nothing with the search's objective.</summary>
/// <param name="Objective">
/// In the problem's own sense; NaN if the design cannot be assembled where it is scored.
/// </param>
/// <param name="Figures">What a summary shows beside the objective, most important first.</param>
/// <param name="Misses">One for each target, or none if there are no targets or the design cannot reach them.</param>
internal sealed record Assessment(
    double Objective, IReadOnlyList<Check> Checks, IReadOnlyList<Figure> Figures, IReadOnlyList<Miss> Misses)
{
    /// <summary>Constraints and bounds are met if they are missed by no more than this.</summary>
    public const double Slack = 1e-9;

    public bool Feasible => double.IsFinite(Objective) && Checks.All(check => check.Passed || !check.Required);

    /// <summary>
    /// What a designer should know of a design that passes, such as how near it is to a change point.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Of a user's own problem: every objective, the first being <see cref="Objective"/>.</summary>
    public IReadOnlyList<double> Objectives { get; init; } = [];

    /// <summary>Where the rows are a curve, the largest distance between them too; otherwise null.</summary>
    public double? WorstOnCurve { get; init; }

    /// <summary>What was judged, with its stops; null unless it is a planar linkage that can be assembled.</summary>
    public Drawing? Drawing { get; init; }
}

/// <summary>One thing verified over the whole motion.</summary>
/// <param name="Name">Its key in a result, in camel case. It is the constraint's job key where there is one.</param>
/// <param name="Detail">A sentence that gives the figure, the limit and, on failure, where it happens.</param>
internal sealed record Check(string Name, bool Passed, string Detail)
{
    /// <summary>In the units of a job file; likewise <see cref="Limit"/>.</summary>
    public double? Value { get; init; }

    public double? Limit { get; init; }

    /// <summary>False for a check that is reported but does not decide feasibility.</summary>
    public bool Required { get; init; } = true;

    /// <summary>For a user's own constraint, whether the design lies on its limit; otherwise null.</summary>
    public bool? IsActive { get; init; }
}

/// <param name="Name">Its key in a result, in camel case.</param>
/// <param name="Label">What a person reads, such as "RMS miss".</param>
/// <param name="Unit">For a plain quantity that has one, such as "A" or "rad/s".</param>
internal sealed record Figure(string Name, string Label, double Value, Quantity Quantity, string? Unit = null);

/// <summary>How far a design is from one target; null where the target leaves that quantity free.</summary>
/// <param name="Crank">The input at which the target is met, as in <see cref="Pose.Input"/>.</param>
/// <param name="Distance">In the job's unit of length.</param>
/// <param name="Coupler">In degrees; likewise <paramref name="Output"/>.</param>
/// <param name="Velocity">Of the output at a dwell, per unit of crank speed.</param>
internal sealed record Miss(double Crank, double? Distance, double? Coupler, double? Output, double? Velocity);
