using Atoll.Evolution.Outputs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Formulas;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Programs;
using Atoll.Mechanisms.Statements;
using static Atoll.Mechanisms.Statements.ProblemStatement;

namespace Atoll.Jobs;

/// <summary>A user's own problem as a job holds it.</summary>
internal static class StatementFormat
{
    /// <summary>Characters, in all of a job's formulas together.</summary>
    public const int LongestFormulas = 200_000;

    /// <summary>So that a step or a reflection at a bound cannot overflow.</summary>
    private const double LargestValue = 1e100;

    private const int MostChoices = 10_000;

    private const string VariableForms = "[low, high], {range: [low, high], step: 1}, {values: [...]} or one number";

    public static ProblemStatement Read(JobDraft draft, Family family)
    {
        if (draft.Entries.FirstOrDefault(entry => JobKeys.IsUnder(entry.Key, JobKeys.Bounds)) is { } bound)
            throw bound.Location.Refuse($"a variable's bounds are its range under {VariablesKey}.", bound.Key);
        var isProgram = family.StatementKeys.Contains(ProgramKey);
        var (objectives, maximises) = ReadObjectives(draft, isProgram);
        HashSet<string> taken = isProgram ? [] : ["pi"];
        var statement = new ProblemStatement(
            [.. NamesUnder(draft, VariablesKey, MostVariables).Select(ReadVariable)], objectives, maximises)
        {
            Parts =
            [
                .. NamesUnder(draft, PartsKey, MostParts).Select(part => (Take(part), TextOf(part.Value, part.Key))),
            ],
            Constraints = TextsOf(draft[ConstraintsKey], ConstraintsKey),
            Program = isProgram ? ReadProgram(draft) : null,
        };
        if (statement.Variables.Count == 0)
            throw draft.Location.Refuse($"the job has no {VariablesKey}. Give each a range, as in 'x: [0, 1]'.");
        var length = statement.Parts.Select(part => part.Formula).Concat(objectives).Concat(statement.Constraints)
            .Sum(formula => (long)formula.Text.Length);
        return length <= LongestFormulas ? statement : throw draft.Location.Refuse(
            $"the formulas have {length:N0} characters, but may have at most {LongestFormulas:N0} together.");

        StatedVariable ReadVariable(MapEntry entry)
        {
            var variable = VariableOf(entry);
            foreach (var name in variable.Names)
                Take(entry, name);
            return taken.Count - (isProgram ? 0 : 1) <= MostVariables
                ? variable
                : throw entry.Location.Refuse($"there are over {MostVariables} variables, the limit.", entry.Key);
        }

        string Take(MapEntry entry, string? name = null)
        {
            name ??= JobKeys.OwnNameIn(entry.Key)!;
            var fault = name.Length > LongestName ? $"is longer than {LongestName} characters"
                : !isProgram && !FormulaParser.IsName(name)
                ? $"is no name, which is a letter and then letters, digits or _. {FormulaParser.CommaHint[..^1]}"
                : taken.Add(name) ? null : "has a meaning already";
            return fault is null ? name : throw entry.Location.Refuse($"{MessageText.Quote(name)} {fault}.", entry.Key);
        }
    }

    public static JsonMap Write(ProblemStatement statement) => new JsonMap
    {
        [ProgramKey] = statement.Program,
        [VariablesKey] = JsonMap.Of(statement.Variables, variable => variable.Name, Write),
        [PartsKey] = statement.Parts.Count > 0
            ? JsonMap.Of(statement.Parts, part => part.Name, part => part.Formula.Text)
            : null,
        [statement.Maximises ? MaximiseKey : MinimiseKey] =
            statement.Objectives is [var only] ? only.Text : statement.Objectives.Select(each => each.Text),
        [ConstraintsKey] = statement.Constraints.Count > 0 ? statement.Constraints.Select(each => each.Text) : null,
    }.WithoutNulls();

    private static object Write(StatedVariable variable) => variable is { Domain.IsDiscrete: false, Count: null }
        ? variable.Domain.Range
        : new JsonMap
        {
            ["range"] = variable.Domain.Choices is null ? variable.Domain.Range : null,
            ["step"] = variable.Domain.Step > 0 ? variable.Domain.Step : null,
            ["values"] = variable.Domain.Choices,
            ["count"] = variable.Count,
        }.WithoutNulls();

    private static List<MapEntry> NamesUnder(JobDraft draft, string key, int most)
    {
        if (draft[key] is { } notMap)
            throw notMap.Refuse(key, key == PartsKey ? "a map such as {area: w * h}" : "a map such as {x: [0, 1]}");
        var entries = draft.Entries.Where(entry => JobKeys.IsUnder(entry.Key, key)).ToList();
        return entries.Count <= most
            ? entries
            : throw entries[most].Location.Refuse($"{key} has more than the limit of {most} names.", key);
    }

    private static StatedVariable VariableOf(MapEntry entry)
    {
        var (key, name) = (entry.Key, JobKeys.OwnNameIn(entry.Key)!);
        var map = (entry.Value as MapNode)?.AllowOnly("range", "step", "values", "count");
        var count = map?.Optional("count") is not { } number ? (int?)null
            : number.AsWhole($"{key}.count") is >= 1 and <= MostVariables and var whole ? (int)whole
            : throw number.Refuse($"{key}.count", $"from 1 to {MostVariables}");
        VariableDomain domain;
        if (map?.Optional("values") is { } listed)
        {
            domain = (map["range"] ?? map["step"]) is null
                && listed is ListNode { Items.Count: > 0 and <= MostChoices } list
                ? new(list.Items.Select(item => item.AsNumber($"{key}.values")))
                : throw listed.Refuse($"{key}.values", $"1 to {MostChoices:N0} numbers, with no range or step");
        }
        else
        {
            var range = SettingReader.ReadRange(map?.Required("range") ?? entry.Value, key, VariableForms);
            domain = new(range, map?.Optional("step") is { } step ? StepOf(step, $"{key}.step", range) : 0);
        }

        return Math.Max(-domain.Range.Lower, domain.Range.Upper) <= LargestValue
            ? new(name, domain, count)
            : throw entry.Value.Refuse(key, $"within {LargestValue} of zero");
    }

    private static double StepOf(DocumentNode node, string key, Interval range) => node.AsNumber(key) switch
    {
        <= 0 => throw node.Refuse(key, "above 0"),
        var step when step > 1.000001 * range.Width && !range.IsFixed =>
            throw node.Refuse(key, $"at most the width of its range, {range.Width}"),
        var step when range.Width / step > VariableDomain.MostSteps =>
            throw node.Refuse(key, $"at least {1 / VariableDomain.MostSteps} of its range, or left out"),
        var step => step,
    };

    private static (List<StatedText> Objectives, bool Maximises) ReadObjectives(JobDraft draft, bool isProgram)
    {
        if (draft[MinimiseKey] is not null && draft[MaximiseKey] is { } both)
        {
            throw both.Location.Refuse(
                $"give {MinimiseKey} or {MaximiseKey}, but not both. To trade one against the other, list both under "
                + $"{MinimiseKey} and negate one.", MaximiseKey);
        }

        var key = draft[MaximiseKey] is null ? MinimiseKey : MaximiseKey;
        if (draft[key] is not { } node)
        {
            return isProgram
                ? ([new("objective", key)], false)
                : throw draft.Location.Refuse($"the job needs a formula under {MinimiseKey} or {MaximiseKey}.", key);
        }

        var objectives = TextsOf(node, key);
        if (isProgram
            && objectives.Any(each => each.Text.Length > LongestName || MessageText.ParseFlag(each.Text) is not null))
            throw node.Refuse(key, "a short name for the program's objective, or a list of two or three");
        return objectives.Count is > 0 and <= OutputProblem.MostObjectives
            ? (objectives, key == MaximiseKey)
            : throw node.Refuse(key, "one objective, or a list of two or three");
    }

    private static string ReadProgram(JobDraft draft)
    {
        var allowed = $"{ProgramHost.NameRule}. What it runs is given to atoll as --program NAME=COMMAND";
        var node = draft[ProgramKey] ?? throw draft.Location.Refuse($"the job needs a {ProgramKey}: {allowed}.");
        return node.AsText(ProgramKey, allowed) is var name && ProgramHost.IsName(name)
            ? name
            : throw node.Refuse(ProgramKey, allowed);
    }

    private static List<StatedText> TextsOf(DocumentNode? node, string key) => node is null ? []
        : [.. ((node as ListNode)?.Items ?? [node]).Select((item, index) => TextOf(item, key) with { Item = index })];

    private static StatedText TextOf(DocumentNode node, string key) =>
        new(node.AsText(key, "a formula, in quotes if it has a colon or begins with a bracket"), key);
}
