using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Standard;

/// <summary>Lets a test function stand where a mechanism does, so that every command works on it.</summary>
internal sealed class StandardMechanism : Mechanism
{
    public static readonly Setting Function = new(
        "function", SettingKind.Word, null, "Which standard problem to solve.")
    {
        Choices = [.. StandardFunction.All.Select(function => function.Name)],
    };

    public static readonly Setting Dimension = new(
        "dimension", SettingKind.Whole, null, $"How many variables; {DefaultDimension} unless the function fixes it.")
    {
        Minimum = 1,
        Maximum = 10_000,
    };

    public static readonly Setting Shift = new(
        "shift", SettingKind.Number, 0.0,
        "Moves the function and its box along every axis, which exposes an algorithm that is drawn to the origin.")
    {
        Minimum = -1e6,
        Maximum = 1e6,
    };

    private const int DefaultDimension = 10;

    private readonly SmoothProblem problem;

    private StandardMechanism(Specification specification) : base(specification)
    {
        var name = specification.Values.Word(Function);
        var function = StandardFunction.All.First(each => each.Name == name);
        Values = specification.Values.WithFallback(
            Dimension, function.Scales ? DefaultDimension : function.Ranges.Count);
        var (dimension, shift) = ((int)Values.Whole(Dimension), Values.Number(Shift));
        Check(function, dimension, shift);
        Variables = [.. Enumerable.Range(0, dimension).Select(index =>
        {
            var (lower, upper) = function.Ranges[function.Scales ? 0 : index];
            return specification.Bound(
                new($"x{index + 1}", Quantity.Plain, new(lower + shift, upper + shift), $"Variable {index + 1}"));
        })];
        problem = function.Create(new(Variables.Select(each => new Gene(each.Range.Lower, each.Range.Upper))), shift);
    }

    public static Family Family { get; } = new(
        "standard", "A test function from the optimisation literature, for checking algorithms.",
        [Function, Dimension, Shift], specification => new StandardMechanism(specification))
    {
        TakesTargets = false,
    };

    public override SettingValues Values { get; }

    public override IReadOnlyList<Variable> Variables { get; }

    public override int Dyads => 0;

    public override Problem Problem => problem;

    public override Design Decode(ReadOnlySpan<double> genes) => new(genes.ToArray(), []);

    public override double[] Encode(Design design) => [.. design.Values];

    /// <summary>There is no motion to check apart from the formula, so this reads the formula term by term.</summary>
    public override Assessment Assess(Design design)
    {
        var terms = new CheckedTerms(problem.EqualityTolerance);
        problem.Evaluate<Real, CheckedTerms>([.. design.Values.Select(value => (Real)value)], ref terms);
        return new(terms.Objective, [.. terms.Inequalities, .. terms.Equalities, CheckBounds(design)], [], []);
    }

    public override Motion? Animate(Design design, int poses) => null;

    private static void Check(StandardFunction function, int dimension, double shift)
    {
        if (function.Scales ? dimension < function.LeastDimension : dimension != function.Ranges.Count)
        {
            var allowed = function.Scales ? $"at least {function.LeastDimension}" : $"exactly {function.Ranges.Count}";
            throw new InputException(
                $"dimension is {dimension}, but {function.Name} has {allowed} variables.", Dimension.Key);
        }

        if (!function.Scales && shift != 0)
            throw new InputException($"shift is {shift}, but must be 0: {function.Name} cannot be moved.", Shift.Key);
    }

    /// <summary>Turns each constraint into a check, named g1, g2, ... and h1, h2, ... as in the literature.</summary>
    private struct CheckedTerms(double tolerance) : ITerms<Real>
    {
        public double Objective { get; private set; }

        public List<Check> Inequalities { get; } = [];

        public List<Check> Equalities { get; } = [];

        public void Residual(Real value, int ordered = -1) =>
            Objective = Real.MultiplyAdd(value, value, Objective).Value;

        public void Cost(Real value) => Objective += value.Value;

        public readonly void AtMostZero(Real value, int ordered = -1) =>
            Inequalities.Add(AtMost($"g{Inequalities.Count + 1}", "is", value.Value, 0));

        public readonly void Zero(Real value, int ordered = -1) =>
            Equalities.Add(AtMost($"h{Equalities.Count + 1}", "misses zero by", Math.Abs(value.Value), tolerance));

        private static Check AtMost(string name, string verb, double value, double limit) =>
            new(name, value <= limit + Assessment.Slack, $"{name} {verb} {value:G6}; the limit is {limit}.")
            {
                Value = double.IsFinite(value) ? value : null,
                Limit = limit,
            };
    }
}
