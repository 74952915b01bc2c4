using System.Runtime.CompilerServices;

namespace Atoll.Numerics.LeastSquares;

/// <summary>
/// Keeps a chain of unknowns in order and within bounds during a step. Neighbours that would cross are pooled, so
/// that they move as one, and a pool that would leave its bounds is pinned there.
/// </summary>
internal sealed class OrderedPools(int length)
{
    // Where the chain stands, and its bounds, in the units of a step.
    public readonly double[] Positions = new double[length], Lower = new double[length], Upper = new double[length];

    /// <summary>The move that takes each unknown to where its pool stands.</summary>
    public readonly double[] Shifts = new double[length];
    public readonly int[] PoolOf = new int[length];
    public readonly bool[] Pinned = new bool[length];

    private readonly double[] places = new double[length], weights = new double[length];
    private readonly int[] starts = new int[length + 1];

    public int Count { get; private set; }

    /// <summary>Every unknown moves by itself again.</summary>
    [MethodImpl(Hot.Loop)]
    public void Release()
    {
        Count = length;
        for (var index = 0; index < length; index++)
            (PoolOf[index], Shifts[index], Pinned[index]) = (index, 0, false);
    }

    /// <summary>
    /// Makes <paramref name="moves"/> feasible by pooling adjacent violators, and remembers the pools that it took.
    /// </summary>
    /// <param name="stiffness">The curvature of the objective along each unknown.</param>
    /// <returns>Whether anything had to change.</returns>
    [MethodImpl(Hot.Loop)]
    public bool Enforce(Span<double> moves, double[] stiffness)
    {
        var pools = 0;
        var changed = false;
        for (var index = 0; index < length; index++)
        {
            (starts[pools], places[pools], weights[pools]) = (index, Positions[index] + moves[index], stiffness[index]);
            var tied = index > 0 && PoolOf[index] == PoolOf[index - 1];
            for (; pools > 0 && (tied || Clamped(pools - 1) > Clamped(pools)); pools--, tied = false)
            {
                changed |= !tied;
                weights[pools - 1] += weights[pools];
                places[pools - 1] += (places[pools] - places[pools - 1]) * weights[pools] / weights[pools - 1];
            }

            pools++;
        }

        starts[pools] = length;
        for (var pool = pools - 1; pool >= 0; pool--)
            changed |= Math.Abs(Clamped(pool) - places[pool]) > 1e-14;
        if (!changed)
            return false;

        Count = pools;
        for (var pool = 0; pool < pools; pool++)
        {
            var place = Clamped(pool);
            Pinned[pool] = Math.Min(place - Lower[starts[pool]], Upper[starts[pool]] - place) <= 1e-14;
            for (var index = starts[pool]; index < starts[pool + 1]; index++)
                (PoolOf[index], Shifts[index], moves[index]) =
                    (pool, place - Positions[index], place - Positions[index]);
        }

        return true;
    }

    [MethodImpl(Hot.Inline)]
    private double Clamped(int pool) =>
        Real.Min(Real.Max(places[pool], Lower[starts[pool]]), Upper[starts[pool]]).Value;
}
