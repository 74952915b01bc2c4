using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Exports;
using Atoll.Reports.Pages;
using Atoll.Reports.Reviews;

namespace Atoll.Reports;

/// <summary>
/// Writes the page and the exports into a folder that exists. Each file is written whole or not at all; one that
/// cannot be ends the work with an <see cref="OutputException"/>.
/// </summary>
internal static class ReportWriter
{
    public const string PageFile = "report.html";

    private const int Poses = 360, PosesOfAlternative = 120, MostAlternatives = 11;

    /// <returns>The paths written, the page first.</returns>
    public static IReadOnlyList<string> Write(RunResult result, string folder, LengthTolerance? tolerance = null)
    {
        var best = result.Design is { } design ? DesignReview.Of(result.Job, design, tolerance) : null;
        return Write(result.Job, best, result, folder, []);
    }

    /// <summary>
    /// For a design that no run found. The job and the design are kept too, so the folder stands by itself.
    /// </summary>
    /// <returns>The paths written, the page first.</returns>
    public static IReadOnlyList<string> Write(
        Job job, Design design, string folder, LengthTolerance? tolerance = null) =>
        Write(job, DesignReview.Of(job, design, tolerance), null, folder,
        [
            new(RunFolder.JobFile, "The job, with every default filled in", job.ToJson),
            new(DesignFile.FileName, "The design", () => JsonText.Write(DesignFile.Write(design, job.Mechanism))),
        ]);

    /// <summary>
    /// A report ends every run, and most of its time goes on compilation, so a second thread shares it.
    /// </summary>
    private static List<string> Write(
        Job job, DesignReview? best, RunResult? result, string folder, List<ExportFile> exports)
    {
        var sensitivity = Task.Run(() => best?.Sensitivity);
        List<DesignView> designs = [];
        if (best is not null)
        {
            designs.Add(new(best, Poses, 0));
            exports.InsertRange(0, ExportsOf(best, designs[0].Motion));
        }

        var texts = sensitivity.ContinueWith(_ => exports.ConvertAll(export => export.Text()), TaskScheduler.Default);
        foreach (var alternative in result?.Alternatives.Take(MostAlternatives) ?? [])
            designs.Add(new(DesignReview.Of(job, alternative), PosesOfAlternative, designs.Count));

        List<string> paths =
            [Path.Combine(folder, PageFile), .. exports.Select(export => Path.Combine(folder, export.Name))];
        AtomicFile.Write(paths[0], ReportPage.Write(job, designs, result, exports));
        for (var index = 0; index < exports.Count; index++)
            AtomicFile.Write(paths[index + 1], texts.GetAwaiter().GetResult()[index]);
        return paths;
    }

    private static List<ExportFile> ExportsOf(DesignReview review, Motion? motion)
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
