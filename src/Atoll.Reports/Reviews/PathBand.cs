using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Statics;

namespace Atoll.Reports.Reviews;

/// <summary>A planar design's <see cref="ToleranceBand"/>, for the tolerance and the play that apply.</summary>
/// <param name="Summary">One plain sentence.</param>
internal sealed record PathBand(ToleranceBand Band, string Summary)
{
    /// <summary>
    /// Null unless it is a planar linkage that gets through its travel. The play is the job's fit unless it is stated,
    /// and without either as large as the tolerance.
    /// </summary>
    public static PathBand? Of(
        Mechanism mechanism, Design design, Assessment assessment, LengthTolerance? stated, double? fit,
        UnitFormat units)
    {
        var variables = mechanism.VariablesOf(design);
        if (assessment.Drawing is not { } drawing
            || LengthTolerance.For(variables, design, stated) is not { } given)
        {
            return null;
        }

        var tolerance = given.Of(drawing.LinkLengths().DefaultIfEmpty(drawing.Size()).Max());
        var play = stated?.Play ?? (fit > 0 ? fit.Value : tolerance);
        if (ToleranceBand.Of(drawing, mechanism.Specification.Targets, tolerance, play) is not { } band
            || band.Link == drawing.Input.Joints)
        {
            return null;
        }

        var (quantity, subject) = band.Link is { } link
            ? (Quantity.Angle, $"{drawing.Chain(link)} may be off")
            : (Quantity.Length, $"{drawing.Chain(drawing.Point!.Value)} may stray from its path");
        return new(
            band,
            $"With lengths and pivots within {units.Show(tolerance, Quantity.Length)} and "
            + $"{units.Show(play, Quantity.Length)} of play in each hole, {subject} by about "
            + $"{units.Show(band.Sections.Max(each => each.Likely), quantity, 2)}, "
            + $"and at worst {units.Show(band.Sections.Max(each => each.Worst), quantity, 2)}.");
    }
}
