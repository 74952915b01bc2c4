using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// The latest points that one island has had a <see cref="SlowProblem"/> score, so that none is paid for twice. It is
/// also all that is stored of a descent that outlasts its epoch: the next retraces it through these points.
/// </summary>
/// <param name="population">The island's.</param>
/// <param name="trySpend">Counts an evaluation, unless none is left.</param>
internal sealed class PointJournal(SlowProblem problem, int population, Func<bool> trySpend)
{
    private const int MostPoints = 4096, MostNumbers = 1 << 16;

    /// <summary>By a hash of the variables' values, the oldest first in <see cref="order"/>.</summary>
    private readonly Dictionary<ulong, double[]> answers = [];
    private readonly Queue<ulong> order = [];

    /// <summary>The values of the last point that had an answer; empty before there is one.</summary>
    private double[] answered = [];

    /// <summary>Points that gave no answer, since the island last cleared it.</summary>
    public int Failures { get; set; }

    /// <summary>
    /// How many points it keeps if each has so many outputs. That is always a generation, which for some algorithms is
    /// three turns of each member, and a descent of a dozen steps.
    /// </summary>
    public static int CapacityOf(int population, int variables, int outputs) => Math.Max(
        Math.Max(4 * population, 24 * (Math.Min(variables, 200) + 2)),
        Math.Min(MostPoints, MostNumbers / Math.Max(1, outputs)));

    public int CapacityFor(int outputs) => CapacityOf(population, problem.Box.Dimension, outputs);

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
        Add(key, outputs = problem.Ask(values, answered is [] ? null : answered));
        (Failures, answered) = outputs is [] ? (Failures + 1, answered) : (Failures, values);
        while (order.Count > CapacityFor(outputs.Length))
            answers.Remove(order.Dequeue());
        return outputs;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteNumbers(answered);
        writer.WriteList(order, (each, key) =>
        {
            each.Write(key);
            each.WriteNumbers(answers[key]);
        });
    }

    public void Load(BinaryReader reader)
    {
        answered = reader.ReadNumbers();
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
