using System.Text;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Exports;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>
/// report.html. It reads in full without its script, which only moves the pictures and swaps the designs.
/// </summary>
internal static class ReportPage
{
    private const int MostColumns = 8;

    /// <param name="designs">Best first; none if the search scored none.</param>
    /// <param name="result">Null for a design that the user gave.</param>
    public static string Write(Job job, List<DesignView> designs, RunResult? result, IReadOnlyList<ExportFile> exports)
    {
        // The best design comes last, since it waits for its sensitivity.
        var templates = string.Concat(designs.Skip(1).Select(design => $"<template>{design.ToHtml()}</template>\n"));
        var search = result is null ? "" : SearchSection.Write(result);
        var about = string.Join(" · ", new[]
        {
            job.Family.Name,
            job.Targets.Count > 0 ? MessageText.Count(job.Targets.Count, "target") : null,
            job.Description,
        }.OfType<string>());
        var body = new StringBuilder($"<header><div><h1>{Escape(job.Name)}</h1><p>{Escape(about)}</p></div>");
        body.Append(DesignSelector(designs)).Append("</header>\n<main>");
        if (result is { Status: not "finished" })
        {
            var state = result.Stop == StopReason.Failed ? $"failed. {result.Error}" : $"was {result.Status}.";
            body.Append("<p class=\"verdict warn unfinished\">This run ").Append(Escape(state))
                .Append(" What follows is the best so far.</p>");
        }

        var offersChoice = designs.Exists(design => design.FrontPlace is not null);
        body.Append(offersChoice ? FrontSection.Write(result!, designs) : "");
        body.Append(designs.Count > 0
            ? job.Mechanism.Specification.Statement is null
                ? designs[0].ToHtml(Advice(designs))
                : ProblemSection.Write(designs[0].Review, result)
            : "<div class=\"verdict bad\"><strong>No design</strong><p>The search could score none.</p></div>");
        if (designs.Count > 1 && !offersChoice)
            body.Append(Alternatives(designs, result?.Alternatives.Count ?? 0));
        body.Append(search).Append(Files(job, result, exports)).Append("</main>\n").Append(templates);
        body.Append("<footer>Written by Atoll ").Append(typeof(ReportPage).Assembly.GetName().Version?.ToString(3));
        body.Append(result is null ? "" : $" for the run {Escape(result.RunId)}").Append(".</footer>");
        return HtmlDocument.Html(job.Name, body.ToString(), "sketch.css", "report.css", "report.js");
    }

    /// <summary>To be run in the report's folder. It holds no free text, so it is safe to paste.</summary>
    private static string RepeatCommand(Job job, RunResult? result)
    {
        var program = job.Program is { } name ? $" --program {name}=COMMAND" : "";
        if (result is null)
            return $"atoll evaluate {RunFolder.JobFile} --design {DesignFile.FileName}{program}";

        // Where a clock or a person can stop a run, only the count of epochs stops it at the same place again.
        var timed = result.Job.Search.Stop.Seconds is not null;
        var stop = result.Epochs > 0 && (timed || result.Status != "finished") ? $" --epochs {result.Epochs}" : "";
        var untimed = timed && stop.Length > 0 ? " --set search.time=null" : "";
        return $"atoll run {RunFolder.JobFile}{stop}{untimed}{program}";
    }

    private static string DesignSelector(List<DesignView> designs)
    {
        if (designs.Count < 2)
            return "";
        var options = designs.Select(
            design => $"<option>{design.Name} ({NumberFormat.Short(design.Review.Assessment.Objective)})</option>");
        return $"""
            <label class="chooser">Showing
            <select id="design" autocomplete="off">{string.Concat(options)}</select></label>
            """;
    }

    /// <summary>The least error often comes with a warning that a design almost as good is free of.</summary>
    private static string Advice(List<DesignView> designs)
    {
        var best = designs[0].Review.Assessment.Objective;
        var rank = designs.FindIndex(design => design.Review.Warnings.Count == 0);
        var loss = rank < 1 ? double.NaN : Math.Abs(designs[rank].Review.Assessment.Objective / best - 1);
        if (!(loss <= 0.5) || designs[0].Review.Assessment.Warnings.Count == 0)
            return "";
        var price = loss < 1e-4 ? "the same objective" : $"an objective {NumberFormat.Short(100 * loss, 2)}% worse";
        return $"<p class=\"advice\">{ShowButton(designs, rank)} has no warnings, and {price}.</p>";
    }

    private static string ShowButton(List<DesignView> designs, int rank) =>
        $"<button type=\"button\" data-show=\"{rank}\">{designs[rank].Name}</button>";

    private static string Alternatives(List<DesignView> designs, int kept)
    {
        var best = designs[0].Review;
        var kind = MissKind.In(best.Assessment).FirstOrDefault();
        var transmits = Transmission(best) is not null;
        var drawn = best.Job.Family.TakesDrawing;
        var mixed = designs.Exists(design => LinksOf(design.Review) != LinksOf(best));

        // Every variable if there is room, and otherwise the links.
        var variables = best.Variables;
        var shown = variables.Count <= MostColumns
            ? [.. Enumerable.Range(0, variables.Count)]
            : LengthTolerance.Lengths(best.Variables);
        shown = shown[..Math.Min(shown.Count, MostColumns)];
        var table = new HtmlTable(
        [
            "Design", "Objective", kind is null ? null : best.Units.Heading("Largest miss", kind.Quantity),
            transmits ? "Least transmission (°)" : null, "Warnings",
            drawn ? best.Units.Heading("Size", Quantity.Length) : null, mixed ? "Links" : null,
            .. shown.Select(index => best.Units.Heading(variables[index].Name, variables[index].Quantity)),
        ]);
        for (var rank = 0; rank < designs.Count; rank++)
        {
            var review = designs[rank].Review;

            // In another layout a name such as O-B is another link, or none.
            var alike = LinksOf(review) == LinksOf(best)
                && review.Variables.Select(each => each.Name).SequenceEqual(variables.Select(each => each.Name));
            table.Add(
            [
                new(ShowButton(designs, rank)),
                HtmlCell.Number(
                    NumberFormat.AlignedWith(review.Assessment.Objective, Math.Abs(best.Assessment.Objective), 5)),
                kind is null ? null : HtmlCell.Number(kind.Worst(review.Assessment), 3),
                transmits ? HtmlCell.Number(NumberFormat.AlignedWith(Transmission(review) ?? double.NaN, 90)) : null,
                HtmlCell.Number(review.Warnings.Count),
                drawn ? HtmlCell.Number(SizeOf(review)) : null,
                mixed ? HtmlCell.Text(LinksOf(review)) : null,
                .. shown.Select(index => alike ? HtmlCell.Number(review.Design.Values[index]) : HtmlCell.Number("")),
            ]);
        }

        var more = kept >= designs.Count ? $" {RunFolder.ResultFile} has all {kept}." : "";
        return $"""
            <section class="alternatives"><h2>Alternative designs</h2>
            <p>Each passes the checks. One with a slightly larger error may be easier to build.{more}</p>
            {table.ToHtml("Designs", "designs")}
            </section>
            """;
    }

    private static double SizeOf(DesignReview review) =>
        review.Assessment.Figures.FirstOrDefault(figure => figure.Name == "size")?.Value ?? double.NaN;

    /// <summary>Such as <c>OB BCP QC</c>; null in a family that has only one layout.</summary>
    private static string? LinksOf(DesignReview review) => review.Design.Drawing is { } drawing
        ? string.Join(
            ' ', drawing.Links.Select(link => string.Concat(link.Joints.Select(joint => drawing.Joints[joint].Name))))
        : null;

    private static double? Transmission(DesignReview review) =>
        review.Assessment.Checks.FirstOrDefault(check => check.Name == "minTransmission")?.Value;

    private static string Files(Job job, RunResult? result, IReadOnlyList<ExportFile> exports)
    {
        if (exports.Count == 0 && result is null)
            return "";
        var table = new HtmlTable();
        foreach (var export in exports)
            Add(export.Name, export.Description);
        if (result is not null)
            Add(RunFolder.ResultFile, "The whole result, for scripts");
        var (heading, promise) = result is null
            ? ("Check it again", "In this report's folder:")
            : ("Repeat this run", "In this report's folder, this gives the same design on any machine:");
        return $"""
            <section class="split">
            <div><h2>{heading}</h2><p>{promise}</p>
            <pre><code id="repeat">{RepeatCommand(job, result)}</code></pre></div>
            <div><h2>Files beside this one</h2>{table.ToHtml("Files", "files")}</div>
            </section>
            """;

        void Add(string file, string description) =>
            table.Add(new HtmlCell($"<a href=\"{file}\">{file}</a>"), HtmlCell.Text(description));
    }
}
