using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// An island's members, stored gene by gene so that eight neighbours load as one vector. Each row goes on past the
/// last member with a copy of the first ones, so a window of eight may start at any member: partners are found by
/// shifting the window, with no gathers.
/// </summary>
internal sealed class Population
{
    private const int ScoreRows = 3;

    private readonly LaneBuffer buffer;
    private readonly int stride;

    public Population(int size, int dimension)
    {
        Size = size;
        Dimension = dimension;
        stride = (size + 2 * Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        buffer = new((dimension + ScoreRows) * stride / Lanes.Count);
        buffer.Numbers[(dimension * stride)..].Fill(double.PositiveInfinity);
    }

    public int Size { get; }

    public int Dimension { get; }

    /// <summary>The tolerance on equalities by which members are ranked now.</summary>
    public double Tolerance { get; set; }

    /// <summary>Members <paramref name="first"/> to <paramref name="first"/> + 7, going round at the end.</summary>
    [MethodImpl(Hot.Inline)]
    public MemberWindow WindowAt(int first) => new(ref buffer.Numbers[..Size][first], stride);

    /// <summary>The member that lies <paramref name="shift"/> places on, where both are below the size.</summary>
    [MethodImpl(Hot.Inline)]
    public int Shift(int member, int shift)
    {
        // Without a branch, which a random shift would mislead half of the time.
        var beyond = member + shift - Size;
        return beyond + (Size & (beyond >> 31));
    }

    [MethodImpl(Hot.Inline)]
    public Ranks RanksAt(int first)
    {
        var window = WindowAt(first);
        return new Scores(window[Dimension], window[Dimension + 1], window[Dimension + 2]).Rank(Tolerance);
    }

    [MethodImpl(Hot.Inline)]
    public Rank RankOf(int member) => RankOf(member, Tolerance);

    /// <summary>One gene of all members.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<double> Row(int gene) => buffer.Numbers.Slice(gene * stride, Size);

    /// <summary>The first of the best members.</summary>
    [MethodImpl(Hot.Loop)]
    public int Best()
    {
        var best = 0;
        var rank = RankOf(0);
        for (var first = 0; first < Size; first += Lanes.Count)
        {
            foreach (var lane in RanksAt(first).Beats(new(rank.Objective, rank.Violation)) & Mask.First(Size - first))
            {
                if (RankOf(first + lane).Beats(rank))
                    rank = RankOf(best = first + lane);
            }
        }

        return best;
    }

    /// <summary>Fills <paramref name="leaders"/> with the best members, best first; ties go to the lower one.</summary>
    [MethodImpl(Hot.Loop)]
    public void Leaders(Span<int> leaders)
    {
        for (var member = 0; member < Size; member++)
        {
            var rank = RankOf(member);
            var place = Math.Min(member, leaders.Length);
            for (; place > 0 && rank.Beats(RankOf(leaders[place - 1])); place--)
            {
                if (place < leaders.Length)
                    leaders[place] = leaders[place - 1];
            }

            if (place < leaders.Length)
                leaders[place] = member;
        }
    }

    /// <summary>
    /// Replaces the chosen ones of the batch that starts at <paramref name="first"/>, a multiple of 8.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Replace(int first, in Mask lanes, ReadOnlySpan<Lanes> genes, in Scores scores)
    {
        var chosen = lanes & Mask.First(Size - first);
        if (!chosen.Any)
            return;
        var rows = buffer.Span;
        int step = stride / Lanes.Count, place = first / Lanes.Count;
        foreach (ref readonly var gene in genes)
        {
            rows[place] = Lanes.Select(chosen, gene, rows[place]);
            place += step;
        }

        rows[place] = Lanes.Select(chosen, scores.Objective, rows[place]);
        rows[place + step] = Lanes.Select(chosen, scores.Violation, rows[place + step]);
        rows[place + 2 * step] = Lanes.Select(chosen, scores.Mismatch, rows[place + 2 * step]);
        if (first == 0)
            RepeatFirstMembers();
    }

    /// <summary>Replaces one member with one lane of a batch.</summary>
    [MethodImpl(Hot.Loop)]
    public void Replace(int member, int lane, ReadOnlySpan<Lanes> genes, in Scores scores)
    {
        var source = MemoryMarshal.Cast<Lanes, double>(genes);
        var numbers = buffer.Numbers;
        for (var copy = member; copy < Size + Lanes.Count; copy += Size)
        {
            for (var gene = 0; gene < Dimension; gene++)
                numbers[gene * stride + copy] = source[gene * Lanes.Count + lane];
            numbers[Dimension * stride + copy] = scores.Objective[lane];
            numbers[(Dimension + 1) * stride + copy] = scores.Violation[lane];
            numbers[(Dimension + 2) * stride + copy] = scores.Mismatch[lane];
        }
    }

    /// <summary>
    /// Replaces one member with a newcomer, whose violation already includes any miss of an equality.
    /// </summary>
    public void Replace(int member, Candidate candidate)
    {
        var numbers = buffer.Numbers;
        ReadOnlySpan<double> column = [.. candidate.Genes, candidate.Rank.Objective, candidate.Rank.Violation, 0];
        for (var copy = member; copy < Size + Lanes.Count; copy += Size)
        {
            for (var row = 0; row < column.Length; row++)
                numbers[row * stride + copy] = column[row];
        }
    }

    public Candidate CandidateAt(int member, double tolerance)
    {
        var genes = new double[Dimension];
        for (var gene = 0; gene < genes.Length; gene++)
            genes[gene] = Row(gene)[member];
        return new(genes, RankOf(member, tolerance));
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Tolerance);
        for (var row = 0; row < Dimension + ScoreRows; row++)
            writer.WriteNumbers(Row(row));
    }

    public void Load(BinaryReader reader)
    {
        Tolerance = reader.ReadDouble();
        for (var row = 0; row < Dimension + ScoreRows; row++)
            reader.ReadNumbers(buffer.Numbers.Slice(row * stride, Size));
        RepeatFirstMembers();
    }

    [MethodImpl(Hot.Inline)]
    private Rank RankOf(int member, double tolerance)
    {
        var scores = buffer.Numbers[(Dimension * stride + member)..];
        return new(scores[0], scores[stride] + Real.Max(scores[2 * stride] - tolerance, 0).Value);
    }

    [MethodImpl(Hot.Loop)]
    private void RepeatFirstMembers()
    {
        var numbers = buffer.Numbers;
        for (var start = 0; start < numbers.Length; start += stride)
        {
            // A population of fewer than eight needs more than one copy.
            for (var copy = Size; copy < Size + Lanes.Count; copy += Size)
            {
                if (Size >= Lanes.Count)
                    Lanes.Load(numbers, start).Store(numbers, start + copy);
                else
                    numbers.Slice(start, Math.Min(Size, Size + Lanes.Count - copy)).CopyTo(numbers[(start + copy)..]);
            }
        }
    }

    /// <summary>Eight neighbouring members. The gene's index is not checked.</summary>
    internal readonly ref struct MemberWindow(ref double start, int stride)
    {
        private readonly ref double start = ref start;
        private readonly nuint stride = (nuint)stride;

        public Lanes this[int gene]
        {
            [MethodImpl(Hot.Inline)]
            get => Unsafe.As<double, Lanes>(ref Unsafe.Add(ref start, (nuint)(uint)gene * stride));
        }

        /// <summary>A gene of the window's first member, in every lane.</summary>
        [MethodImpl(Hot.Inline)]
        public Lanes Leading(int gene) => Unsafe.Add(ref start, (nuint)(uint)gene * stride);
    }
}
