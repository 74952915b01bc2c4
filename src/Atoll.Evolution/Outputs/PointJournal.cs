using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// The latest points that one island has had a <see cref="SlowProblem"/> score, so that none is paid for twice. It is
/// also all that is stored of a descent that outlasts its epoch: the next retraces it through these points.
/// </summary>
/// <param name="least">It holds at least so many points.</param>
/// <param name="trySpend">Counts an evaluation, unless none is left.</param>
internal sealed class PointJournal(SlowProblem problem, int least, Func<bool> trySpend)
{
    public const int MostPoints = 4096, MostNumbers = 1 << 16;

    /// <summary>By a hash of the variables' values, the oldest first in <see cref="order"/>.</summary>
    private readonly Dictionary<ulong, double[]> answers = [];
    private readonly Queue<ulong> order = [];

    /// <summary>Points that gave no answer, since the island last cleared it.</summary>
    public int Failures { get; set; }

    /// <summary>How many points it keeps if each has so many outputs.</summary>
    public int CapacityFor(int outputs) => Math.Max(least, Math.Min(MostPoints, MostNumbers / Math.Max(1, outputs)));

    /// <summary>Null unless it is in the journal.</summary>
    public double[]? Find(ReadOnlySpan<double> genes) => answers.GetValueOrDefault(KeyOf(problem.ValuesOf(genes)));

    /// <summary>As <see cref="SlowProblem.Ask"/>. With no evaluation left, a new point fails.</summary>
    public double[] Ask(ReadOnlySpan<double> genes)
    {
        var values = problem.ValuesOf(genes);
        var key = KeyOf(values);
        if (answers.TryGetValue(key, out var outputs))
            return outputs;
        if (!trySpend())
            return [];
        Add(key, outputs = problem.Ask(values));
        Failures += outputs.Length == 0 ? 1 : 0;
        while (order.Count > CapacityFor(outputs.Length))
            answers.Remove(order.Dequeue());
        return outputs;
    }

    public void Save(BinaryWriter writer) => writer.WriteList(order, (each, key) =>
    {
        each.Write(key);
        each.WriteNumbers(answers[key]);
    });

    public void Load(BinaryReader reader)
    {
        foreach (var (key, outputs) in reader.ReadList(each => (each.ReadUInt64(), each.ReadNumbers())))
            Add(key, outputs);
    }

    /// <summary>Two of a few thousand points share their 64 bits about once in 10^12 journals.</summary>
    private static ulong KeyOf(double[] values) => values.Aggregate(
        0UL, (hash, value) => RandomStream.Derive(hash ^ BitConverter.DoubleToUInt64Bits(value + 0.0), 0));

    private void Add(ulong key, double[] outputs)
    {
        answers[key] = outputs;
        order.Enqueue(key);
    }
}
