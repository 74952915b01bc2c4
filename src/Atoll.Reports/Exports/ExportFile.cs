using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>A file beside the page.</summary>
/// <param name="Name">It may begin with a folder.</param>
internal sealed record ExportFile(string Name, string Description, Func<string> Text)
{
    /// <param name="solids">False leaves out the meshes, which take megabytes.</param>
    public static List<ExportFile> AllOf(DesignReview review, Motion? motion, bool solids = true)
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
        if (motion is not null && review.NewLoadAnalysis() is { } loads)
            exports.Add(new(
                "pin-forces.csv", "The input's effort and every pin's force", () =>
                    CsvTables.Loads(review, motion, loads)));
        if (review.Kit is { } kit)
            exports.AddRange(PartsOf(review, kit, solids)
                .Select(file => file with { Name = $"{RunFolder.PartsFolder}/{file.Name}" }));
        return exports;
    }

    private static IEnumerable<ExportFile> PartsOf(DesignReview review, PartsKit kit, bool solids)
    {
        var unit = review.Job.LengthUnit;
        yield return new("sheet.dxf", "The parts, laid out for cutting", () => SheetDxf.Write(kit, unit));
        yield return new("sheet.svg", "The same, at true size", () => SheetSvg.Write(review.Job.Name, kit, unit));
        yield return new("list.csv", "The parts, pins and spacers", () => CsvTables.Parts(review, kit));
        if (!solids)
            yield break;
        yield return new("assembly.stl", "All of them, put together", () => StlExport.Assembly(kit));
        foreach (var (index, part) in kit.Parts.Index())
            yield return new(
                PartsListItem.FileOf(index), $"The part {part.Name}, to print", () => StlExport.Part(kit, index));
    }
}
