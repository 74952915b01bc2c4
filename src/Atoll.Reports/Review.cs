using System.Runtime.CompilerServices;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Drawing;
using Atoll.Reports.Reviews;

namespace Atoll.Reports;

/// <summary>What a designer should know of one design before building it. All its text is plain.</summary>
internal sealed class Review
{
    /// <summary>A variable this close to a bound, as a share of its range, was stopped by it.</summary>
    private const double OnBound = 1e-4;

    /// <summary>A miss above this share of the targets' spread is plain to the eye.</summary>
    private const double LooseFit = 0.1;

    // A run's summary, result and report each ask about the same design, and its sensitivity costs many assessments.
    private static readonly ConditionalWeakTable<Design, Review> Latest = [];

    private readonly Tolerance? tolerance;
    private readonly Lazy<Sensitivity?> sensitivity;

    private Review(Job job, CheckedDesign design, Tolerance? tolerance)
    {
        (Job, Design, Assessment, this.tolerance) = (job, design.Design, design.Assessment, tolerance);
        Units = new(job.LengthUnit);
        sensitivity = new(() => Sensitivity.Of(Mechanism, Design, Assessment, tolerance, Units));
        Spread = Extent.Of(Targets).Size.Length();
        List<string> warnings = [.. Assessment.Warnings];
        if (Spread > 0 && Fit.Distance.Worst(Assessment) / Spread is > LooseFit and var share)
            warnings.Add(
                $"The fit is loose: the largest miss is {Numerals.Short(100 * share, 2)}% of the size of the path.");
        if (OnBounds() is { } bounds)
            warnings.Add(bounds);
        Warnings = warnings;
    }

    public Job Job { get; }

    public Mechanism Mechanism => Job.Mechanism;

    public IReadOnlyList<Target> Targets => Mechanism.Specification.Targets;

    public Units Units { get; }

    public Design Design { get; }

    public Assessment Assessment { get; }

    /// <summary>The diagonal of the box round the targets' positions; zero if they have none.</summary>
    public double Spread { get; }

    /// <summary>The family's own warnings, then a loose fit, then variables on their bounds.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Worked out when first asked for.</summary>
    public Sensitivity? Sensitivity => sensitivity.Value;

    /// <param name="tolerance">By default, <see cref="Tolerance.For"/> the design.</param>
    public static Review Of(Job job, Design design, Tolerance? tolerance = null)
    {
        if (!Latest.TryGetValue(design, out var review) || review.Job != job || review.tolerance != tolerance)
            Latest.AddOrUpdate(design, review = new(job, CheckedDesign.Of(design, job.Mechanism), tolerance));
        return review;
    }

    /// <param name="design">As its mechanism assessed it.</param>
    public static Review Of(Job job, CheckedDesign design) => new(job, design, null);

    /// <summary>"lower" or "upper" if a variable lies on a bound that could be moved; otherwise null.</summary>
    public string? BoundOf(int index)
    {
        var (variable, value) = (Mechanism.Variables[index], Design.Values[index]);
        var range = variable.Range;
        var angle = variable.Quantity == Quantity.Angle;
        if (variable.PerTarget || range.IsFixed || (angle && range.Width >= 360 - 1e-6))
            return null;
        var weightless = variable.Quantity == Quantity.Mass && range.Lower == 0;
        return Near(range.Upper) ? "upper" : Near(range.Lower) && !weightless ? "lower" : null;

        bool Near(double bound) =>
            Math.Abs(angle ? Math.IEEERemainder(value - bound, 360) : value - bound) <= OnBound * range.Width;
    }

    private string? OnBounds()
    {
        List<string> found = [];
        for (var index = 0; index < Mechanism.Variables.Count; index++)
        {
            var variable = Mechanism.Variables[index];
            if (BoundOf(index) is not { } side)
                continue;
            var bound = side == "lower" ? variable.Range.Lower : variable.Range.Upper;
            var subject = found.Count == 0 ? $"{variable.Name} is" : variable.Name;
            found.Add($"{subject} on its {side} bound of {Units.Show(bound, variable.Quantity, 4)}");
        }

        var remedy = found.Count == 1 ? "A wider bound" : "Wider bounds";
        return found.Count == 0 ? null : $"{Prose.List(found)}. {remedy} may give a better design.";
    }
}
