using System.CommandLine;
using Atoll.Cli.Remote;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Membership;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies;
using Atoll.Reports.Studies;

namespace Atoll.Cli.Studies;

/// <summary>The commands that compare search settings.</summary>
internal static class StudyCommands
{
    private static readonly Option<bool> Polish = new("--polish")
    {
        Description =
            "Compare with informed starts, polishing and restarts, as a plain run has them. The default is bare.",
    };

    private static readonly Option<string> Target = new("--target")
    {
        Description = "What counts as success; it stops no run. By default, within 1% of the best that any run finds.",
        HelpName = "OBJECTIVE",
    };

    /// <summary>By the key of a study file that each one overrides.</summary>
    private static readonly Dictionary<string, Option<string>> Keyed = new()
    {
        [StudyLoader.Contestants] = new("--algorithms")
        {
            Description = $"The contestants: any of {string.Join(", ", SearchSettings.AlgorithmsSetting.Choices)}, "
                + "and by default all. de+tlbo is one contestant with mixed islands.",
            HelpName = "A,B,C",
        },
        [Study.RunsSetting.Key] = OptionFor(Study.RunsSetting, "N"),
        [Study.LevelSetting.Key] = OptionFor(Study.LevelSetting, "P"),
        [Study.DigitsSetting.Key] = OptionFor(Study.DigitsSetting, "N"),
    };

    public static IEnumerable<Command> All()
    {
        Command command = new("compare", "Compare algorithms or settings over many independent runs, with statistics.");
        foreach (var option in Keyed.Values.Concat<Option>([Target, Polish]))
            command.Add(option);
        var options = new JobOptions(command, search: true, "--algorithms", Target.Name);
        options.Input.Description =
            "A built-in case's id, a job file, a table of targets, a study file, or a comparison's folder.";
        command.Add(CommonOptions.Threads);
        command.Add(CommonOptions.Out);
        command.Add(CommonOptions.Json);
        command.Add(ProgramOption.Option);
        var server = new ServerOptions();
        server.AddTo(command);
        command.SetAction(async (parsed, interrupt) =>
        {
            // Whatever can be refused is, before a folder is made.
            _ = CommonOptions.ThreadsOf(parsed);
            using var client = server.IsGiven(parsed) ? server.Connect(parsed) : null;
            if (client is not null)
                ServerOptions.RefuseLocal(parsed, ProgramOption.Option);
            using var folder = FolderFor(parsed, options, isLocal: client is null);
            return client is null
                ? await StudySession.RunHereAsync(folder, parsed, interrupt)
                : await StudySession.RunAsync(
                    new(folder), new ClusterRunExecutor(client).ExecuteAsync, parsed, server.Repeat(parsed), interrupt);
        });
        return [command];
    }

    private static Option<string> OptionFor(Setting setting, string value) => new($"--{setting.Key}")
    {
        Description = setting.Description + (setting.Default is null ? "" : $" {setting.Default} by default."),
        HelpName = value,
    };

    private static StudyFolder FolderFor(ParseResult parsed, JobOptions options, bool isLocal)
    {
        var input = parsed.GetRequiredValue(options.Input);
        var own = Keyed.Where(pair => parsed.GetValue(pair.Value) is not null)
            .ToDictionary(
                pair => pair.Key, pair => DocumentReader.ParseValue(parsed.GetValue(pair.Value)!, pair.Value.Name));
        var overrides = options.Overrides(parsed);
        if (parsed.GetValue(Target) is { } target)
            overrides[StoppingRule.TargetSetting.Key] = DocumentReader.ParseValue(target, Target.Name);
        if (parsed.GetValue(Polish) && !overrides.TryAdd(SearchSettings.PolishSetting.Key, true))
            throw new InputLocation(Polish.Name).Refuse(
                "another option also says whether to polish. Give only one of them.");

        var output = parsed.GetValue(CommonOptions.Out);
        if (!StudyFolder.Holds(input) || BuiltInCases.Find(input) is not null)
        {
            var study = StudyLoader.Load(input, own, overrides) with { SearchCode = SearchCode.Current };
            ProgramOption.Check(parsed, isLocal ? study.Jobs : []);
            return StudyFolder.Begin(output, study, StudyReport.FileNames);
        }

        return own.Count == 0 && overrides.Count == 0 && output is null
            ? StudyFolder.Open(input)
            : throw new InputLocation(input).Refuse(
                "a folder is continued as it was begun. To change --runs, --target, --level or --digits, "
                + "repeat the first command with --out naming this folder.");
    }
}
