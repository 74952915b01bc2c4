using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// Shares evaluations out among some options: a part evenly, so that none is written off, and the rest by what each has
/// lately gained for an evaluation.
/// </summary>
internal sealed class EffortShares(int options)
{
    private const double EvenPart = 0.4;

    /// <summary>What is left of an option's record each time that it is taken.</summary>
    private const double Memory = 0.8;

    private readonly double[] gains = new double[options], costs = new double[options], turns = new double[options];

    /// <summary>One that has never been taken goes first.</summary>
    /// <param name="weightOf">Scales an option's share. It must be above 0 for at least one.</param>
    public int Choose(RandomStream random, Func<int, double> weightOf)
    {
        var open = Enumerable.Range(0, options).Where(option => weightOf(option) > 0).ToList();
        if (open.FindAll(option => turns[option] == 0) is [_, ..] untried)
            return untried[random.Below(untried.Count)];

        var total = open.Sum(RateOf);
        var chances = open.ConvertAll(option =>
            (EvenPart / open.Count + (total > 0 ? (1 - EvenPart) * RateOf(option) / total : 0))
            * weightOf(option) * turns[option] / costs[option]);
        var (left, place) = (random.Uniform() * chances.Sum(), 0);
        while (place < open.Count - 1 && (left -= chances[place]) > 0)
            place++;
        return open[place];
    }

    public void Record(int option, double gain, long evaluations)
    {
        gains[option] = Memory * gains[option] + Math.Max(0, gain);
        costs[option] = Memory * costs[option] + Math.Max(1, evaluations);
        turns[option] = Memory * turns[option] + 1;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteNumbers(gains);
        writer.WriteNumbers(costs);
        writer.WriteNumbers(turns);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadNumbers(gains);
        reader.ReadNumbers(costs);
        reader.ReadNumbers(turns);
    }

    /// <summary>The root, since gains are rare and differ by orders of magnitude.</summary>
    private double RateOf(int option) => Math.Sqrt(gains[option] / costs[option]);
}
