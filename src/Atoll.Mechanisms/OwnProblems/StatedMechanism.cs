using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Statements;

namespace Atoll.Mechanisms.OwnProblems;

/// <summary>Lets a user's own problem stand where a mechanism does, so that every command works on it.</summary>
internal abstract class StatedMechanism(Specification specification) : Mechanism(specification)
{
    public override IReadOnlyList<Variable> Variables { get; } =
    [
        .. specification.Statement!.Each.Select(
            each => new Variable(each.Name, Quantity.Plain, each.Domain.Range, Describe(each.Domain))),
    ];

    public override int Dyads => 0;

    public abstract override OutputProblem Problem { get; }

    public override SearchSize Size => new(Variables.Count) { HasSeveralObjectives = Objectives > 1 };

    protected ProblemStatement Statement => Specification.Statement!;

    public override Design Decode(ReadOnlySpan<double> genes) => new(Problem.ValuesOf(genes), []);

    public override double[] Encode(Design design) => Problem.GenesOf(design.Values);

    public override Motion? Animate(Design design, int poses) => null;

    /// <param name="objectives">In their own sense.</param>
    /// <param name="constraints">They are named g1, g2 and so on.</param>
    protected Assessment Judge(
        Design design, IReadOnlyList<double> objectives, IEnumerable<ConstraintReading> constraints,
        IEnumerable<Figure> figures)
    {
        List<Check> checks = [.. constraints.Select(CheckConstraint), CheckBounds(design) with { Required = true }];
        if (Statement.Each.Any(each => each.Domain.IsDiscrete))
            checks.Add(CheckSteps(design));
        if (!objectives.All(double.IsFinite))
            checks.Insert(0, new("defined", false, "An objective has no finite value at this design."));
        return new(objectives[0], checks, [.. figures], []) { Objectives = objectives };
    }

    private static Check CheckConstraint(ConstraintReading reading, int index)
    {
        var isActive = reading is { Passed: true, IsNearLimit: true };
        return new($"g{index + 1}", reading.Passed, $"{reading.Words}{(isActive ? ", so it is active" : "")}.")
        {
            Value = double.IsFinite(reading.Value) ? reading.Value : null,
            Limit = double.IsFinite(reading.Limit) ? reading.Limit : null,
            IsActive = isActive,
        };
    }

    private static string Describe(VariableDomain domain) => domain switch
    {
        { Range.IsFixed: true } => "fixed",
        { Choices: { } choices } => $"one of {MessageText.Count(choices.Length, "value")}",
        { Range: var (lower, upper), Step: > 0 } => $"from {lower} to {upper} in steps of {domain.Step}",
        { Range: var (lower, upper) } => $"from {lower} to {upper}",
    };

    private Check CheckSteps(Design design)
    {
        static bool IsOff(VariableDomain domain, double value) => Math.Abs(domain.ValueAt(domain.GeneOf(value)) - value)
            > Assessment.Slack * (domain.Step > 0 ? domain.Step : Math.Abs(value));
        var off = Statement.Each.Zip(design.Values).Where(each => IsOff(each.First.Domain, each.Second))
            .Select(each => each.First.Name).ToList();
        return new("steps", off.Count == 0, off.Count == 0
            ? "Every stepped variable has one of its values."
            : $"Not one of its allowed values: {MessageText.List(off)}.");
    }

    /// <param name="Words">How it stands at a design, with no full stop.</param>
    protected sealed record ConstraintReading(string Words, double Value, double Limit, bool Passed, bool IsNearLimit);
}
