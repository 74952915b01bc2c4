namespace Atoll.Evolution;

/// <summary>A feasible point that no other found beats on every objective.</summary>
public sealed class FrontMember
{
    internal FrontMember(double[] variables, double[] objectives) => (Variables, Objectives) = (variables, objectives);

    /// <summary>In the order of the bounds.</summary>
    public IReadOnlyList<double> Variables { get; }

    /// <summary>As the functions gave them: the first, and then the others in their order.</summary>
    public IReadOnlyList<double> Objectives { get; }
}
