using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>A job for a Stephenson or spherical linkage, checked: its targets, variables and genes.</summary>
internal sealed class StephensonTask
{
    private readonly List<Variable> variables = [];

    /// <summary>
    /// The gene of each variable but the free crank angles, which follow them in the order of their rows.
    /// </summary>
    private readonly List<int> geneIndices = [];
    private readonly Dictionary<int, int> crankVariables = [];

    public StephensonTask(Specification specification, Surface surface, bool sixBar)
    {
        (Specification, Surface, SixBar) = (specification, surface, sixBar);
        StephensonRefusals.CheckTargets(Targets, surface, sixBar);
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
        Box = LayOutGenes();
        StephensonRefusals.CheckLimits(this);
    }

    public Specification Specification { get; }

    public Surface Surface { get; }

    /// <summary>False for the four-bar alone, whose output is its rocker.</summary>
    public bool SixBar { get; }

    public IReadOnlyList<Target> Targets => Specification.Targets;

    public CrankTiming Timing { get; private set; }

    public SettingValues Values { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public Box Box { get; private set; }

    /// <summary>In degrees; likewise <see cref="MinSwing"/>.</summary>
    public double MinTransmission => Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0;

    public double MinSwing => SixBar ? Values.Number(DwellSettings.MinSwing) : 0;

    /// <summary>A joint may stand at either end of its axis, so arcs have no meaningful ratio.</summary>
    public double? MaxLinkRatio => Surface.Curvature == 0 ? Values.OptionalNumber(LinkageSettings.MaxLinkRatio) : null;

    /// <summary>The links that the ratio covers.</summary>
    public static ReadOnlySpan<int> LinksOf(bool sixBar) => sixBar
        ? [GeneIndex.Ground, GeneIndex.Crank, GeneIndex.Coupler, GeneIndex.Rocker, GeneIndex.Link, GeneIndex.Output]
        : [GeneIndex.Ground, GeneIndex.Crank, GeneIndex.Coupler, GeneIndex.Rocker];

    /// <summary>For a problem that sees only some rows. Its genes cannot be decoded as they are.</summary>
    public StephensonTask With(CrankTiming keyTiming)
    {
        var few = (StephensonTask)MemberwiseClone();
        few.Timing = keyTiming;
        few.Box = new([.. Box.Genes.Take(GeneIndex.FirstOrdered), .. keyTiming.OrderedGenes]);
        return few;
    }

    public Variable VariableAt(int geneIndex) => Variables[geneIndices.IndexOf(geneIndex)];

    /// <summary>
    /// A design's values and branches in the order of <see cref="GeneIndex"/>, in the units of a job file.
    /// </summary>
    public double[] ByGene(Design design)
    {
        var values = new double[GeneIndex.FirstOrdered];
        for (var index = 0; index < geneIndices.Count; index++)
            values[geneIndices[index]] = design.Values[index];
        values[GeneIndex.FirstBranch] = design.Branches[0];
        values[GeneIndex.SecondBranch] = SixBar ? design.Branches[1] : 1;
        if (Timing.World)
            values[GeneIndex.CrankStart] = Angles.ToDegrees(Timing.WorldStart) - values[GeneIndex.Heading];
        return values;
    }

    /// <param name="direction">+1 for an anticlockwise crank, -1 for a clockwise one.</param>
    public TargetSchedule Schedule(Design design, int direction)
    {
        var values = ByGene(design);
        return new(
            Targets, Timing.Cranks(values[GeneIndex.CrankStart], direction, row => FreeCrank(design, row)), direction)
        {
            CouplerStart = values[GeneIndex.CouplerStart],
            OutputStart = values[GeneIndex.OutputStart],
            LengthWeight = Values.Number(LinkageSettings.LengthWeight),
        };
    }

    /// <param name="values">The dimensions and branches, in the order of <see cref="GeneIndex"/>.</param>
    /// <param name="drawn">The crank angle from which the schedule counts, from the ground link.</param>
    public Design DesignOf(double[] values, double drawn, TargetSchedule schedule)
    {
        values[GeneIndex.CrankStart] = drawn + schedule.Inputs[0];
        (values[GeneIndex.CouplerStart], values[GeneIndex.OutputStart]) = (schedule.CouplerStart, schedule.OutputStart);
        return new(
            [.. geneIndices.Select(gene => values[gene]), .. crankVariables.Keys.Order()
                .Select(row => drawn + schedule.Inputs[row])],
            [(int)values[GeneIndex.FirstBranch], (int)values[GeneIndex.SecondBranch]])
        {
            Clockwise = schedule.Direction < 0,
        };
    }

    public Design Decode(ReadOnlySpan<double> genes)
    {
        var values = new double[Variables.Count];
        for (var index = 0; index < geneIndices.Count; index++)
        {
            var (geneIndex, range) = (geneIndices[index], Variables[index].Range);
            var value = IsAngular(index)
                ? Angles.ToDegrees(Box[geneIndex].Confine(genes[geneIndex]))
                : genes[geneIndex] + Origin(geneIndex);
            values[index] = Math.Clamp(value, range.Lower, range.Upper);
        }

        int[] branches = [genes[GeneIndex.FirstBranch] < 0 ? -1 : 1, genes[GeneIndex.SecondBranch] < 0 ? -1 : 1];
        var design = new Design(values, SixBar ? branches : branches[..1])
        {
            Clockwise = genes[GeneIndex.Direction] < 0,
        };
        var start = ByGene(design)[GeneIndex.CrankStart];
        foreach (var (row, turn, ordered) in Timing.Steps.Where(step => step.Ordered >= 0))
        {
            var degrees =
                Angles.ToDegrees(turn + genes[GeneIndex.FirstOrdered + ordered])
                    - (row < Timing.Steps[0].Row ? 360 : 0);
            values[crankVariables[row]] = start + (design.Clockwise ? -degrees : degrees);
        }

        return design;
    }

    /// <param name="direction">+1 or -1.</param>
    public double[] Encode(Design design, int direction)
    {
        double[] genes = [.. Box.Genes.Select(gene => gene.Lower)];
        for (var index = 0; index < geneIndices.Count; index++)
            genes[geneIndices[index]] = ToGene(index, design.Values[index]);

        var values = ByGene(design);
        values[GeneIndex.Direction] = direction;
        foreach (var geneIndex in (int[])[GeneIndex.FirstBranch, GeneIndex.SecondBranch, GeneIndex.Direction])
            genes[geneIndex] = Box[geneIndex].Confine(0.5 * values[geneIndex]);

        foreach (var (row, constant, ordered) in Timing.Steps.Where(step => step.Ordered >= 0))
        {
            var turn = Angles.ToRadians(direction * (FreeCrank(design, row) - values[GeneIndex.CrankStart]));
            genes[GeneIndex.FirstOrdered + ordered] =
                turn - Math.Tau * Math.Floor((turn - Timing.Steps[0].Turn) / Math.Tau) - constant;
        }

        return genes;
    }

    /// <summary>The crank angle that a design gives a free row, in degrees from the ground link.</summary>
    private double FreeCrank(Design design, int row) => design.Values[crankVariables[row]];

    private void AddVariables()
    {
        void Add(int geneIndex, Variable variable)
        {
            geneIndices.Add(geneIndex);
            variables.Add(variable);
        }

        bool Relative(Setting setting, Func<Target, double?> column) =>
            Values.Word(setting) == "relative" && Targets.Any(target => column(target) is not null);

        var anyAngle = new Interval(-180, 180);
        for (var geneIndex = 0; geneIndex < (SixBar ? GeneIndex.FirstBranch : GeneIndex.Link); geneIndex++)
            Add(geneIndex, Surface.Dimensions[geneIndex]);
        if (!Timing.World)
            Add(GeneIndex.CrankStart,
                new("theta2_0", Quantity.Angle, anyAngle, "the crank's start, from the ground link"));
        if (Relative(LinkageSettings.OutputAngles, target => target.Output))
            Add(GeneIndex.OutputStart,
                new(SixBar ? "theta6_0" : "theta4_0", Quantity.Angle, anyAngle, "what the output column counts from"));
        if (Relative(LinkageSettings.CouplerAngles, target => target.Coupler))
            Add(GeneIndex.CouplerStart,
                new("theta3_0", Quantity.Angle, anyAngle, "what the coupler column counts from"));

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

    private Box LayOutGenes()
    {
        // A four-bar's unused dyad gets arcs of one radian, which keep its arithmetic finite.
        var genes = new Gene[GeneIndex.FirstOrdered];
        genes.AsSpan(0, GeneIndex.FirstBranch).Fill(new(1, 1));
        genes[GeneIndex.CrankStart] = new(Timing.WorldStart, Timing.WorldStart);
        for (var index = 0; index < geneIndices.Count; index++)
        {
            var range = Variables[index].Range;
            genes[geneIndices[index]] =
                IsAngular(index) ? Gene.Angle(range) : new(ToGene(index, range.Lower), ToGene(index, range.Upper));
        }

        genes[GeneIndex.FirstBranch] = Gene.EitherSign;
        genes[GeneIndex.SecondBranch] = SixBar ? Gene.EitherSign : Gene.FixedSign(1);
        genes[GeneIndex.Direction] = Timing.Direction is { } direction ? Gene.FixedSign(direction) : Gene.EitherSign;
        return new([.. genes, .. Timing.OrderedGenes]);
    }

    private bool IsAngular(int index) => Variables[index].Quantity is Quantity.Angle or Quantity.Arc;

    private double ToGene(int index, double value) =>
        IsAngular(index) ? Angles.ToRadians(value) : value - Origin(geneIndices[index]);

    private double Origin(int geneIndex) =>
        geneIndex == GeneIndex.PivotFirst ? Surface.Origin.X
            : geneIndex == GeneIndex.PivotSecond ? Surface.Origin.Y
            : 0;
}
