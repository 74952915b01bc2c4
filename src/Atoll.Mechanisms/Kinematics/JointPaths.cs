using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>Some joints in a batch of poses, read from where they lie among all the joints.</summary>
/// <param name="places">Each joint's poses stand together.</param>
/// <param name="stride">How far apart two joints begin.</param>
internal readonly ref struct JointPaths<T>(ReadOnlySpan<Point<T>> places, int stride, ReadOnlySpan<int> joints)
    where T : struct, IReal<T>
{
    private readonly ReadOnlySpan<Point<T>> places = places;
    private readonly ReadOnlySpan<int> joints = joints;

    /// <summary>Of places that hold these joints alone, in their order.</summary>
    [MethodImpl(Hot.Inline)]
    public JointPaths(ReadOnlySpan<Point<T>> places, int poses)
        : this(places, poses, Counting.Numbers.AsSpan(0, places.Length / poses))
    {
    }

    public int Count => joints.Length;

    public ref readonly Point<T> this[int index, int pose]
    {
        [MethodImpl(Hot.Inline)]
        get => ref places[joints[index] * stride + pose];
    }
}

file static class Counting
{
    public static readonly int[] Numbers = [.. Enumerable.Range(0, byte.MaxValue)];
}
