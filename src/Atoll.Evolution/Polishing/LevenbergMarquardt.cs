using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// The iterations of a bounded, constrained Levenberg-Marquardt method. Steps are judged by objective + penalty ×
/// violation. One that disappoints is solved again with what its trial showed of the second order, which lets it
/// follow curved valleys and curved constraints. Nothing carries over from one <see cref="Begin"/> to the next.
/// </summary>
internal sealed class LevenbergMarquardt
{
    private readonly Differentiator differentiator;
    private readonly StepSolver solver;
    private readonly SecantCurvature? curvature;
    private readonly double tolerance;
    private readonly double[] step, values;
    private Linearisation model, trial;
    private double[] trialGenes;
    private double damping, growth, penalty;

    /// <summary>The share of each violation that a step tries to remove.</summary>
    private double violationShare;

    /// <param name="terms">From <see cref="Differentiator.ListTerms"/>.</param>
    public LevenbergMarquardt(Differentiator differentiator, double equalityTolerance, Linearisation terms)
    {
        (this.differentiator, tolerance) = (differentiator, equalityTolerance);
        model = terms;
        trial = new(model.Shared, model.Ordered, model.Kinds, model.Owners) { Curvature = model.Curvature };
        solver = new(model);
        foreach (var kind in model.Kinds)
            curvature ??= kind == TermKind.Cost ? new(model.Shared, model.Width) : null;
        (step, values) = (new double[model.StepLength], new double[model.Kinds.Length]);
        (Genes, trialGenes) = (new double[differentiator.Box.Dimension], new double[differentiator.Box.Dimension]);
    }

    public Differentiator Differentiator => differentiator;

    public double[] Genes { get; private set; }

    public Rank Rank { get; private set; }

    /// <summary>Since <see cref="Begin"/>.</summary>
    public long Evaluations { get; private set; }

    /// <summary>The most that one iteration is charged.</summary>
    public int IterationCost => differentiator.Columns + 2;

    /// <param name="firstDamping">As a share of the steepest column; less suits a start that is nearly right.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(double[] start, double firstDamping = 1e-4)
    {
        Array.Copy(start, Genes, start.Length);
        differentiator.Begin(Genes, model);
        (Evaluations, growth, penalty, violationShare) = (1, 2, 0, 1);
        Rank = RankOf(model.Values);
        Linearise();

        // The first step along a cost's gradient is about a tenth of the box.
        var steepest = 0.0;
        for (var term = 0; term < values.Length; term++)
        {
            var row = model.Row(term);
            steepest += model.Kinds[term] == TermKind.Cost ? Math.Sqrt(PaddedVectors.Dot(row, row)) : 0;
        }

        curvature?.Reset(5 * steepest);
        solver.Factor.Gather(model, curvature?.Matrix ?? model.Curvature);
        damping = firstDamping * (solver.Factor.Scale + steepest) is > 0 and var first ? first : 1;
    }

    /// <summary>Tries one step.</summary>
    /// <returns>False if no step can gain anything more.</returns>
    [MethodImpl(Hot.Loop)]
    public bool Iterate()
    {
        SetTargetValues(model.Values, null);
        if (!solver.Prepare(damping) || !solver.Solve(model, values, true, step))
            return RaiseDamping();

        var predicted = PredictedDecrease();
        if (!(predicted > 1e-14 * Math.Abs(Rank.Objective)))
            return !Rank.Feasible && RaiseDamping();
        var before = Merit(Rank);
        var rank = TryStep();
        var ratio = (before - Merit(rank)) / predicted;
        if (!(ratio > 0.9) && double.IsFinite(ratio))
        {
            SetTargetValues(trial.Values, step);
            if (!solver.Solve(model, values, true, step))
                return RaiseDamping();
            rank = TryStep();
            ratio = (before - Merit(rank)) / predicted;
        }

        if (!(ratio > 1e-4))
            return RaiseDamping();

        Accept(rank, learn: true);
        var surprise = 2 * Math.Min(ratio, 1) - 1;
        damping = Math.Max(
            damping * Math.Max(0.2, 1 - surprise * surprise * surprise), 1e-16 * solver.Factor.Scale + 1e-290);
        (growth, violationShare) = (2, Math.Min(1, 2 * violationShare));
        return true;
    }

    /// <summary>Takes the shortest step back onto the constraints.</summary>
    /// <returns>False if that brought it no nearer.</returns>
    public bool Restore()
    {
        violationShare = 1;
        SetTargetValues(model.Values, null);
        if (!solver.Prepare(damping + 1e-6 * solver.Factor.Scale) || !solver.Solve(model, values, false, step))
            return false;
        var rank = TryStep();
        if (!(rank.Violation < Rank.Violation))
            return false;
        Accept(rank, learn: false);
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private double Merit(Rank rank) => rank.Objective + penalty * rank.Violation;

    [MethodImpl(Hot.Loop)]
    private Rank RankOf(double[] terms)
    {
        var (objective, violation) = model.SumTerms(terms, tolerance);
        return new(objective, violation);
    }

    [MethodImpl(Hot.Loop)]
    private bool RaiseDamping()
    {
        damping *= growth;
        growth *= 2;
        violationShare /= 2;
        return growth < 4096;
    }

    /// <summary>
    /// Sets the values that the next step goes by: those seen at the end of a step, taken back along it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void SetTargetValues(double[] seen, double[]? along)
    {
        for (var term = 0; term < values.Length; term++)
        {
            var now = model.Values[term];
            var broken = model.Kinds[term] == TermKind.Zero || (model.Kinds[term] == TermKind.AtMostZero && now > 0);
            values[term] = seen[term] - (along is null ? 0 : model.Change(term, along))
                - (broken ? (1 - violationShare) * now : 0);

            // A constraint that holds need not be cleared further, or one that is exactly zero could block every step.
            if (model.Kinds[term] == TermKind.AtMostZero && now is <= 0 and > -StepSolver.Clearance / 1000)
                values[term] -= StepSolver.Clearance;
        }
    }

    /// <summary>
    /// The fall in merit that the model expects of the step, with the penalty raised as far as that needs.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private double PredictedDecrease()
    {
        var largest = 0.0;
        for (var term = 0; term < values.Length; term++)
        {
            values[term] = model.Values[term] + model.Change(term, step);
            largest = Real.Max(Math.Abs(solver.Multipliers[term]), largest).Value;
        }

        var expected = RankOf(values);
        var gain = Rank.Objective - expected.Objective - (curvature?.Along(step) ?? model.CurvatureAlong(step));
        var violationDecrease = Rank.Violation - expected.Violation;
        penalty = Math.Max(4 * largest, 0.7 * penalty);
        if (violationDecrease > 0)
            penalty = Math.Max(penalty, -2 * gain / violationDecrease);
        return gain + penalty * violationDecrease;
    }

    [MethodImpl(Hot.Loop)]
    private Rank TryStep()
    {
        var box = differentiator.Box;
        Array.Copy(Genes, trialGenes, Genes.Length);
        for (var unknown = 0; unknown < model.Shared; unknown++)
        {
            var gene = differentiator.SharedGenes[unknown];
            trialGenes[gene] = box[gene].Confine(Genes[gene] + step[unknown] * box[gene].Width);
        }

        var previous = double.NegativeInfinity;
        for (int index = 0, gene = differentiator.FirstOrdered; index < model.Ordered; index++, gene++)
        {
            var moved = Genes[gene] + step[model.Width + index] * differentiator.OrderedScale;
            previous = trialGenes[gene] = box[gene].Confine(Real.Max(moved, previous).Value);
        }

        Evaluations++;
        differentiator.Begin(trialGenes, trial);
        return RankOf(trial.Values);
    }

    [MethodImpl(Hot.Loop)]
    private void Accept(Rank rank, bool learn)
    {
        (model, trial, Genes, trialGenes, Rank) = (trial, model, trialGenes, Genes, rank);
        Linearise();
        if (learn)
            curvature?.Learn(trial, model, step, solver.Multipliers);
        solver.Factor.Gather(model, curvature?.Matrix ?? model.Curvature);
    }

    /// <summary>Completes the Jacobian at the present genes, and tells the solver how much room they have.</summary>
    [MethodImpl(Hot.Loop)]
    private void Linearise()
    {
        Evaluations += differentiator.Columns;
        differentiator.Finish(Genes, model);
        var box = differentiator.Box;
        for (var unknown = 0; unknown < model.Shared; unknown++)
        {
            var gene = box[differentiator.SharedGenes[unknown]];
            var share = (Genes[differentiator.SharedGenes[unknown]] - gene.Lower) / gene.Width;
            (solver.RoomBelow[unknown], solver.RoomAbove[unknown]) =
                gene.Kind == GeneKind.Periodic ? (-1, 1) : (-share, 1 - share);
        }

        var chain = solver.Chain;
        var inverse = 1 / differentiator.OrderedScale;
        for (int index = 0, gene = differentiator.FirstOrdered; index < model.Ordered; index++, gene++)
        {
            chain.Positions[index] = Genes[gene] * inverse;
            chain.Lower[index] = box[gene].Lower * inverse;
            chain.Upper[index] = box[gene].Upper * inverse;
        }
    }
}
