using System.CommandLine;
using System.Globalization;
using Atoll.Cli.Terminal;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies;
using Atoll.Reports;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Reporting;

/// <summary>The commands that write reports.</summary>
internal static class ReportCommands
{
    public static IEnumerable<Command> All() => [Create()];

    private static Command Create()
    {
        var path = new Argument<string>("FOLDER") { Description = "The folder of a run, or one that evaluate wrote." };
        var tolerance = new Option<string>("--tolerance")
        {
            Description =
                "How far each length may be off: in the job's unit (0.05), or as a percentage of itself (0.5%). "
                + "By default, a round figure near a thousandth of the longest.",
            HelpName = "AMOUNT",
        };
        var play = new Option<string>("--play")
        {
            Description = "By how much each hole is wider than its pin. By default build.fit, or else the tolerance.",
            HelpName = "LENGTH",
        };
        var alternative = new Option<string>("--alternative")
        {
            Description = "Write the report and exports of this alternative design, into FOLDER/alternative-N.",
            HelpName = "N",
        };
        var front = new Option<string>("--front")
        {
            Description = "Write the full report of this design of the front, into FOLDER/front/N.",
            HelpName = "N",
        };
        var command = new Command("report", "Write a run's report, animation, DXF and CSV files again.")
        {
            path, tolerance, play, alternative, front,
        };
        command.SetAction((parsed, interrupt) =>
            Task.FromResult(InterruptSignal.UnlessInterrupted(() => Report(parsed), interrupt)));
        return command;

        int Report(ParseResult parsed)
        {
            var stated = parsed.GetValue(tolerance) is { } text ? LengthTolerance.Parse(text, tolerance.Name) : null;
            if (parsed.GetValue(play) is { } looseness)
                stated = (stated ?? new(0)) with { Play = LengthTolerance.ParsePlay(looseness, play.Name) };
            var given = parsed.GetRequiredValue(path);

            // A shell completes to the file as readily as to its folder.
            if (File.Exists(given) && Path.GetFileName(given) is RunFolder.ResultFile or ReportWriter.PageFile)
                given = Path.GetDirectoryName(given) is { Length: > 0 } parent ? parent : ".";
            if (StudyFolder.Holds(given))
                throw new InputLocation(given).Refuse(
                    $"this is a comparison. atoll compare {ConsoleText.ShellQuote(given)} writes its reports again.");
            using var folder = RunFolder.Open(given);
            var (review, files) = (parsed.GetValue(alternative), parsed.GetValue(front)) switch
            {
                (null, null) => Write(folder, stated),
                ({ } number, null) => WriteOther(folder, number, ofFront: false, stated),
                (null, { } number) => WriteOther(folder, number, ofFront: true, stated),
                _ => throw new InputLocation(front.Name).Refuse($"give this or {alternative.Name}, but not both."),
            };
            foreach (var warning in review?.Warnings ?? [])
                ConsoleText.Line($"Warning: {warning}");
            if (review?.Sensitivity is { } sensitivity)
                ConsoleText.Line($"Tolerance: {sensitivity.Summary}");
            if (review?.Band is { } band)
                ConsoleText.Line($"Play: {band.Summary}");
            foreach (var file in files)
                ConsoleText.Line($"Wrote {file}");
            return ExitCode.Done;
        }
    }

    private static (DesignReview?, IReadOnlyList<string>) Write(RunFolder folder, LengthTolerance? tolerance)
    {
        if (!folder.HasResult && File.Exists(folder.PathOf(DesignFile.FileName)))
        {
            var job = folder.ReadJob();
            var design = DesignFile.Load(folder.PathOf(DesignFile.FileName), job.Mechanism).Design;
            return (DesignReview.Of(job, design, tolerance), ReportWriter.Write(job, design, folder.Path, tolerance));
        }

        var result = ReadResult(folder);
        return (
            result.Design is { } best ? DesignReview.Of(result.Job, best, tolerance) : null,
            ReportWriter.Write(result, folder.Path, tolerance));
    }

    private static (DesignReview?, IReadOnlyList<string>) WriteOther(
        RunFolder folder, string number, bool ofFront, LengthTolerance? tolerance)
    {
        var result = ReadResult(folder);
        var (designs, option, none, what) = ofFront
            ? (result.Front, "--front", "has no front", "designs on the front")
            : (result.Alternatives, "--alternative", "kept no alternative designs", "alternatives");
        if (!int.TryParse(number, CultureInfo.InvariantCulture, out var rank) || rank < 1 || rank > designs.Count)
        {
            throw new InputLocation(option).Refuse(designs.Count == 0
                ? $"this run {none}."
                : $"{MessageText.Quote(number)} is not one of this run's {what}. "
                    + $"Give a whole number from 1 to {designs.Count}.");
        }

        var design = designs[rank - 1].Design;
        var target = AtomicFile.MakeFolder(
            folder.PathOf(ofFront ? Path.Combine(RunFolder.FrontFolder, $"{rank}") : $"alternative-{rank}"));
        return (
            DesignReview.Of(result.Job, design, tolerance), ReportWriter.Write(result.Job, design, target, tolerance));
    }

    private static RunResult ReadResult(RunFolder folder) => folder.HasResult
        ? folder.ReadResult()
        : throw new InputLocation(folder.Path).Refuse(
            $"this folder holds no {RunFolder.ResultFile}. If its run was cut short, finish it with atoll resume.");
}
