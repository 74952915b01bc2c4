using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// One damped Gauss-Newton step that keeps the bounds, the order of the chain and the linearised constraints.
/// </summary>
internal sealed class StepSolver
{
    /// <summary>How far inside an inequality a step aims, so that rounding leaves it on the right side.</summary>
    public const double Clearance = 1e-11;

    private const int MostPoolings = 4;

    public readonly ArrowFactor Factor;
    public readonly OrderedPools Chain;

    /// <summary>How far each shared unknown may move down (at most zero) and up.</summary>
    public readonly double[] RoomBelow, RoomAbove;

    /// <summary>The Lagrange multiplier of each constraint in the last step, for half the objective.</summary>
    public readonly double[] Multipliers;

    private readonly ActiveSet active;
    private readonly double[] point, work;
    private readonly int shared, width;
    private double damping;

    public StepSolver(Linearisation shape)
    {
        (shared, width) = (shape.Shared, shape.Width);
        Factor = new(shared, shape.Ordered, width);
        Chain = new(shape.Ordered);
        (RoomBelow, RoomAbove, Multipliers) = (new double[shared], new double[shared], new double[shape.Kinds.Length]);
        (point, work) = (new double[shape.StepLength], new double[shape.StepLength]);
        active = new(shape.StepLength, shared + Math.Min(shape.Ordered, 64) + 1);
    }

    /// <summary>Call after <see cref="ArrowFactor.Gather"/>, and before solving with this damping.</summary>
    public bool Prepare(double newDamping)
    {
        Chain.Release();
        return Factor.Factor(damping = newDamping, Chain);
    }

    /// <param name="values">The terms' values to go by, which a second-order correction may have changed.</param>
    /// <param name="descend">
    /// False asks for the shortest step that meets the constraints, whatever the objective.
    /// </param>
    /// <returns>False if the linearised constraints cannot be met.</returns>
    [MethodImpl(Hot.Loop)]
    public bool Solve(Linearisation model, double[] values, bool descend, double[] step)
    {
        for (var round = 0; ; round++)
        {
            LoadGradient(model, values, descend);
            Factor.Forward(point);
            if (!Constrain(model, values, step))
                return false;
            if (!Chain.Enforce(step.AsSpan(width), Factor.Stiffness))
                return true;
            if (!Factor.Factor(damping, Chain))
                return false;
            if (round == MostPoolings)
                return true;
        }
    }

    /// <summary>The negative gradient, after the move that takes the chain to its pools.</summary>
    [MethodImpl(Hot.Loop)]
    private void LoadGradient(Linearisation model, double[] values, bool descend)
    {
        Array.Clear(point);
        for (var term = 0; descend && term < values.Length; term++)
        {
            if (model.Kinds[term] < TermKind.AtMostZero)
                AddRow(model, term, model.Kinds[term] == TermKind.Residual ? -values[term] : -0.5, point);
        }

        for (var index = 0; index < model.Ordered; index++)
        {
            if (Chain.Shifts[index] == 0)
                continue;
            PaddedVectors.Add(point, -Chain.Shifts[index], Factor.Coupling(index));
            point[width + Chain.PoolOf[index]] -= Chain.Shifts[index] * Factor.Stiffness[index];
            point[shared] = 0;
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool Constrain(Linearisation model, double[] values, double[] step)
    {
        active.Count = 0;
        for (var added = 0; added < 20 + 4 * active.Labels.Length; added++)
        {
            Array.Copy(point, work, work.Length);
            Factor.Backward(work);
            Array.Copy(work, step, width);
            for (var index = 0; index < model.Ordered; index++)
                step[width + index] = Chain.Shifts[index] + work[width + Chain.PoolOf[index]];

            var (label, excess) = MostBroken(model, values, step);
            if (excess == 0)
            {
                Array.Clear(Multipliers);
                for (var place = 0; place < active.Count; place++)
                {
                    if (active.Labels[place] / 2 < values.Length)
                        Multipliers[active.Labels[place] / 2] =
                            SignOf(active.Labels[place]) * active.Multipliers[place];
                }

                return true;
            }

            Array.Clear(work);
            if (label / 2 < values.Length)
                AddRow(model, label / 2, SignOf(label), work);
            else
                work[label / 2 - values.Length] = SignOf(label);
            Factor.Forward(work);
            if (!active.Add(label, work, excess, point))
                return false;
        }

        return false;
    }

    /// <summary>
    /// A label is twice the number of a term, or of a shared unknown counted on from the terms, plus one for the
    /// lower side of an equality or a bound.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private (int Label, double Excess) MostBroken(Linearisation model, double[] values, double[] step)
    {
        var (label, largest) = (-1, Clearance / 10);
        for (var index = 0; index < values.Length + shared; index++)
        {
            double above, below;
            if (index >= values.Length)
            {
                var unknown = index - values.Length;
                (above, below) = (step[unknown] - RoomAbove[unknown], RoomBelow[unknown] - step[unknown]);
            }
            else if (model.Kinds[index] >= TermKind.AtMostZero)
            {
                var value = values[index] + model.Change(index, step);
                (above, below) = model.Kinds[index] == TermKind.Zero ? (value, -value) : (value + Clearance, 0);
            }
            else
            {
                continue;
            }

            var excess = above > below ? above : below;
            if (excess > largest && !IsActive(index))
                (label, largest) = (2 * index + (above > below ? 0 : 1), excess);
        }

        return (label, label < 0 ? 0 : largest);
    }

    [MethodImpl(Hot.Inline)]
    private static double SignOf(int label) => 1 - 2 * (label & 1);

    [MethodImpl(Hot.Inline)]
    private bool IsActive(int index)
    {
        var found = false;
        for (var place = 0; place < active.Count; place++)
            found |= active.Labels[place] / 2 == index;
        return found;
    }

    [MethodImpl(Hot.Loop)]
    private void AddRow(Linearisation model, int term, double factor, double[] vector)
    {
        var row = model.Row(term);
        PaddedVectors.Add(vector, factor, row);
        if (model.Owners[term] >= 0)
            vector[width + Chain.PoolOf[model.Owners[term]]] += factor * row[shared];
        if (model.Ordered > 0)
            vector[shared] = 0;
    }
}
