using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Results;

/// <summary>A design with the verdict of its mechanism's own check.</summary>
internal sealed record CheckedDesign(Design Design, Assessment Assessment)
{
    public static CheckedDesign Of(Design design, Mechanism mechanism) => new(design, mechanism.Assess(design));

    /// <summary>Null in a family that has only one.</summary>
    public string? Layout => Design.Drawing is { } drawing ? LayoutNames.Of(drawing) : null;

    /// <summary>Whether the two are one design, as a winner and a member of the front may be.</summary>
    public bool IsSameAs(Design? other) => other?.Values.SequenceEqual(Design.Values) == true;

    /// <summary>The keys that a result and <c>evaluate --json</c> share.</summary>
    public JsonMap ToMap(Mechanism mechanism)
    {
        var map = ToBriefMap(mechanism);
        map["checks"] = JsonMap.Of(Assessment.Checks, check => check.Name, check => new JsonMap
        {
            ["passed"] = check.Passed,
            ["required"] = check.Required,
            ["value"] = check.Value,
            ["limit"] = check.Limit,
            ["detail"] = check.Detail,
        });
        if (mechanism.Specification.Statement is not null)
            map["active"] = Assessment.Checks.Where(check => check.IsActive == true).Select(check => check.Name);
        map["warnings"] = Assessment.Warnings;
        map["misses"] = Assessment.Misses.Select(miss => new JsonMap()
            .AddUnlessNull("crank", miss.Crank).AddUnlessNull("distance", miss.Distance)
            .AddUnlessNull("coupler", miss.Coupler).AddUnlessNull("output", miss.Output)
            .AddUnlessNull("velocity", miss.Velocity));
        if (mechanism.Series(Design) is [_, ..] series)
            map["series"] = series.Select(Write);
        return map;
    }

    public JsonMap ToBriefMap(Mechanism mechanism)
    {
        var map = new JsonMap { ["objective"] = Assessment.Objective, ["feasible"] = Assessment.Feasible };
        if (mechanism.Objectives > 1)
            map["objectives"] = Assessment.Objectives;
        foreach (var (key, value) in DesignFile.Write(Design, mechanism))
            map[key] = value;
        if (Assessment.Drawing is { } drawing)
            map[DrawingFormat.Key] = DrawingFormat.Write(drawing);
        if (mechanism.TradeOff is not null)
            map["layout"] = Layout;
        map["figures"] = JsonMap.Of(Assessment.Figures, figure => figure.Name, figure => figure.Value);
        return map;
    }

    private static JsonMap Write(Chart chart) => new()
    {
        ["title"] = chart.Title,
        ["xLabel"] = chart.XLabel,
        ["yLabel"] = chart.YLabel,
        ["curves"] =
            chart.Curves.Select(curve => new JsonMap { ["name"] = curve.Name, ["x"] = curve.X, ["y"] = curve.Y }),
    };
}
