using System.Numerics;
using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Fitting;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Growth;

/// <summary>Proposes the designs that a search for a front tries: fresh ones, and changes to a parent.</summary>
internal sealed class LayoutTrials(LayoutSpace layouts, LayoutJudge judge)
{
    /// <summary>How many of a fresh population's best are taken down their basins.</summary>
    private static readonly int Leaders = (int)Tuning.Get("lead", 4);

    /// <summary>Larger layouts are better reached by growth.</summary>
    private static readonly int MostFreshDyads = (int)Tuning.Get("fdyads", 3);

    private static readonly double[] Chances = [Tuning.Get("m0", 0.7), Tuning.Get("m1", 1), Tuning.Get("m2", 3), Tuning.Get("m3", 2), Tuning.Get("m4", 2), Tuning.Get("m5", 1), Tuning.Get("m6", 1)];
    private static readonly int Screen = (int)Tuning.Get("screen", 3), Generations = (int)Tuning.Get("gens", 2);

    private const int MostAttempts = 24;

    public LayoutJudge Judge => judge;

    private bool Traces => layouts.Any.Task.Structure.Point is not null;

    public Candidate? Draw(FrontTrial trial)
    {
        var (random, most) = (trial.Random, trial.Aim.MostComplexity);
        var dyads = Math.Min(most / 2 - 1, MostFreshDyads);
        var given = !layouts.Generates || (dyads == 1 && layouts.Given.Count > 0 && random.Uniform() < 0.5)
            ? random.Below(layouts.Given.Count)
            : -1;
        LayoutGraph? graph = null;
        for (var attempt = 0; given < 0 && attempt < MostAttempts && (graph is null || judge.ProblemOf(-1, graph) is null); attempt++)
            graph = RandomLayouts.Draw(random.Uniform() < 0.5 ? dyads : 1 + random.Below(dyads), Traces, random);
        if ((given < 0 && graph is null) || judge.ProblemOf(given, graph) is not { } problem)
            return null;

        // Half of the populations evolve for the shortest time, a quarter twice as long, and so on.
        var generations = Generations << Math.Min(4, int.TrailingZeroCount(random.Below(1 << 20)));
        (LayoutDesign Design, Rank Merit)? best = null;
        foreach (var leader in trial.Evolve(problem, problem.Task.Layout.Links, generations, Leaders))
        {
            var start = new LayoutDesign(given, graph, Placed(problem, LayoutCandidate.Decode(problem, leader.Genes)));
            var bar = best is { Merit: { Feasible: true } held } ? held.Objective : double.PositiveInfinity;
            if (judge.Descend(start, judge.WeightsOf(trial.Aim, null), FitResolution.Coarse, bar, trial) is { } end
                && end.Merit.Beats(best?.Merit ?? Rank.Worst))
            {
                best = end;
            }
        }

        return best is null ? null : judge.Score(best.Value.Design, trial);
    }

    public Candidate? Vary(Candidate parent, FrontTrial trial)
    {
        var design = LayoutDesign.Of(parent.Genes);
        var problem = judge.ProblemOf(design.Given, design.Graph)!;
        var before = trial.Evaluations;
        LayoutDesign? changed = null;
        var move = 0;
        for (var draw = 0; draw < 6 && changed is null && design.Graph is not null; draw++)
        {
            var left = trial.Random.Uniform() * Chances.Sum();
            move = 0;
            while (move < Chances.Length - 1 && (left -= Chances[move]) > 0)
                move++;
            if (move == 0)
                break;
            var full = design.Graph.Rules.Length == LayoutSpace.MostJoints;
            if ((move == 1 && full) || (move == 2 && (design.Graph.Rules.Length + 2 > LayoutSpace.MostJoints || design.Graph.Links + 2 > trial.Aim.MostComplexity)))
                continue;
            changed = Rearranged(problem, design, move, trial);
        }

        if (changed is null) move = 0;
        changed ??= design with { Candidate = Shaken(problem, design.Candidate, trial.Random) };
        var found = judge.Try(changed, judge.WeightsOf(trial.Aim, parent), trial.Bar, trial);
        Tuning.Add($"move{move}.n"); Tuning.Add($"move{move}.evals", trial.Evaluations - before);
        if (found is { Rank.Feasible: true } && trial.Aim.MeritOf(found).Objective < trial.Bar) Tuning.Add($"move{move}.accepted");
        if (found is { Rank.Feasible: true } && trial.Aim.MeritOf(found).Objective < 0.98 * trial.Aim.MeritOf(parent).Objective) Tuning.Add($"move{move}.gained");
        return found;
    }

    public Candidate? Simplify(Candidate parent, FrontTrial trial)
    {
        var design = LayoutDesign.Of(parent.Genes);
        var pruned = design.Graph is null ? null : Rearranged(judge.ProblemOf(-1, design.Graph)!, design, 7, trial);
        return pruned is null ? null : judge.Try(pruned, judge.WeightsOf(trial.Aim, parent), double.PositiveInfinity, trial);
    }

    private LayoutCandidate Placed(LayoutProblem problem, LayoutCandidate shape) =>
        layouts.Curve is { IsClosed: true } && layouts.IsFreeToPlace ? CurvePlacement.Of(judge.Fit, problem, shape).Candidate : shape;

    /// <summary>One of its cognates, or else some of its joints moved by chance.</summary>
    private static LayoutCandidate Shaken(LayoutProblem problem, LayoutCandidate candidate, RandomStream random)
    {
        if (random.Uniform() < 0.3 && Cognates.Of(problem, candidate).ToList() is [_, ..] cognates)
            return cognates[random.Below(cognates.Count)];
        var (joints, placed) = ((Complex[])candidate.Joints.Clone(), problem.Genes.Placed);
        var step = 0.02 * problem.Task.Scale * Real.Exp(3 * random.Uniform()).Value;
        for (var count = 1 + random.Below(3); count > 0; count--)
            joints[placed[random.Below(placed.Length)]] += step * PlaneVectors.Direction(Math.Tau * random.Uniform());
        return candidate with { Joints = joints };
    }

    /// <summary>Of a few changes of one kind, the one that moves the last joint's path least.</summary>
    private LayoutDesign? Rearranged(LayoutProblem problem, LayoutDesign design, int move, FrontTrial trial)
    {
        var (parent, task) = (SketchOf(problem, design), problem.Task);
        var changes = new LayoutChanges(trial.Random, task.Scale, problem.CosineLimit - 0.005, Traces);
        var (best, least, wanted) = ((LayoutDesign?)null, double.MaxValue, move <= 2 ? 1 : 1 + trial.Random.Below(2 * Screen));
        for (var attempt = 0; attempt < (move == 7 ? 4 : 1) * MostAttempts && wanted > 0; attempt++)
        {
            var sketch = parent.Copy();
            var changed = move switch
            {
                1 => changes.Split(sketch),
                2 => changes.AddDyad(sketch),
                3 or 7 => changes.Substitute(sketch),
                4 => changes.Rehang(sketch),
                5 => changes.Resteer(sketch),
                _ => changes.Substitute(sketch) && changes.AddDyad(sketch),
            };
            if (!changed || sketch.Settle(keepsTip: !task.Structure.HasCrank, out var graph) is not { } settled || graph.Links > (move == 7 ? design.Graph!.Links - 2 : trial.Aim.MostComplexity)
                || graph.Rules.Length > LayoutSpace.MostJoints || (move < 5 && graph.Key == design.Key))
            {
                continue;
            }

            wanted--;
            var (frame, shift, miss) = Overlay(settled.Paths[^1], parent.Paths[^1]);
            if (!(miss < least))
                continue;
            Complex[] joints = [.. settled.Paths.Select(path => shift + frame * path[0]), .. design.Candidate.Joints[parent.Paths.Count..]];
            (best, least) = (new(-1, graph, design.Candidate with { Joints = joints }), miss);
        }

        trial.Charge(problem.Task.Layout.Links, 20);
        return best;
    }

    /// <summary>The turn and scale, and then the shift, that lay one path best on another, and the squared miss left.</summary>
    private (Complex Frame, Complex Shift, double Miss) Overlay(Complex[] path, Complex[] wanted)
    {
        var (frame, shift, miss) = (Complex.One, Complex.Zero, 0.0);
        if (layouts.IsFreeToPlace)
        {
            var (middle, wantedMiddle, agreement, spread) = (LinkageSketch.Mean(path), LinkageSketch.Mean(wanted), Complex.Zero, 0.0);
            for (var pose = 0; pose < path.Length; pose++)
            {
                agreement += Complex.Conjugate(path[pose] - middle) * (wanted[pose] - wantedMiddle);
                spread += (path[pose] - middle).SquaredLength();
            }

            frame = agreement / spread;
            shift = wantedMiddle - frame * middle;
        }

        for (var pose = 0; pose < path.Length; pose++)
            miss += (shift + frame * path[pose] - wanted[pose]).SquaredLength();
        return (frame, shift, miss);
    }

    /// <summary>Its first pose is the drawn one.</summary>
    private LinkageSketch SketchOf(LayoutProblem problem, LayoutDesign design)
    {
        const int Poses = LinkageSketch.Poses;
        var (sweep, (joints, inputs, _), rules) = (judge.Sweep, design.Candidate, design.Graph!.Rules);
        sweep.Reserve(problem, Poses);
        var grid = sweep.Inputs;
        for (var pose = 1; pose < Poses; pose++)
            grid[pose] = problem.Task.TurnsFully ? Math.Tau * pose / Poses : inputs[0] + (inputs[^1] - inputs[0]) * pose / (Poses - 1);
        sweep.Move(Array.ConvertAll(joints, joint => new Point<Real>(joint.Real, joint.Imaginary)), 1);

        List<Complex[]> paths = [];
        for (var joint = 0; joint < rules.Length; joint++)
        {
            var path = sweep.PathOf(joint);
            paths.Add(new Complex[Poses]);
            for (var pose = 0; pose < Poses; pose++)
                paths[joint][pose] = path[pose];
        }

        return new([.. rules], paths, rules.Length - 1);
    }
}
