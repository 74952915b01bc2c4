using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Whether a linkage fits its space, can be built and bears its load, as far as its job asks.</summary>
internal sealed class PracticalChecks
{
    private readonly LoadAnalysis? loads;

    public PracticalChecks(LinkageChecker checker, InstallationSpace? space, BuildSizes? sizes, AppliedLoad? load)
    {
        if (checker.Movement is not { } movement)
            return;
        var swept = (space, sizes) is (null, null) ? null : new SweptParts(movement);
        if (space is not null)
        {
            var fit = new SpaceChecks(swept!, space, sizes?.HalfWidth ?? 0, checker.Scale);
            Checks.AddRange(fit.All());
            Warnings.AddRange(fit.Warnings());
        }

        if (sizes is not null)
        {
            var layering = new Layering(swept!, sizes, checker.Scale);
            Checks.AddRange([layering.Check, FlatPart.CheckHoles(FlatPart.AllOf(swept!, sizes), movement.Drawing)]);
            Layers = layering.Layers?[1..] ?? movement.Drawing.Layers;
            LayerCount = layering.Layers?.Max();
        }

        // At a dead point the forces have no bound, and that check has failed already.
        loads = load is not null && checker.MovesFreely ? new(movement, load, checker.Scale) : null;
        if (loads?.Check() is { } check)
            Checks.Add(check);
    }

    public List<Check> Checks { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>As a drawing holds them.</summary>
    public IReadOnlyList<int> Layers { get; } = [];

    private int? LayerCount { get; }

    public IEnumerable<Figure> Figures()
    {
        if (LayerCount is { } count)
            yield return new("layers", "Layers above the frame", count, Quantity.Plain);
        foreach (var figure in loads?.Figures() ?? [])
            yield return figure;
    }
}
