using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Algorithms;

/// <summary>Improves one island's population, eight candidates at a time. It knows no mechanism and no actor.</summary>
internal abstract class Algorithm
{
    /// <summary>Gives every member its turn. It allocates nothing.</summary>
    public abstract void Generation();

    /// <summary>The population has just been drawn afresh, so whatever was learned about it no longer holds.</summary>
    public virtual void Begin()
    {
    }

    /// <summary>A migrant has taken the place of <paramref name="member"/>.</summary>
    public virtual void Replaced(int member)
    {
    }

    /// <summary>Writes whatever the algorithm carries from one generation to the next.</summary>
    public virtual void Save(BinaryWriter writer)
    {
    }

    public virtual void Load(BinaryReader reader)
    {
    }
}

/// <summary>An algorithm as a job names it. List a new one in <see cref="AlgorithmCatalog"/>.</summary>
/// <param name="Settings">Its job keys, all under <c>search.NAME</c>.</param>
internal sealed record AlgorithmKind(
    string Name,
    int LeastPopulation,
    IReadOnlyList<Setting> Settings,
    Func<AlgorithmContext, SettingValues, Algorithm> Create);
