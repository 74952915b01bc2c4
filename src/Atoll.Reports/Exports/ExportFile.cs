using Atoll.Mechanisms.Model;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>A file beside the page.</summary>
internal sealed record ExportFile(string Name, string Description, Func<string> Text)
{
    public static List<ExportFile> AllOf(DesignReview review, Motion? motion)
    {
        var (name, targets, unit) = (review.Job.Name, review.Targets, review.Job.LengthUnit);
        List<ExportFile> exports = motion is null ? [] :
        [
            new("mechanism.dxf", "A layered drawing for CAD", () => DxfExport.Write(name, motion, targets, unit)),
            new("mechanism.svg", "The animation, for a README or a slide", () =>
                AnimatedSvg.Write(name, motion, targets, unit)),
            new("positions.csv", "Every joint through the motion", () => CsvTables.Positions(review, motion)),
        ];
        if (review.Assessment.Drawing is { } drawing)
            exports.Add(
                new("mechanism.yaml", "The drawing, to edit and evaluate", () => DrawingJob.Write(review, drawing)));
        exports.Add(new("dimensions.csv", "The dimensions at full precision", () => CsvTables.Dimensions(review)));
        if (review.Assessment.Misses.Count > 0)
            exports.Add(new("misses.csv", "The miss at every target", () => CsvTables.Misses(review)));
        return exports;
    }
}
