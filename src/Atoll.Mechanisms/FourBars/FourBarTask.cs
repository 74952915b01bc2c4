using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A four-bar job, checked: its targets, their timing, and the variables with their bounds.</summary>
internal sealed class FourBarTask
{
    // Where the first variables are, in a design and among the genes alike.
    public const int X0 = 0, Y0 = 1, Ground = 2, Crank = 3, Coupler = 4, Rocker = 5, Along = 6, Across = 7, Gamma = 8;

    /// <summary>How far default bounds reach, in diagonals of the targets.</summary>
    private const double Reach = 6;

    private static readonly Interval AnyAngle = new(0, 360);

    private readonly List<Variable> variables = [];
    private readonly int[] crankVariables;

    public FourBarTask(Specification specification)
    {
        Targets = specification.Targets;
        Extent = TargetExtent.Of(Targets);
        CheckTargets();
        Timing = new(Targets, specification.Values);
        var couplers = Targets.Any(target => target.Coupler is not null);
        var outputs = Targets.Any(target => target.Output is not null);
        Values = LinkageSettings.WithLengthWeight(specification.Values, Targets);
        var relativeCoupler = couplers && Values.Word(LinkageSettings.CouplerAngles) == "relative";
        var relativeOutput = outputs && Values.Word(LinkageSettings.OutputAngles) == "relative";
        HasWorldAngles = Timing.World || (couplers && !relativeCoupler) || (outputs && !relativeOutput);

        AddFrame(specification);
        CouplerStart = relativeCoupler ? Add("theta0", "the direction that the coupler column counts from") : null;
        OutputStart = relativeOutput ? Add("phi0", "the direction that the output column counts from") : null;
        CrankStart = Timing.World ? null : Add("psi0", "the crank's start, from the ground link");
        SharedVariables = variables.Count;
        crankVariables = new int[Targets.Count];
        for (var row = 0; row < Targets.Count; row++)
        {
            if (Timing.TurnOf(row) is not null)
                continue;
            crankVariables[row] = variables.Count;
            var name = $"psi{variables.Count - SharedVariables + 1}";
            variables.Add(
                new(name, Quantity.Angle, new(-360, 720), $"the crank at target {row + 1}") { PerTarget = true });
        }

        Variables = [.. variables.Select(specification.Bound)];
    }

    public IReadOnlyList<Target> Targets { get; }

    public TargetExtent? Extent { get; }

    public CrankTiming Timing { get; }

    public SettingValues Values { get; }

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>How many variables come before the free crank angles.</summary>
    public int SharedVariables { get; }

    /// <summary>Some target is a direction in the world, so turning the whole linkage changes the errors.</summary>
    public bool HasWorldAngles { get; }

    /// <summary>Where that variable is, if the job has it; likewise the next two.</summary>
    public int? CouplerStart { get; }

    public int? OutputStart { get; }

    public int? CrankStart { get; }

    /// <summary>Where the crank angle of a free row is among the variables.</summary>
    public int CrankVariable(int row) => crankVariables[row];

    private int Add(string name, string description)
    {
        variables.Add(new(name, Quantity.Angle, AnyAngle, description));
        return variables.Count - 1;
    }

    private void AddFrame(Specification specification)
    {
        // The longest link that the job insists on. Angles alone set no scale, so without one the ground link is 1.
        var given = 0.0;
        var size = Extent?.Size ?? 0;
        foreach (var name in (string[])["r1", "r2", "r3", "r4"])
        {
            if (specification.Bounds.TryGetValue(name, out var range))
                given = Math.Max(given, size > 0 ? range.Lower : range.Upper);
        }

        var reach = size > 0 ? Math.Max(Reach * size, 3 * given) : 10 * (given > 0 ? given : 1);
        var link = new Interval(reach / 1000, reach);
        var ground = size > 0 || given > 0 ? link : new(1, 1);
        var arm = Extent is null ? default : new Interval(-reach, reach);
        var turn = Extent is null && !HasWorldAngles ? default : AnyAngle;
        double x = Extent?.CentreX ?? 0, y = Extent?.CentreY ?? 0;
        variables.AddRange(
        [
            new("x0", Quantity.Position, new(x + arm.Lower, x + arm.Upper), "the crank pivot's x"),
            new("y0", Quantity.Position, new(y + arm.Lower, y + arm.Upper), "the crank pivot's y"),
            new("r1", Quantity.Length, ground, "ground link"),
            new("r2", Quantity.Length, link, "crank"),
            new("r3", Quantity.Length, link, "coupler"),
            new("r4", Quantity.Length, link, "rocker"),
            new("rcx", Quantity.Position, arm, "coupler point, along the coupler from the crank tip"),
            new("rcy", Quantity.Position, arm, "coupler point, to the left of the coupler"),
            new("gamma", Quantity.Angle, turn, "the ground link's direction"),
        ]);
    }

    private void CheckTargets()
    {
        if (Targets.Count < 2)
        {
            var found = Targets.Count == 1 ? "is only 1 target" : "are no targets";
            throw new InputException($"There {found}, but a four-bar needs at least 2.", "targets");
        }

        for (var row = 0; row < Targets.Count; row++)
        {
            var fault = Targets[row] switch
            {
                { Dwell: true } =>
                    "This target is a dwell, but a four-bar's rocker cannot rest. Use mechanism: stephenson.",
                { Z: { } z } when z != Targets[0].Z =>
                    $"z is {z} here and differs from the first target's, but a four-bar moves in a plane. "
                    + "For points on a sphere use mechanism: spherical-four-bar.",
                { X: null, Y: null, Coupler: null, Output: null } =>
                    "This target prescribes nothing. Give x and y, a coupler angle or an output angle.",
                { Weight: < 0 } target => $"weight is {target.Weight}, but must be 0 or more.",
                _ => null,
            };
            if (fault is not null)
                throw new InputException(fault, "targets", row);
        }

        if (Targets.All(target => target.Weight == 0))
            throw new InputException("Every weight is 0, but at least one must be above 0.", "targets");
        if (Extent is { Width: 0, Height: 0 } && Targets.All(target => target is { Coupler: null, Output: null }))
            throw new InputException(
                "All targets are the same point, but a path needs at least 2 different ones.", "targets");
        if (Math.Max(Extent?.Width ?? 0, Extent?.Height ?? 0) is (> 1e30 or (> 0 and < 1e-30)) and var span)
            throw new InputException(
                $"The targets span {span:G3}, but must span 1e-30 to 1e30. Use another unit.", "targets");
    }
}
