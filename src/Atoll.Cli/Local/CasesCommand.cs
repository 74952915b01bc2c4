using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Jobs;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Documents;

namespace Atoll.Cli.Local;

internal static class CasesCommand
{
    public static Command Create()
    {
        var id = new Argument<string?>("ID")
        {
            Description = "Print this case as a job file to edit.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("cases", "List the built-in cases, or print one.") { id, CommonOptions.Json };
        command.SetAction(parsed =>
        {
            var json = parsed.GetValue(CommonOptions.Json);
            if (parsed.GetValue(id) is not { } chosen)
                List(json);
            else
                Console.Out.Write(
                    json ? Job.FromJson(BuiltInCases.TextOf(chosen)).ToJson() : BuiltInCases.TextOf(chosen));
        });
        return command;
    }

    private static void List(bool json)
    {
        var cases = BuiltInCases.Ids.Select(JobDraft.OfCase).Select(draft => new JsonMap
        {
            ["id"] = draft.Name,
            [JobKeys.Mechanism] = JobResolver.FamilyOf(draft).Name,
            [JobKeys.Description] = draft[JobKeys.Description]?.AsText(JobKeys.Description).Trim(),
        });
        if (json)
            Console.Out.Write(JsonText.Write(cases));
        else
            ConsoleText.Table(cases.Select(each => each.Values.Select(value => $"{value}").ToArray()), indent: "");
    }
}
