using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>Teaching-learning-based optimisation, as Chaudhary applies it. It has no settings of its own.</summary>
internal sealed class TeachingLearning(Habitat habitat) : Algorithm
{
    private readonly double[] means = new double[habitat.Population.Dimension];

    public static AlgorithmKind Kind { get; } = new("tlbo", 2, [], (habitat, _) => new TeachingLearning(habitat));

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        var population = habitat.Population;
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
        var population = habitat.Population;
        var sums = habitat.Trial;
        sums.Clear();
        for (var first = 0; first < population.Size; first += Lanes.Count)
        {
            var members = population.WindowAt(first);
            var present = Mask.First(population.Size - first);
            for (var gene = 0; gene < sums.Length; gene++)
                sums[gene] += Lanes.Select(present, members[gene], default);
        }

        for (var gene = 0; gene < sums.Length; gene++)
            means[gene] = sums[gene].Sum() / population.Size;
    }

    /// <summary>trial = learner + r (teacher - TF mean), with the teaching factor TF either 1 or 2.</summary>
    [MethodImpl(Hot.Loop)]
    private void Teach(int first, int best)
    {
        var learners = habitat.Population.WindowAt(first);
        var teacher = habitat.Population.WindowAt(best);
        var factor = Lanes.IfLess(habitat.Random.Next(), 0.5, 1, 2);
        var trial = habitat.Trial;
        var uniforms = habitat.DrawUniforms()[..trial.Length];
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(uniforms[gene], teacher.Leading(gene) - means[gene] * factor, learners[gene]);
        habitat.Compete(first);
    }

    /// <summary>Each learner moves towards a partner who is better, and away from one who is not.</summary>
    [MethodImpl(Hot.Loop)]
    private void Learn(int first)
    {
        var population = habitat.Population;
        Span<int> partner = [0];
        habitat.DrawPartners(first, partner);
        var learners = population.WindowAt(first);
        var partners = population.WindowAt(partner[0]);
        var direction = Lanes.Select(population.RanksAt(partner[0]).Beats(population.RanksAt(first)), 1, -1);
        var trial = habitat.Trial;
        var uniforms = habitat.DrawUniforms()[..trial.Length];
        for (var gene = 0; gene < trial.Length; gene++)
            trial[gene] = Lanes.MultiplyAdd(uniforms[gene] * direction, partners[gene] - learners[gene], learners[gene]);
        habitat.Compete(first);
    }
}
