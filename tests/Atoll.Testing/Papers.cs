using System.Text.Json;

namespace Atoll.Testing;

/// <summary>
/// The designs and values that the papers print for the built-in cases, and what a separate program made of them.
/// Angles are degrees unless a key says radians.
/// </summary>
public static class Papers
{
    public static IReadOnlyList<PaperCase> All { get; } = JsonSerializer.Deserialize<PaperCase[]>(
        File.ReadAllText(Repository.PathOf("tests/Atoll.Testing/papers.json")), JsonSerializerOptions.Web)!;

    public static PaperCase Case(string id) => All.Single(paper => paper.Id == id);
}

/// <param name="BestKnown">Under the built-in case's constraints, so with the floor on a dwell's swing.</param>
/// <param name="Reference">Further values to test against: tables, derivatives, a trajectory or a test outline.</param>
public sealed record PaperCase(
    string Id, string Source, bool Maximises, double BestKnown, IReadOnlyList<PublishedDesign> Designs,
    JsonElement Reference)
{
    /// <summary>
    /// What a search should reach: within 0.1% of the best known, or 0.01 where a perfect fit exists.
    /// </summary>
    public double Goal => BestKnown == 0 ? 0.01 : BestKnown * (Maximises ? 0.999 : 1.001);

    public bool Reaches(double objective) => Maximises ? objective >= Goal : objective <= Goal;

    /// <summary>The first design whose label begins with these words.</summary>
    public PublishedDesign Design(string label) => Designs.FirstOrDefault(design => design.Label == label)
        ?? Designs.First(design => design.Label.StartsWith(label, StringComparison.Ordinal));
}

/// <param name="Design">Variable name to value.</param>
/// <param name="Printed">The objective in the paper, which is not always right.</param>
/// <param name="Tolerance">Relative, on <paramref name="Recomputed"/>.</param>
/// <param name="Figures">Recomputed parts of the objective and constraints, under the papers' symbols.</param>
public sealed record PublishedDesign(
    string Label,
    IReadOnlyDictionary<string, double> Design,
    IReadOnlyList<int> Branches,
    double Printed,
    double Recomputed,
    double Tolerance,
    bool Feasible,
    IReadOnlyDictionary<string, double> Figures)
{
    public double[] ValuesOf(IEnumerable<string> variables) => [.. variables.Select(name => Design[name])];

    /// <summary>A file for <c>atoll evaluate --design</c>.</summary>
    public string ToJson() => JsonSerializer.Serialize(new { design = Design, branches = Branches });
}
