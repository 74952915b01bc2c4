using System.Runtime.CompilerServices;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Statements;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Formulas;

/// <summary>
/// A job's formulas as a problem. Its tape gives the objectives, minimised, and then each constraint's excess as a
/// share of that constraint's size, so that a stress in pascals and a gap in metres count alike.
/// </summary>
internal sealed class FormulaProblem : OutputProblem
{
    /// <summary>A constraint on steps alone cannot be nudged, so it holds to rounding: 3 × 0.1 is 0.3.</summary>
    private const double RoundingOfSteps = 1e-13;

    private const int SampledPoints = 33;

    /// <summary>Machine code takes some milliseconds to make, which a short search would not win back.</summary>
    private const int BatchesBeforeCompiling = 20_000;

    [ThreadStatic]
    private static (FormulaTape? Tape, LaneBuffer Slots) workspace;

    private readonly FormulaTape searched, shown;
    private readonly bool[] isEquality;
    private volatile TapeMachineCode? compiled;
    private int batches;

    /// <param name="equalityTolerance">As a share of an equality's size.</param>
    /// <exception cref="InputException">A formula is faulty.</exception>
    public FormulaProblem(ProblemStatement statement, double equalityTolerance)
        : base([.. statement.Each.Select(each => each.Domain)], statement.Objectives.Count, statement.Maximises)
    {
        var compiler = new FormulaCompiler(statement);
        var (tape, objectives) = (compiler.Tape, statement.Objectives.Select(compiler.Objective).ToList());
        var relations = statement.Constraints.SelectMany(
            compiler.Constraints, (text, each) => (text.Text, each.Left, each.Comparison, each.Right)).ToList();
        if (relations.Count > ProblemStatement.MostConstraints)
        {
            throw new InputException(
                $"there are {relations.Count} constraints, but at most {ProblemStatement.MostConstraints} are allowed.",
                ProblemStatement.ConstraintsKey);
        }

        var gaps = relations.ConvertAll(
            each => each.Comparison == ">=" ? each.Right - each.Left : each.Left - each.Right);
        var typical = TypicalSizes(tape.Build(gaps));
        var excesses = relations.Select((each, index) =>
        {
            var limit = Math.Abs(each.Right.Constant ?? each.Left.Constant ?? 0);
            var size = tape.Constant(limit > 1e-100 ? limit : typical[index]);
            if (each.Comparison != "==")
                return gaps[index] / size + (tape.IsContinuous(gaps[index]) ? 0 : -RoundingOfSteps);

            // Across a wide box the sides may be vastly larger than where they meet.
            var smaller = each.Left.Apply(Operation.Absolute)
                .Apply(Operation.Least, each.Right.Apply(Operation.Absolute));
            size = limit > 1e-100 ? size : size.Apply(Operation.Least, smaller.Apply(Operation.Greatest, 1));
            var excess = gaps[index] / size;
            return tape.IsContinuous(excess) ? excess : equalityTolerance / RoundingOfSteps * excess;
        }).ToList();
        Constraints = [.. relations.Select(each => (each.Text, each.Comparison))];
        isEquality = [.. objectives.Select(_ => false), .. relations.Select(each => each.Comparison == "==")];
        EqualityTolerance = isEquality.Contains(true) ? equalityTolerance : 0;
        searched = tape.Build([.. objectives.Select(each => Maximises ? -each : each), .. excesses]);
        shown = tape.Build(
        [
            .. objectives, .. relations.SelectMany((each, index) => new[] { each.Left, each.Right, excesses[index] }),
            .. statement.Parts.Select(part => compiler[part.Name]),
        ]);
    }

    public IReadOnlyList<(string Text, string Comparison)> Constraints { get; }

    public override double EqualityTolerance { get; }

    public override double Cost => 10 + Box.Dimension + searched.Steps.Sum(
        step => step.Operation >= Operation.Sine ? 5 : step.Operation >= Operation.Least ? 1 : 0.25);

    /// <summary>A pass along the tape for each output, and a solution that may hold each constraint.</summary>
    public override double StepCost => 2.0 * searched.Outputs.Length * searched.Steps.Length
        + (double)Box.Dimension * Box.Dimension * (Box.Dimension / 4.0 + searched.Outputs.Length);

    /// <summary>The tapes, and the slots of one thread.</summary>
    public long Bytes => 200L * shown.Constants.Length;

    /// <summary>The variables that no objective and no constraint reads.</summary>
    public IEnumerable<int> Unused => Enumerable.Range(0, Box.Dimension).Except(
        searched.Steps.SelectMany(step => new[] { step.First, step.Second, step.Third }).Concat(searched.Outputs));

    public override IPointModel NewModel() => new FormulaSlopes(this, searched, isEquality);

    /// <summary>The objectives; each constraint's left side, right side and excess; and the named parts.</summary>
    public double[] Show(IEnumerable<double> values) => Run(shown, [.. values]);

    [MethodImpl(Hot.Loop)]
    public override Scores Score(ReadOnlySpan<Lanes> genes, int count, Span<Lanes> minimised)
    {
        ref var own = ref workspace;
        var slots = (ReferenceEquals(own.Tape, searched) ? own.Slots : Prepare(ref own)).Span;
        for (var gene = 0; gene < genes.Length; gene++)
            slots[gene] = genes[gene];
        Decode(slots);
        if (compiled is { } code)
            code.Run(slots);
        else
            Interpret(slots);

        var (outputs, totals) = (searched.Outputs, default(TermSums<Lanes>));
        for (var output = 0; output < outputs.Length; output++)
        {
            if (output < Objectives)
                minimised[output] = slots[outputs[output]];
            else if (isEquality[output])
                totals.Zero(slots[outputs[output]]);
            else
                totals.AtMostZero(slots[outputs[output]]);
        }

        return new(minimised[0], totals.Violation, totals.Mismatch);
    }

    private static double[] Run(FormulaTape tape, double[] values)
    {
        double[] slots = [.. tape.Constants];
        values.CopyTo(slots, 0);
        tape.Run(slots);
        return Array.ConvertAll(tape.Outputs, slot => slots[slot]);
    }

    [MethodImpl(Hot.Loop)]
    private void Interpret(Span<Lanes> slots)
    {
        searched.Run(slots);
        if (searched.Steps.Length <= TapeMachineCode.MostSteps && RuntimeFeature.IsDynamicCodeCompiled
            && Interlocked.Increment(ref batches) == BatchesBeforeCompiling)
        {
            compiled = new(searched, TapeMachineCode.NativeBytes);
        }
    }

    private LaneBuffer Prepare(ref (FormulaTape? Tape, LaneBuffer Slots) own)
    {
        var constants = searched.Constants;
        own = (searched, own.Slots.Length >= constants.Length ? own.Slots : new(constants.Length));
        for (var slot = 0; slot < constants.Length; slot++)
            own.Slots.Span[slot] = constants[slot];
        return own.Slots;
    }

    /// <summary>The median size of each output at points that follow from the bounds alone; 1 if it has none.</summary>
    private double[] TypicalSizes(FormulaTape tape)
    {
        if (tape.Outputs.Length == 0)
            return [];
        var random = new RandomStream(0);
        var samples = Enumerable.Range(0, SampledPoints).Select(_ =>
            Run(tape, ValuesOf([.. Box.Genes.Select(gene => gene.Lower + random.Uniform() * gene.Width)]))).ToList();
        return [.. tape.Outputs.Select((_, output) =>
        {
            var sizes = samples.Select(sample => Math.Abs(sample[output])).Where(size => size is > 1e-100 and < 1e100)
                .Order().ToList();
            return sizes.Count > 0 ? sizes[sizes.Count / 2] : 1;
        })];
    }
}
