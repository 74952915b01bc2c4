using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>A job for a Stephenson or spherical linkage, checked: its targets, variables and genes.</summary>
internal sealed class LinkageTask
{
    private readonly List<Variable> variables = [];

    /// <summary>
    /// The gene of each variable but the free crank angles, which follow them in the order of their rows.
    /// </summary>
    private readonly List<int> slots = [];
    private readonly Dictionary<int, int> crankVariables = [];

    public LinkageTask(Specification specification, Surface surface, bool sixBar)
    {
        (Specification, Surface, SixBar) = (specification, surface, sixBar);
        LinkageInput.CheckTargets(Targets, surface, sixBar);
        Timing = new(Targets, specification.Values);
        var angles = Targets.Any(target => target.Dwell || target.Output is not null || target.Coupler is not null);
        Values = specification.Values.WithFallback(
            LinkageSettings.LengthWeight, angles && surface.Size > 0 ? 1 / (surface.Size * surface.Size) : 1.0);
        var outputs = Targets.Where(target => target.Weight > 0).Select(target => target.Output).OfType<double>();
        if (sixBar)
            Values = Values.WithFallback(
                DwellSettings.MinSwing, outputs.Distinct().Count() > 1 ? 0 : DwellSettings.DefaultSwing);

        AddVariables();
        Variables = [.. variables.Select(specification.Bound)];
        Box = LayGenes();
        LinkageInput.CheckLimits(this);
    }

    public Specification Specification { get; }

    public Surface Surface { get; }

    /// <summary>False for the four-bar alone, whose output is its rocker.</summary>
    public bool SixBar { get; }

    public IReadOnlyList<Target> Targets => Specification.Targets;

    public CrankTiming Timing { get; }

    public SettingValues Values { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public Box Box { get; }

    /// <summary>In degrees; likewise <see cref="MinSwing"/>.</summary>
    public double MinTransmission => Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0;

    public double MinSwing => SixBar ? Values.Number(DwellSettings.MinSwing) : 0;

    /// <summary>A joint may stand at either end of its axis, so arcs have no meaningful ratio.</summary>
    public double? MaxLinkRatio => Surface.Curvature == 0 ? Values.OptionalNumber(LinkageSettings.MaxLinkRatio) : null;

    /// <summary>The links that the ratio covers.</summary>
    public static ReadOnlySpan<int> LinksOf(bool sixBar) => sixBar
        ? [Slot.Ground, Slot.Crank, Slot.Coupler, Slot.Rocker, Slot.Link, Slot.Output]
        : [Slot.Ground, Slot.Crank, Slot.Coupler, Slot.Rocker];

    public Variable VariableAt(int slot) => Variables[slots.IndexOf(slot)];

    /// <summary>A design's values and branches in the order of <see cref="Slot"/>, in the units of a job file.</summary>
    public double[] BySlot(Design design)
    {
        var values = new double[Slot.FirstOrdered];
        for (var index = 0; index < slots.Count; index++)
            values[slots[index]] = design.Values[index];
        values[Slot.FirstBranch] = design.Branches[0];
        values[Slot.SecondBranch] = SixBar ? design.Branches[1] : 1;
        if (Timing.World)
            values[Slot.CrankStart] = Angles.ToDegrees(Timing.WorldStart) - values[Slot.Heading];
        return values;
    }

    /// <summary>The crank angle that a design gives a free row, in degrees from the ground link.</summary>
    public double FreeCrank(Design design, int row) => design.Values[crankVariables[row]];

    public Design Decode(ReadOnlySpan<double> genes)
    {
        var values = new double[Variables.Count];
        for (var index = 0; index < slots.Count; index++)
        {
            var (slot, range) = (slots[index], Variables[index].Range);
            var value = IsAngular(index) ? Angles.ToDegrees(Box[slot].Confine(genes[slot])) : genes[slot] + Origin(slot);
            values[index] = Math.Clamp(value, range.Lower, range.Upper);
        }

        int[] branches = [genes[Slot.FirstBranch] < 0 ? -1 : 1, genes[Slot.SecondBranch] < 0 ? -1 : 1];
        var design = new Design(values, SixBar ? branches : branches[..1]) { Clockwise = genes[Slot.Direction] < 0 };
        var start = BySlot(design)[Slot.CrankStart];
        foreach (var (row, turn, ordered) in Timing.Steps.Where(step => step.Ordered >= 0))
        {
            var degrees =
                Angles.ToDegrees(turn + genes[Slot.FirstOrdered + ordered]) - (row < Timing.Steps[0].Row ? 360 : 0);
            values[crankVariables[row]] = start + (design.Clockwise ? -degrees : degrees);
        }

        return design;
    }

    /// <param name="direction">+1 or -1.</param>
    public double[] Encode(Design design, int direction)
    {
        double[] genes = [.. Box.Genes.Select(gene => gene.Lower)];
        for (var index = 0; index < slots.Count; index++)
            genes[slots[index]] = ToGene(index, design.Values[index]);

        var values = BySlot(design);
        values[Slot.Direction] = direction;
        foreach (var slot in (int[])[Slot.FirstBranch, Slot.SecondBranch, Slot.Direction])
            genes[slot] = Box[slot].Confine(0.5 * values[slot]);

        foreach (var (row, constant, ordered) in Timing.Steps.Where(step => step.Ordered >= 0))
        {
            var turn = Angles.ToRadians(direction * (FreeCrank(design, row) - values[Slot.CrankStart]));
            genes[Slot.FirstOrdered + ordered] =
                turn - Math.Tau * Math.Floor((turn - Timing.Steps[0].Turn) / Math.Tau) - constant;
        }

        return genes;
    }

    private void AddVariables()
    {
        void Add(int slot, Variable variable)
        {
            slots.Add(slot);
            variables.Add(variable);
        }

        bool Relative(Setting setting, Func<Target, double?> column) =>
            Values.Word(setting) == "relative" && Targets.Any(target => column(target) is not null);

        var anyAngle = new Interval(-180, 180);
        for (var slot = 0; slot < (SixBar ? Slot.FirstBranch : Slot.Link); slot++)
            Add(slot, Surface.Dimensions[slot]);
        if (!Timing.World)
            Add(Slot.CrankStart, new("theta2_0", Quantity.Angle, anyAngle, "the crank's start, from the ground link"));
        if (Relative(LinkageSettings.OutputAngles, target => target.Output))
            Add(Slot.OutputStart,
                new(SixBar ? "theta6_0" : "theta4_0", Quantity.Angle, anyAngle, "what the output column counts from"));
        if (Relative(LinkageSettings.CouplerAngles, target => target.Coupler))
            Add(Slot.CouplerStart, new("theta3_0", Quantity.Angle, anyAngle, "what the coupler column counts from"));

        foreach (var row in Enumerable.Range(0, Targets.Count).Where(row => Timing.TurnOf(row) is null))
        {
            crankVariables[row] = variables.Count;
            variables.Add(new(
                $"theta2_{crankVariables.Count}", Quantity.Angle, new(-1080, 1080), $"the crank at target {row + 1}")
            {
                PerTarget = true,
            });
        }
    }

    private Box LayGenes()
    {
        // A four-bar's unused dyad gets arcs of one radian, which keep its arithmetic finite.
        var genes = new Gene[Slot.FirstOrdered];
        genes.AsSpan(0, Slot.FirstBranch).Fill(new(1, 1));
        genes[Slot.CrankStart] = new(Timing.WorldStart, Timing.WorldStart);
        for (var index = 0; index < slots.Count; index++)
        {
            var range = Variables[index].Range;
            genes[slots[index]] =
                IsAngular(index) ? Gene.Angle(range) : new(ToGene(index, range.Lower), ToGene(index, range.Upper));
        }

        genes[Slot.FirstBranch] = Gene.EitherSign;
        genes[Slot.SecondBranch] = SixBar ? Gene.EitherSign : Gene.FixedSign(1);
        genes[Slot.Direction] = Timing.Direction is { } direction ? Gene.FixedSign(direction) : Gene.EitherSign;
        return new([.. genes, .. Timing.OrderedGenes]);
    }

    private bool IsAngular(int index) => Variables[index].Quantity is Quantity.Angle or Quantity.Arc;

    private double ToGene(int index, double value) =>
        IsAngular(index) ? Angles.ToRadians(value) : value - Origin(slots[index]);

    private double Origin(int slot) =>
        slot == Slot.PivotFirst ? Surface.Origin.X : slot == Slot.PivotSecond ? Surface.Origin.Y : 0;
}
