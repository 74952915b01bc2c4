using System.CommandLine;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Parts;

namespace Atoll.Cli.Terminal;

/// <summary>
/// INPUT and the options that override a job's keys. They are read as text and checked like the keys themselves, so
/// a mistake gets the same message in either place.
/// </summary>
internal sealed class JobOptions
{
    private readonly List<(Option<string> Option, string Key)> keyed = [];

    private readonly Option<bool> noPolish = new("--no-polish")
    {
        Description = "Evolve only: no informed start, no local finish and no restarts.",
    };

    private readonly Option<string> build = new("--build")
    {
        Description = "Give the links layers, and export parts with this width, pin diameter and thickness.",
        HelpName = "WIDTH,PIN,THICKNESS",
    };

    private readonly Option<string[]> set = new("--set")
    {
        Description =
            "Set any job key, such as constraints.minTransmission=40 or 'bounds.r1=[20, 200]'. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    /// <summary>Adds INPUT and the options to <paramref name="command"/>.</summary>
    /// <param name="search">False for a command that does not search.</param>
    /// <param name="except">
    /// Options, such as <c>--algorithms</c>, to which the command gives a meaning of its own.
    /// </param>
    public JobOptions(Command command, bool search = true, params string[] except)
    {
        command.Add(Input);
        if (search)
        {
            Add("--seed", "N", SearchSettings.SeedSetting.Key, SearchSettings.SeedSetting.Description);
            Add("--islands", "N", SearchSettings.IslandsSetting.Key, SearchSettings.IslandsSetting.Description);
            Add("--population", "N", SearchSettings.PopulationSetting.Key,
                SearchSettings.PopulationSetting.Description);
            Add("--algorithms", "A,B", SearchSettings.AlgorithmsSetting.Key,
                $"Dealt to the islands in turn: any of {string.Join(", ", SearchSettings.AlgorithmsSetting.Choices)}.");
            Add("--topology", "NAME", SearchSettings.TopologySetting.Key,
                $"Who sends migrants to whom: {SearchSettings.TopologySetting.Allowed}.");
            command.Add(noPolish);
            Add("--evaluations", "N", StoppingRule.EvaluationsSetting.Key, StoppingRule.EvaluationsSetting.Description);
            Add("--epochs", "N", StoppingRule.EpochsSetting.Key, StoppingRule.EpochsSetting.Description);
            Add("--time", "SECONDS", StoppingRule.SecondsSetting.Key, StoppingRule.SecondsSetting.Description);
            Add("--target", "OBJECTIVE", StoppingRule.TargetSetting.Key, StoppingRule.TargetSetting.Description);
            Add("--layout", "NAME", DrawingTask.LayoutName.Key,
                $"Search any linkage: {DrawingTask.LayoutName.Allowed}.");
            Add("--input", "NAME", DrawingTask.Input.Key, DrawingTask.Input.Description);
            Add("--max-links", "N", DrawingTask.MaxLinks.Key, DrawingTask.MaxLinks.Description);
            Add("--trade-off", "A,B", DrawingTask.TradeOff.Key,
                $"Trade the fit against one or two of {string.Join(", ", DrawingTask.TradeOff.Choices)}.");
            Add("--good-enough", "MISS", DrawingTask.GoodEnough.Key, DrawingTask.GoodEnough.Description);
            Add("--start", "FILE", JobKeys.Start, "A design or result to improve on; it joins the first population.");
        }

        Add("--mechanism", "NAME", JobKeys.Mechanism, "The kind of mechanism; four-bar unless the job says otherwise.");
        command.Add(build);
        command.Add(set);
        Add("--sheet", "NAME", "table.sheet", "The sheet of a workbook, by name or by number from 1.");
        Add("--curve", "N|NAME", TableOptions.CurveKey,
            "One of a file's several curves, by number from 1 or by name. 1+2 or all joins them.");
        Add("--order", "NAME", TableOptions.OrderKey,
            "The order of travel of the rows: given, nearest (along the curve that they lie on) or time.");
        Add("--samples", "N", TableOptions.SamplesKey, "About how many targets to take from a curve in SVG or DXF.");
        Add("--columns", "x,y,...", TableOptions.ColumnsKey, "What each column of the table holds; - skips one.");
        Add("--delimiter", "NAME", "table.delimiter",
            "Between the table's cells: comma, semicolon, tab, space or bar.");
        Add("--decimal", "NAME", "table.decimal", "The table's decimal mark: point or comma.");
        Add("--encoding", "NAME", "table.encoding",
            "The code page of a file that is not Unicode, such as windows-1251.");

        void Add(string name, string value, string key, string description)
        {
            if (except.Contains(name))
                return;
            keyed.Add((new(name) { Description = description, HelpName = value }, key));
            command.Add(keyed[^1].Option);
        }
    }

    public Argument<string> Input { get; } = new("INPUT")
    {
        Description = "A built-in case's id, a job file, a table or drawing of targets, or - for standard input.",
    };

    /// <summary>A job to search. One that can only be evaluated is refused here, before anything is written.</summary>
    public Job Load(ParseResult parsed, CancellationToken interrupt)
    {
        var job = InterruptSignal.UnlessInterrupted(
            () => JobLoader.Load(parsed.GetRequiredValue(Input), Overrides(parsed)), interrupt);
        _ = job.Plan;
        return job;
    }

    /// <summary>By job key, as <see cref="JobLoader.Load"/> and <see cref="Job.With"/> take them.</summary>
    public Dictionary<string, object?> Overrides(ParseResult parsed)
    {
        var overrides = new Dictionary<string, object?>(JobKeys.Comparer);
        foreach (var assignment in parsed.GetValue(set) ?? [])
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value])
                throw new InputLocation(set.Name).Refuse(
                    $"found {MessageText.Quote(assignment)}, but it must be KEY=VALUE, such as search.seed=1.");
            overrides[key] = DocumentReader.ParseValue(value, set.Name);
        }

        foreach (var (option, key) in keyed)
        {
            if (parsed.GetValue(option) is { } text)
                overrides[key] = DocumentReader.ParseValue(text, option.Name);
        }

        if (parsed.GetValue(build) is { } sizes)
        {
            if (sizes.Split(',').Length != 3)
                throw new InputLocation(build.Name).Refuse(
                    $"found {MessageText.Quote(sizes)}, but it must be a link's width, a pin's diameter and a "
                        + $"thickness, such as 12,4,3.");
            Setting[] settings = [BuildSizes.LinkWidthSetting, BuildSizes.PinSetting, BuildSizes.ThicknessSetting];
            foreach (var (setting, size) in settings.Zip(sizes.Split(',')))
                overrides[setting.Key] = DocumentNode.Of(size.Trim(), new(build.Name));
        }

        if (parsed.GetValue(noPolish))
        {
            // A resolved job has restarts filled in, so they no longer follow polish by themselves.
            overrides[SearchSettings.PolishSetting.Key] = DocumentNode.Of(false, new(noPolish.Name));
            overrides.TryAdd(SearchSettings.RestartsSetting.Key, DocumentNode.Of(false, new(noPolish.Name)));
        }

        return overrides;
    }
}
