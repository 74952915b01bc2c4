using Atoll.Evolution.Outputs;

namespace Atoll.Mechanisms.Statements;

/// <summary>A user's own problem as a job states it. All its texts are the user's; escape them where shown.</summary>
/// <param name="Objectives">One to three formulas, or for a program their names.</param>
internal sealed record ProblemStatement(
    IReadOnlyList<StatedVariable> Variables, IReadOnlyList<StatedText> Objectives, bool Maximises)
{
    public const string VariablesKey = "variables", PartsKey = "let", ConstraintsKey = "subjectTo";
    public const string MinimiseKey = "minimise", MaximiseKey = "maximise", ProgramKey = "program";

    public const int MostVariables = 1000, MostParts = 1000, MostConstraints = 1000, LongestName = 40;

    /// <summary>Each may use those before it.</summary>
    public IReadOnlyList<(string Name, StatedText Formula)> Parts { get; init; } = [];

    public IReadOnlyList<StatedText> Constraints { get; init; } = [];

    /// <summary>The name of the program that scores it, if one does.</summary>
    public string? Program { get; init; }

    /// <summary>Every variable, with a numbered row spelt out.</summary>
    public IEnumerable<(string Name, VariableDomain Domain)> Each =>
        Variables.SelectMany(variable => variable.Names.Select(name => (name, variable.Domain)));
}

/// <param name="Count">If given, it stands for so many variables, with the numbers from 1 after its name.</param>
internal sealed record StatedVariable(string Name, VariableDomain Domain, int? Count = null)
{
    public IEnumerable<string> Names =>
        Count is { } count ? Enumerable.Range(1, count).Select(number => $"{Name}{number}") : [Name];
}

/// <param name="Key">The job's key that holds it.</param>
/// <param name="Item">Its place in that key's list, or 0.</param>
internal sealed record StatedText(string Text, string Key, int Item = 0);
