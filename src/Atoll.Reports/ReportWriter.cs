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
        Write(job, DesignReview.Of(job, design, tolerance), null, folder, InputsOf(job, design));

    /// <summary>The files of such a folder, the page first, for a caller that has no folder.</summary>
    /// <param name="pageAlone">The page is the only one, and names no other.</param>
    public static IReadOnlyList<ExportFile> FilesOf(DesignReview review, bool pageAlone)
    {
        var view = new DesignView(review, Poses, 0);
        List<ExportFile> exports =
            pageAlone ? [] : [.. ExportFile.AllOf(review, view.Motion), .. InputsOf(review.Job, review.Design)];
        return [new(PageFile, "The report", () => ReportPage.Write(review.Job, [view], null, exports)), .. exports];
    }

    private static List<ExportFile> InputsOf(Job job, Design design) =>
    [
        new(RunFolder.JobFile, "The job, with every default filled in", job.ToJson),
        new(DesignFile.FileName, "The design", () => JsonText.Write(DesignFile.Write(design, job.Mechanism))),
    ];

    /// <summary>
    /// A report ends every run, and most of its time goes on compilation, so a second thread shares it.
    /// </summary>
    private static List<string> Write(
        Job job, DesignReview? best, RunResult? result, string folder, List<ExportFile> exports)
    {
        var sensitivity = Task.Run(() => (best?.Sensitivity, best?.Band));

        // A user's own problem has nothing to draw, so its other designs are only rows of a table.
        var drawn = job.Mechanism.Specification.Statement is null ? result : null;
        var front = drawn?.Front is [_, _, ..] choice ? choice : [];
        if (drawn is null && result?.Front.Count > 0)
            exports.Add(new(ProblemTables.FrontFile, "Every design of the front", () => ProblemTables.Front(result)));
        List<DesignView> designs = [];
        if (best is not null)
        {
            var place = front.ToList().FindIndex(member => member.IsSameAs(best.Design));
            designs.Add(new(best, Poses, 0) { FrontPlace = place < 0 ? null : place + 1 });
            exports.InsertRange(0, ExportFile.AllOf(best, designs[0].Motion));
        }

        var texts = sensitivity.ContinueWith(_ => exports.ConvertAll(export => export.Text()), TaskScheduler.Default);
        var others = (front.Count > 0 ? front : drawn?.Alternatives.Take(MostAlternatives) ?? []).Index()
            .Where(each => front.Count == 0 || !each.Item.IsSameAs(best?.Design)).ToList();
        DesignView ViewOf((int Place, CheckedDesign Design) other, int index) =>
            new(DesignReview.Of(job, other.Design), PosesOfAlternative, index + 1)
            {
                FrontPlace = front.Count > 0 ? other.Place + 1 : null,
            };
        designs.AddRange(others.Select(ViewOf));
        var frontExports = Task.Run(() => designs.ForEach(design => WriteExports(design, folder)));

        List<string> paths =
            [Path.Combine(folder, PageFile), .. exports.Select(export => Path.Combine(folder, export.Name))];
        AtomicFile.Write(paths[0], ReportPage.Write(job, designs, result, exports));
        for (var index = 0; index < exports.Count; index++)
            WriteExport(paths[index + 1], texts.GetAwaiter().GetResult()[index]);
        frontExports.GetAwaiter().GetResult();
        return front.Count > 0 ? [.. paths, Path.Combine(folder, RunFolder.FrontFolder)] : paths;
    }

    private static void WriteExports(DesignView design, string folder)
    {
        foreach (var export in design.Exports)
            WriteExport(Path.Combine(folder, design.ExportFolder!, export.Name), export.Text());
    }

    private static void WriteExport(string path, string text)
    {
        AtomicFile.MakeFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.Write(path, text);
    }
}
