using System.Runtime.CompilerServices;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Statics;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Reviews;

/// <summary>What a designer should know of one design before building it. All its text is plain.</summary>
internal sealed class DesignReview
{
    /// <summary>A variable this close to a bound, as a share of its range, was stopped by it.</summary>
    private const double OnBound = 1e-4;

    // A run's summary, result and report each ask about the same design, and its sensitivity costs many assessments.
    private static readonly ConditionalWeakTable<Design, DesignReview> LatestByDesign = [];

    private readonly LengthTolerance? tolerance;
    private readonly Lazy<ToleranceSensitivity?> sensitivity;
    private readonly Lazy<PathBand?> band;

    private DesignReview(Job job, CheckedDesign design, LengthTolerance? tolerance)
    {
        (Job, Design, Assessment, this.tolerance) = (job, design.Design, design.Assessment, tolerance);
        (Units, Variables) = (new(job.LengthUnit), Mechanism.VariablesOf(Design));
        sensitivity = new(() => ToleranceSensitivity.Of(Mechanism, Design, Assessment, tolerance, Units));
        var sizes = BuildSizes.Of(Mechanism.Values);
        band = new(() => PathBand.Of(Mechanism, Design, Assessment, tolerance, sizes?.Fit, Units));
        Kit = sizes is not null && Assessment.Drawing is { } drawing ? PartsKit.Of(drawing, sizes) : null;
        PathSize = BoundingBox.Of(Targets).Size.Length();
        Looseness = FitLooseness.Of(Targets, Assessment, PathSize > 0 ? PathSize : TargetExtent.Of(Targets)?.Size ?? 0);
        List<string> warnings =
        [
            .. Assessment.Warnings,
            .. Looseness.Where(each => each.Share > FitLooseness.Loose)
                .Select(each => $"The fit is loose: the largest miss is {each.Amount}."),
        ];
        if (Mechanism.TradeOff is { GoodEnough: { } enough } tradeOff && !tradeOff.IsMetBy(Assessment)
            && TradeOff.WorstMiss(Assessment) is { } worst)
        {
            warnings.Add(
                $"It is not good enough: it misses by {Units.Show(worst.Value, worst.Quantity)}, and goodEnough is "
                + $"{Units.Show(enough, worst.Quantity)}. More links or a longer search may get there.");
        }

        if (Kit is { } parts)
            warnings.AddRange(WarningsOf(parts));

        // The bounds of a user's own problem are a part of it, and no guess that wider ones could mend.
        if (Mechanism.Specification.Statement is null && OnBounds() is { } bounds)
            warnings.Add(bounds);
        Warnings = warnings;
    }

    public Job Job { get; }

    public Mechanism Mechanism => Job.Mechanism;

    public IReadOnlyList<Target> Targets => Mechanism.Specification.Targets;

    public UnitFormat Units { get; }

    public Design Design { get; }

    /// <summary>One for each of the design's values.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    public Assessment Assessment { get; }

    /// <summary>An angle, or the length of an actuator's stroke.</summary>
    public Quantity InputQuantity => Design.Drawing is { HasCrank: false } ? Quantity.Position : Quantity.Angle;

    /// <summary>The diagonal of the box round the targets' positions; zero if they have none.</summary>
    public double PathSize { get; }

    public IReadOnlyList<FitLooseness> Looseness { get; }

    /// <summary>The family's own warnings, then a loose fit, then variables on their bounds.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Worked out when first asked for.</summary>
    public ToleranceSensitivity? Sensitivity => sensitivity.Value;

    /// <summary>Likewise.</summary>
    public PathBand? Band => band.Value;

    /// <summary>Null unless the job has <c>build</c> and the design can be built.</summary>
    public PartsKit? Kit { get; }

    /// <summary>For one thread's use; null unless the job has a load and the design can move it.</summary>
    public LoadAnalysis? NewLoadAnalysis() => AppliedLoad.Of(Mechanism.Values) is { } load
        && Assessment.Figures.Any(figure => figure.Name == LoadAnalysis.PeakFigure)
        ? new(LinkageMovement.Follow(Assessment.Drawing!)!, load, InputScale.FromDrawnPose(Assessment.Drawing!))
        : null;

    /// <param name="tolerance">By default, <see cref="LengthTolerance.For"/> the design.</param>
    /// <param name="assessment">Its mechanism's, if that has been made already.</param>
    public static DesignReview Of(
        Job job, Design design, LengthTolerance? tolerance = null, Assessment? assessment = null)
    {
        if (LatestByDesign.TryGetValue(design, out var review) && review.Job == job && review.tolerance == tolerance)
            return review;
        review = new(job, new(design, assessment ?? job.Mechanism.Assess(design)), tolerance);
        LatestByDesign.AddOrUpdate(design, review);
        return review;
    }

    /// <param name="design">As its mechanism assessed it.</param>
    public static DesignReview Of(Job job, CheckedDesign design) => Of(job, design.Design, null, design.Assessment);

    /// <summary>With all the warnings that a report gives.</summary>
    public CheckedDesign WithWarnings() => new(Design, Assessment with { Warnings = Warnings });

    /// <summary>"lower" or "upper" if a variable lies on a bound that could be moved; otherwise null.</summary>
    public string? BoundOf(int index)
    {
        var (variable, value) = (Variables[index], Design.Values[index]);
        var range = variable.Range;
        var angle = variable.Quantity == Quantity.Angle;
        if (variable.PerTarget || range.IsFixed || double.IsInfinity(range.Width)
            || (angle && range.Width >= 360 - 1e-6))
            return null;
        var weightless = variable.Quantity == Quantity.Mass && range.Lower == 0;
        return Near(range.Upper) ? "upper" : Near(range.Lower) && !weightless ? "lower" : null;

        bool Near(double bound) =>
            Math.Abs(angle ? Math.IEEERemainder(value - bound, 360) : value - bound) <= OnBound * range.Width;
    }

    private IEnumerable<string> WarningsOf(PartsKit parts)
    {
        var (sizes, drawing) = (parts.Sizes, parts.Drawing);
        var cramped = parts.Pins.Where(pin => pin.Spacers.Any(spacer => spacer.Diameter < 1.2 * pin.Diameter + sizes.Fit
            && spacer.Diameter < sizes.SpacerFor(pin.Diameter))).Select(pin => pin.Joint).ToList();
        if (cramped.Count > 0)
            yield return $"A link passes so near to the pin at {drawing.NamesOf(cramped)} that a spacer hardly fits.";
        if (sizes.Sheet is { } sheet && CuttingSheet.Of(parts).Width is var width && width > sheet)
            yield return $"The longest part needs a sheet of {Units.Show(width, Quantity.Length, 4)}, which is wider "
                + $"than build.sheet.";
    }

    private string? OnBounds()
    {
        List<string> found = [];
        for (var index = 0; index < Variables.Count; index++)
        {
            var variable = Variables[index];
            if (BoundOf(index) is not { } side)
                continue;
            var bound = side == "lower" ? variable.Range.Lower : variable.Range.Upper;
            var subject = found.Count == 0 ? $"{variable.Name} is" : variable.Name;
            found.Add($"{subject} on its {side} bound of {Units.Show(bound, variable.Quantity, 4)}");
        }

        var remedy = found.Count == 1 ? "A wider bound" : "Wider bounds";
        return found.Count == 0 ? null : $"{MessageText.JoinWithAnd(found)}. {remedy} may give a better design.";
    }
}
