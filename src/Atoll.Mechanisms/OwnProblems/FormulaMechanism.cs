using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Formulas;
using Atoll.Mechanisms.Model;
using static Atoll.Mechanisms.Statements.ProblemStatement;

namespace Atoll.Mechanisms.OwnProblems;

/// <summary>A problem that is typed into the job.</summary>
internal sealed class FormulaMechanism(Specification specification) : StatedMechanism(specification)
{
    public static readonly Setting EqualityTolerance = new(
        "equalityTolerance", SettingKind.Number, 1e-7,
        "How far the two sides of == may be apart, as a share of that constraint's size.")
    {
        Minimum = 1e-14,
        Maximum = 0.1,
    };

    /// <summary>A constraint is active within this share of its size.</summary>
    private const double NearLimit = 1e-6;

    public static Family Family { get; } = new(
        "formula", "A problem of your own, typed as formulas.", [EqualityTolerance],
        specification => new FormulaMechanism(specification))
    {
        TakesTargets = false,
        StatementKeys = [VariablesKey, PartsKey, MinimiseKey, MaximiseKey, ConstraintsKey],
    };

    public override FormulaProblem Problem { get; } =
        new(specification.Statement!, specification.Values.Number(EqualityTolerance));

    public override SearchSize Size => base.Size with
    {
        Outputs = Objectives + Problem.Constraints.Count + Statement.Parts.Count,
        ProblemBytes = Problem.Bytes,
    };

    public override IReadOnlyList<string> Notes => Unused is [_, ..] names
        ? [$"No objective or constraint depends on {MessageText.List(names)}, so any value will do there."]
        : [];

    private List<string> Unused =>
        [.. Problem.Unused.Where(index => !Variables[index].Range.IsFixed).Select(index => Variables[index].Name)];

    /// <summary>There is nothing to check but the formulas themselves, so this runs them on the one point.</summary>
    public override Assessment Assess(Design design)
    {
        var shown = Problem.Show(design.Values);
        var readings = Problem.Constraints.Zip(shown.Skip(Objectives).Chunk(3), (constraint, sides) =>
        {
            var (left, right, excess, isEquality) = (sides[0], sides[1], sides[2], constraint.Comparison == "==");
            var passed = isEquality ? Math.Abs(excess) <= Problem.EqualityTolerance : excess <= 0;
            var text = MessageText.Shorten(constraint.Text.ReplaceLineEndings(" ").Trim());
            var miss = passed || !double.IsFinite(excess) ? "" : $", which misses by {Math.Abs(left - right):G3}";
            return new ConstraintReading(
                $"{text}: the sides are {left:G6} and {right:G6}{miss}", left, right, passed,
                isEquality || excess >= -NearLimit);
        });
        var parts = Statement.Parts.Zip(
            shown[^Statement.Parts.Count..], (part, value) => new Figure(part.Name, part.Name, value, Quantity.Plain));
        return Judge(design, shown[..Objectives], readings, parts);
    }
}
