using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Methods;

/// <summary>
/// Splits a search into steps, each in a smaller box around the best so far: first Kebrle's accuracy levels, then
/// the narrowing of Peñuñuri and of Peón-Escalante.
/// </summary>
internal sealed class Refinement
{
    public static readonly Setting Narrowings = new(
        "method.narrowings", SettingKind.Whole, 0L,
        "How many times to search again in a smaller box around the best so far.")
    {
        Minimum = 0,
        Maximum = 20,
    };

    public static readonly Setting NarrowTo = new(
        "method.narrowTo", SettingKind.Number, 0.25, "The share of each variable's range that a narrowing keeps.")
    {
        Positive = true,
        Maximum = 1,
    };

    public static readonly Setting AccuracyLevels = new(
        "method.accuracyLevels", SettingKind.Numbers, null,
        "Ever stricter limits on the worst miss. Meeting one starts a search for the next; "
        + "meeting the last ends the run.")
    {
        Positive = true,
    };

    public static readonly Setting LevelMargin = new(
        "method.levelMargin", SettingKind.Number, 0.2,
        "How far a variable may move from one accuracy level to the next, as a share of its value.")
    {
        Positive = true,
        Maximum = 10,
    };

    /// <summary>
    /// Kebrle's eq. 16, value ± margin × value, all but fixes a variable that is near zero. So no value counts as
    /// smaller than this share of its range.
    /// </summary>
    private const double LeastSize = 0.25;

    private const int MostLevels = 20;

    private readonly IReadOnlyList<double> levels;
    private readonly int narrowings;
    private readonly double narrowTo, margin;

    public Refinement(Mechanism mechanism)
    {
        var values = mechanism.Values;
        (levels, margin) = (values.Numbers(AccuracyLevels), values.Number(LevelMargin));
        (narrowings, narrowTo) = ((int)values.Whole(Narrowings), values.Number(NarrowTo));
        var key = AccuracyLevels.Key;
        if (levels.Count > MostLevels)
            throw new InputException($"{key} has {levels.Count} levels, but may have at most {MostLevels}.", key);

        if (mechanism.Objectives > 1 && Steps + levels.Count > 1)
        {
            var given = levels.Count > 0 ? key : Narrowings.Key;
            throw new InputException($"{given} closes in on one design, but this job seeks a front.", given);
        }

        var rising = mechanism.Problem.Maximises;
        foreach (var (level, next) in levels.Zip(levels.Skip(1)))
        {
            if (rising ? next > level : next < level)
                continue;
            throw new InputException(
                $"{key} has {next} after {level}, "
                + $"but each level must be {(rising ? "above" : "below")} the one before.",
                key);
        }
    }

    public int Steps => FirstNarrowing + narrowings;

    private int FirstNarrowing => Math.Max(1, levels.Count);

    /// <param name="soFar">The best of the earlier steps together, best first.</param>
    public Stage Step(Stage stage, int step, IReadOnlyList<Candidate> soFar)
    {
        var next = stage with { StagesAfter = (stage.StagesAfter + 1) * Steps - step - 1 };
        if (step < levels.Count)
        {
            next = next with
            {
                Name = $"{stage.Name}, level {levels[step]}",
                IsGoodEnough = best => Meets(stage.Problem, best, levels[step]),
            };
        }
        else if (step > 0)
        {
            next = next with { Name = $"{stage.Name}, narrowing {step - FirstNarrowing + 1}" };
        }

        if (step == 0 || soFar.Count == 0)
            return next;

        // Closing in on a design that breaks a constraint could shut out every one that does not.
        var best = soFar[0];
        var box = best.Rank.Feasible
            ? SubBoxes.Around(stage.Problem, stage.Box, best.Genes, (gene, value) => Reach(step, gene, value))
            : stage.Box;
        return next with { Box = box, Starts = [best.Genes] };
    }

    /// <summary>A problem with no targets to miss is judged by its objective.</summary>
    private static bool Meets(Problem problem, Candidate best, double level) => problem is IMeetsTargets targets
        ? targets.WorstMiss(best.Genes) < level
        : best.Rank.Objective < problem.InOwnSense(level);

    private double Reach(int step, Gene gene, double value)
    {
        if (step < levels.Count)
        {
            var size = Math.Abs(gene.Kind == GeneKind.Periodic ? Angles.Wrap(value) : value);
            return margin * Math.Clamp(size, LeastSize * gene.Width, gene.Width);
        }

        var reach = gene.Width / 2;
        for (var narrowing = FirstNarrowing; narrowing <= step; narrowing++)
            reach *= narrowTo;
        return reach;
    }
}
