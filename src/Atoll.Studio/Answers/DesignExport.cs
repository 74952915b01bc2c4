using System.IO.Compression;
using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Reports;
using Atoll.Reports.Exports;
using Atoll.Reports.Reviews;
using Microsoft.AspNetCore.Http;

namespace Atoll.Studio.Answers;

/// <summary>What <c>atoll evaluate --out</c> writes: one file of it, or an archive of a folder or of all.</summary>
internal static class DesignExport
{
    public const string Zip = "application/zip";

    public static IResult Of(DesignRequest request)
    {
        var (job, design) = request.Read("only");
        var (review, option) = (DesignReview.Of(job, design), request.Keys.Optional("only"));
        var only = option?.AsText("only");
        var files = ReportWriter.FilesOf(review, pageAlone: only is ReportWriter.PageFile);
        if (files.FirstOrDefault(file => file.Name == only) is { } single)
            return Results.File(Encoding.UTF8.GetBytes(single.Text()), null, Path.GetFileName(single.Name));
        var chosen = files.Where(file => only is null || file.Name.StartsWith($"{only}/", StringComparison.Ordinal))
            .ToList();
        return chosen.Count > 0 ? Results.File(Archive(chosen), Zip, $"{only ?? "design"}.zip")
            : only is RunFolder.PartsFolder ? throw WhyNoParts(review)
            : throw option!.Refuse("only", $"one of {MessageText.List(files.Select(file => file.Name))}");
    }

    private static InputException WhyNoParts(DesignReview review) => new(
        DesignVerdict.Of(review).Failures is [_, ..] failures
            ? $"This design cannot be made into parts. {string.Join(' ', failures)}"
            : "Only a planar linkage whose job has build.linkWidth has parts.",
        "only");

    private static byte[] Archive(List<ExportFile> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = archive.CreateEntry(file.Name).Open();
                entry.Write(Encoding.UTF8.GetBytes(file.Text()));
            }
        }

        return bytes.ToArray();
    }
}
