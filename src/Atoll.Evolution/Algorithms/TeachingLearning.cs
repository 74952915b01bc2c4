using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>Teaching-learning-based optimisation, as Chaudhary applies it. It has no settings of its own.</summary>
internal sealed class TeachingLearning(AlgorithmContext context) : Algorithm
{
    private readonly double[] means = new double[context.Population.Dimension];

    public static AlgorithmKind Kind { get; } = new("tlbo", 2, [], (context, _) => new TeachingLearning(context));

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        var population = context.Population;
        FindMeans();
        var teacher = population.Best();
        for (var first = 0; first < population.Size; first += Lanes.Count)
            Teach(first, teacher);
        for (var first = 0; first < population.Size; first += Lanes.Count)
            Learn(first);
    }

    [MethodImpl(Hot.Loop)]
    private void FindMeans()
    {
        var population = context.Population;
        var sums = context.Trial;
        sums.Clear();
        for (var first = 0; first < population.Size; first += Lanes.Count)
        {
            var members = population.WindowAt(first);
            var present = Mask.First(population.Size - first);
            for (var gene = 0; gene < sums.Length; gene++)
                sums[gene] += Lanes.Select(present, members[gene], default);
        }

        for (var gene = 0; gene < sums.Length; gene++)
            means[gene] = Lanes.Sum(sums[gene]) / population.Size;
    }

    /// <summary>trial = learner + r (teacher - TF mean), with the teaching factor TF either 1 or 2.</summary>
    [MethodImpl(Hot.Loop)]
    private void Teach(int first, int best)
    {
        var learners = context.Population.WindowAt(first);
        var teacher = context.Population.WindowAt(best);
        var factor = Lanes.IfLess(context.Random.Next(), 0.5, 1, 2);
        var trial = context.Trial;
        var uniforms = context.DrawUniforms()[..trial.Length];
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(
                uniforms[gene], teacher.Leading(gene) - means[gene] * factor, learners[gene]);
        context.Compete(first);
    }

    /// <summary>Each learner moves towards a partner who is better, and away from one who is not.</summary>
    [MethodImpl(Hot.Loop)]
    private void Learn(int first)
    {
        var population = context.Population;
        Span<int> partner = [0];
        context.DrawPartners(first, partner);
        var learners = population.WindowAt(first);
        var partners = population.WindowAt(partner[0]);
        var direction = Lanes.Select(population.RanksAt(partner[0]).Beats(population.RanksAt(first)), 1, -1);
        var trial = context.Trial;
        var uniforms = context.DrawUniforms()[..trial.Length];
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(
                uniforms[gene] * direction, partners[gene] - learners[gene], learners[gene]);
        context.Compete(first);
    }
}
