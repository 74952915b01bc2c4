using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// Makes one objective of several, to pick a point of their front: a weighted sum, with some of them held below limits.
/// Limits reach the concave parts of a front, which no weights do.
/// </summary>
/// <param name="Limits">Infinite for an objective that has none.</param>
/// <param name="Units">What counts as a large excess over each limit.</param>
internal sealed record ObjectiveAim(double[] Weights, double[] Limits, double[] Units)
{
    public static ObjectiveAim Read(BinaryReader reader) =>
        new(reader.ReadNumbers(), reader.ReadNumbers(), reader.ReadNumbers());

    public void Write(BinaryWriter writer)
    {
        writer.WriteNumbers(Weights);
        writer.WriteNumbers(Limits);
        writer.WriteNumbers(Units);
    }

    /// <summary>The merit, and the violation with the excess over the limits added.</summary>
    [MethodImpl(Hot.Inline)]
    public (T Merit, T Violation) Judge<T>(ReadOnlySpan<T> objectives, T violation) where T : struct, IReal<T>
    {
        T merit = 0;
        for (var axis = 0; axis < Weights.Length; axis++)
        {
            merit += Weights[axis] * objectives[axis];
            violation += T.Max(0, (objectives[axis] - Limits[axis]) / Units[axis]);
        }

        return (merit, violation);
    }

    /// <param name="member">Of a front.</param>
    public Rank RankOf(Candidate member)
    {
        var objectives = MemoryMarshal.Cast<double, Real>(member.Outputs.AsSpan());
        var (merit, violation) = Judge<Real>(objectives, member.Rank.Violation);
        return new(merit.Value, violation.Value);
    }
}
