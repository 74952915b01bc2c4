namespace Atoll.Evolution.Algorithms;

/// <summary>Every algorithm that a job can name.</summary>
internal static class AlgorithmCatalog
{
    public static IReadOnlyList<AlgorithmKind> All { get; } =
    [
        DifferentialEvolution.Kind,
        BeeColony.Kind,
        TeachingLearning.Kind,
        SuccessHistory.Kind,
        GeneticAlgorithm.Kind,
    ];

    public static AlgorithmKind Named(string name) => All.First(kind => kind.Name == name);
}
