using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>One candidate under Deb's rules; see <see cref="Ranks"/>. The better one sorts first.</summary>
internal readonly record struct Rank(double Objective, double Violation) : IComparable<Rank>
{
    /// <summary>An empty place, or a candidate whose score is not a finite number.</summary>
    public static Rank Worst => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool Feasible => Violation == 0;

    public static Rank Read(BinaryReader reader) => new(reader.ReadDouble(), reader.ReadDouble());

    public static void Write(BinaryWriter writer, Rank rank)
    {
        writer.Write(rank.Objective);
        writer.Write(rank.Violation);
    }

    [MethodImpl(Hot.Inline)]
    public bool Beats(Rank other) =>
        Violation < other.Violation || (Violation == other.Violation && Objective < other.Objective);

    /// <summary>
    /// Whether this is better by more than a <paramref name="share"/> of the other's violation or objective.
    /// </summary>
    public bool GainsOn(Rank other, double share) => other.Feasible
        ? Feasible && Objective < other.Objective - share * Math.Abs(other.Objective)
        : Violation < (1 - share) * other.Violation;

    public int CompareTo(Rank other) => Beats(other) ? -1 : other.Beats(this) ? 1 : 0;
}
