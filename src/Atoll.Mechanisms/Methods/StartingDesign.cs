using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Methods;

/// <summary>A design that the user already has. It joins the search, and a result is never worse than it.</summary>
internal sealed class StartingDesign
{
    public static readonly Setting NearStart = new(
        "method.nearStart", SettingKind.Number, null,
        "Keep to the branches of the starting design, and each variable within this share of its range from it.")
    {
        Positive = true,
        Maximum = 1,
    };

    public static readonly Setting KeepStart = new(
        "method.keepStart", SettingKind.Flag, null,
        "The starting design, or the job's drawing, is the result as it stands. It is checked, and not improved.");

    private readonly Mechanism mechanism;
    private readonly Design design;

    private StartingDesign(Mechanism mechanism, Design given)
    {
        this.mechanism = mechanism;
        design = given with { Values = [.. mechanism.VariablesOf(given).Zip(given.Values, Confine)] };
        Kept = mechanism.Values[KeepStart] is true ? given : null;
    }

    /// <summary>The only result, if the job wants no other.</summary>
    public Design? Kept { get; }

    public static StartingDesign? Of(Mechanism mechanism, Design? start)
    {
        if (start is null && mechanism.Values[NearStart] is not null)
            throw new InputException(
                $"{NearStart.Key} needs a design to stay near. Give one under start.", NearStart.Key);
        if (mechanism.Values[KeepStart] is true
            && (start is null || (mechanism.Specification.Statement?.Program is not null && start.Outputs is null)))
        {
            throw new InputException(
                $"{KeepStart.Key} needs a design to keep. Give one under start"
                + (start is null ? "." : ", with its outputs."), KeepStart.Key);
        }

        return start is null ? null : new(mechanism, start);
    }

    /// <summary>Bounds that the job gives are a decision and stand. The others are a guess, and make room.</summary>
    public static Mechanism Admit(Family family, Mechanism mechanism, Design start)
    {
        var specification = mechanism.Specification;
        if (specification.Statement is not null)
            return mechanism;
        var bounds = new Dictionary<string, Interval>(specification.Bounds, StringComparer.OrdinalIgnoreCase);
        foreach (var (variable, value) in mechanism.Variables.Zip(start.Values))
        {
            var range = variable.Range;
            var impossible = variable.Quantity is Quantity.Length or Quantity.Mass or Quantity.Arc && value <= 0;
            if (!impossible && Confine(variable, value) != value)
                bounds.TryAdd(variable.Name, new(Math.Min(range.Lower, value), Math.Max(range.Upper, value)));
        }

        return bounds.Count == specification.Bounds.Count
            ? mechanism
            : family.Create(specification with { Bounds = bounds });
    }

    public Stage Join(Stage stage)
    {
        var genes = SubBoxes.Confine(stage.Box, mechanism.Encode(design));
        var box = mechanism.Values.OptionalNumber(NearStart) is { } share
            ? SubBoxes.Around(stage.Problem, stage.Box, genes, (gene, _) => share * gene.Width)
            : stage.Box;
        return stage with { Box = box, Starts = [genes, .. stage.Starts] };
    }

    /// <summary>
    /// Puts this design first if none that was found is as good. That happens when a run is cut short, when a stage
    /// holds variables at other values, or when the design lies within the search's margin on a limit.
    /// </summary>
    public IReadOnlyList<Design> KeepIfBest(IReadOnlyList<Design> found)
    {
        // A user's own problem is searched with no margin, and an island scores this design before any other.
        if (mechanism.Specification.Statement is not null)
            return found;
        var own = mechanism.Assess(design);
        if (!own.Feasible)
            return found;
        var best = found.Select(mechanism.Assess).FirstOrDefault(assessment => assessment.Feasible);
        var problem = mechanism.Problem;
        return best is not null && problem.InOwnSense(best.Objective) <= problem.InOwnSense(own.Objective)
            ? found
            : [design, .. found];
    }

    /// <summary>
    /// The nearest value within bounds. An angle that is only whole turns away is left as it was written.
    /// </summary>
    private static double Confine(Variable variable, double value)
    {
        var range = variable.Range;
        if (variable.PerTarget)
            return value;
        var turns = variable.Quantity == Quantity.Angle ? Math.Round((value - range.Middle) / 360) : 0;
        var nearest = value - 360 * turns;
        return nearest >= range.Lower && nearest <= range.Upper ? value : Math.Clamp(nearest, range.Lower, range.Upper);
    }
}
