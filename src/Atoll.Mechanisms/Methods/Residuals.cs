using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Methods;

/// <summary>A candidate's residuals, to be read back in the order in which its problem gives them.</summary>
internal readonly struct Residuals : ITerms<Real>
{
    private readonly Queue<double> values;

    public Residuals(SmoothProblem problem, double[] genes)
    {
        values = [];
        problem.Evaluate<Real, Residuals>(Array.ConvertAll(genes, gene => (Real)gene), ref this);
    }

    /// <summary>The size of the next one without its weight; 0 if it has no weight.</summary>
    public double Next(double weight) => values.Dequeue() is var value && weight > 0 ? Math.Abs(value) / weight : 0;

    public void Residual(Real value, int ordered = -1) => values.Enqueue(value.Value);

    public void Cost(Real value)
    {
    }

    public void AtMostZero(Real value, int ordered = -1)
    {
    }

    public void Zero(Real value, int ordered = -1)
    {
    }
}
