using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>
/// What is searched: bounds and a score. One instance serves all islands on all threads, so it holds no changing
/// state, and a lane's result never depends on the other lanes.
/// </summary>
internal abstract class Problem
{
    public abstract Box Box { get; }

    /// <summary>The user's objective is to be maximised, and the scores hold its negative.</summary>
    public virtual bool Maximises => false;

    /// <summary>How far an equality may be missed; zero if there are none.</summary>
    public virtual double EqualityTolerance => 0;

    /// <summary>
    /// Roughly the nanoseconds that one candidate takes to score. It sizes epochs and patience, so it must follow
    /// from the problem alone and never from a clock.
    /// </summary>
    public virtual double Cost => 50;

    /// <summary>An objective at or below this is a perfect fit, which no more search can usefully better.</summary>
    public virtual double Negligible => double.NegativeInfinity;

    /// <summary>Scores eight repaired candidates. One that scores NaN or infinity ranks below all others.</summary>
    public abstract Scores Score(ReadOnlySpan<Lanes> genes);

    /// <summary>Draws eight members of a starting population.</summary>
    /// <param name="box">The problem's own box or a part of it. Whatever falls outside is reflected in.</param>
    public virtual void Draw(Span<Lanes> genes, Box box, RandomStream random) => box.Draw(genes, random);

    /// <summary>
    /// Like <see cref="Draw"/>, but free to use whatever is known of the problem to start close to a fit. It is
    /// used only together with polishing.
    /// </summary>
    public virtual void Guess(Span<Lanes> genes, Box box, RandomStream random) => Draw(genes, box, random);

    /// <summary>
    /// Mends defects that the encoding can, such as order. The genes are inside the box and stay there.
    /// </summary>
    public virtual void Repair(Span<Lanes> genes)
    {
    }

    /// <summary>Turns a minimised objective into the user's, and back.</summary>
    public double InOwnSense(double objective) => Maximises ? -objective : objective;
}
