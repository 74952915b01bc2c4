using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Exports;
using Atoll.Reports.Pages;
using Atoll.Reports.Reviews;

namespace Atoll.Reports;

/// <summary>
/// Writes the page and the exports into a folder that exists. Each file is written whole or not at all; one that
/// cannot be ends the work with an <see cref="OutputException"/>.
/// </summary>
internal static class Report
{
    public const string PageFile = "report.html";
    public const string DesignName = "design.json";

    private const int Poses = 360, PosesOfAlternative = 120, MostAlternatives = 11;

    /// <returns>The paths written, the page first.</returns>
    public static IReadOnlyList<string> Write(RunResult result, string folder, Tolerance? tolerance = null)
    {
        List<DesignView> designs = [];
        if (result.Design is { } best)
        {
            // One tolerance for all, so that they can be compared.
            tolerance ??= Tolerance.For(result.Job.Mechanism, best);
            designs.Add(new(Review.Of(result.Job, best, tolerance), Poses, 0));
            foreach (var alternative in result.Alternatives.Take(MostAlternatives))
                designs.Add(new(Review.Of(result.Job, alternative.Design, tolerance), PosesOfAlternative, designs.Count));
        }

        return Write(result.Job, designs, result, folder, []);
    }

    /// <summary>For a design that no run found. The job and the design are kept too, so the folder stands by itself.</summary>
    /// <returns>The paths written, the page first.</returns>
    public static IReadOnlyList<string> Write(Job job, Design design, string folder, Tolerance? tolerance = null) =>
        Write(job, [new(Review.Of(job, design, tolerance), Poses, 0)], null, folder,
        [
            new(RunFolder.JobFile, job.ToJson(), "The job, with every default filled in"),
            new(DesignName, JsonText.Write(DesignFile.Write(design, job.Mechanism)), "The design"),
        ]);

    private static List<string> Write(Job job, List<DesignView> designs, RunResult? result, string folder, List<Export> files)
    {
        if (designs is [var first, ..])
            files.InsertRange(0, ExportsOf(first.Review, first.Motion));
        files.Insert(0, new(PageFile, ReportPage.Write(job, designs, result, files), ""));
        foreach (var file in files)
            AtomicFile.Write(Path.Combine(folder, file.Name), file.Text);
        return files.ConvertAll(file => Path.Combine(folder, file.Name));
    }

    private static List<Export> ExportsOf(Review review, Motion? motion)
    {
        List<Export> exports = [];
        var (name, unit) = (review.Job.Name, review.Job.LengthUnit);
        if (motion is not null)
        {
            exports.Add(new("mechanism.dxf", DxfDrawing.Write(name, motion, review.Targets, unit), "A layered drawing for CAD"));
            exports.Add(new("mechanism.svg", AnimatedSvg.Write(name, motion, review.Targets, unit), "The animation, for a README or a slide"));
            exports.Add(new("positions.csv", CsvTables.Positions(review, motion), "Every joint through the motion"));
        }

        exports.Add(new("dimensions.csv", CsvTables.Dimensions(review), "The dimensions at full precision"));
        if (review.Assessment.Misses.Count > 0)
            exports.Add(new("misses.csv", CsvTables.Misses(review), "The miss at every target"));
        return exports;
    }
}

/// <summary>A file beside the page.</summary>
internal sealed record Export(string Name, string Text, string Description);
