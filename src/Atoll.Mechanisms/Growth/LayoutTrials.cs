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
    /// <summary>Larger layouts are better reached by growth.</summary>
    public const int MostFreshLinks = 8;

    /// <summary>How many of a fresh population's best are taken down their basins.</summary>
    private const int Leaders = 4;

    private const int LeastGenerations = 2;

    /// <summary>Up to this many changes of one kind are made, to take the gentlest, in so many attempts.</summary>
    private const int MostScreened = 6, MostAttempts = 24;

    /// <summary>What making and screening changes is charged, in evaluations.</summary>
    private const int ScreeningCost = 20;

    private static readonly (LayoutChange Change, double Weight)[] Chances =
    [
        (LayoutChange.Shake, 0.4), (LayoutChange.Split, 1), (LayoutChange.AddDyad, 4), (LayoutChange.Substitute, 2),
        (LayoutChange.Rehang, 2), (LayoutChange.Resteer, 1), (LayoutChange.Regrow, 1),
    ];

    public LayoutJudge Judge => judge;

    private bool Traces => layouts.Any.Task.Structure.Point is not null;

    public Candidate? Draw(FrontTrial trial)
    {
        var (random, most) = (trial.Random, trial.Aim.MostComplexity);
        var dyads = Math.Min(most, MostFreshLinks) / 2 - 1;
        var given = !layouts.Generates || (dyads == 1 && layouts.Given.Count > 0 && random.Uniform() < 0.5)
            ? random.Below(layouts.Given.Count)
            : -1;
        var graph = given < 0 ? AnyGraph(dyads, random) : null;
        if ((given < 0 && graph is null) || judge.ProblemOf(given, graph) is not { } problem)
            return null;

        // Half of the populations evolve for the shortest time, a quarter twice as long, and so on.
        var generations = LeastGenerations << Math.Min(4, int.TrailingZeroCount(random.Below(1 << 20)));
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
        LayoutDesign? changed = null;
        for (var draw = 0; draw < 6 && changed is null && design.Graph is { } graph; draw++)
        {
            var change = AnyChange(trial.Random);
            if (change == LayoutChange.Shake)
                break;
            if (HasRoom(graph, change, trial.Aim.MostComplexity))
                changed = Rearranged(problem, design, change, trial);
        }

        changed ??= design with { Candidate = Shaken(problem, design.Candidate, trial.Random) };
        return judge.Try(changed, judge.WeightsOf(trial.Aim, parent), trial.Bar, trial);
    }

    public Candidate? Simplify(Candidate parent, FrontTrial trial) =>
        LayoutDesign.Of(parent.Genes) is { Graph: { } graph } design
        && Rearranged(judge.ProblemOf(-1, graph)!, design, LayoutChange.Prune, trial) is { } pruned
            ? judge.Try(pruned, judge.WeightsOf(trial.Aim, parent), double.PositiveInfinity, trial)
            : null;

    private static LayoutChange AnyChange(RandomStream random)
    {
        var (left, place) = (random.Uniform() * Chances.Sum(chance => chance.Weight), 0);
        while (place < Chances.Length - 1 && (left -= Chances[place].Weight) > 0)
            place++;
        return Chances[place].Change;
    }

    private static bool HasRoom(LayoutGraph graph, LayoutChange change, int mostLinks) => change switch
    {
        LayoutChange.Split => graph.Rules.Length < LayoutSpace.MostJoints,
        LayoutChange.AddDyad => graph.Rules.Length + 2 <= LayoutSpace.MostJoints && graph.Links + 2 <= mostLinks,
        _ => true,
    };

    /// <summary>Half of them have as many dyads as they may. Null if none that was drawn can state the task.</summary>
    private LayoutGraph? AnyGraph(int mostDyads, RandomStream random)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var dyads = random.Uniform() < 0.5 ? mostDyads : 1 + random.Below(mostDyads);
            if (RandomLayouts.Draw(dyads, Traces, random) is { } graph && judge.ProblemOf(-1, graph) is not null)
                return graph;
        }

        return null;
    }

    private LayoutCandidate Placed(LayoutProblem problem, LayoutCandidate shape) =>
        layouts.Curve is { IsClosed: true } && layouts.IsFreeToPlace
            ? CurvePlacement.Of(judge.Fit, problem, shape).Candidate
            : shape;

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
    private LayoutDesign? Rearranged(LayoutProblem problem, LayoutDesign design, LayoutChange change, FrontTrial trial)
    {
        var (parent, task) = (SketchOf(problem, design), problem.Task);
        var changes = new LayoutChanges(trial.Random, task.Scale, problem.CosineLimit - 0.005, Traces);
        var (best, least) = ((LayoutDesign?)null, double.MaxValue);
        var wanted = change is LayoutChange.Split or LayoutChange.AddDyad ? 1 : 1 + trial.Random.Below(MostScreened);
        var mayKeepLayout = change is LayoutChange.Resteer or LayoutChange.Regrow;

        // Few substitutions leave a whole dyad unused.
        var (attempts, mostLinks) = change == LayoutChange.Prune
            ? (4 * MostAttempts, design.Graph!.Links - 2)
            : (MostAttempts, trial.Aim.MostComplexity);
        for (var attempt = 0; attempt < attempts && wanted > 0; attempt++)
        {
            var sketch = parent.Copy();
            if (!changes.Make(change, sketch)
                || sketch.Settle(keepsTip: !task.Structure.HasCrank, out var graph) is not { } settled
                || graph.Links > mostLinks || graph.Rules.Length > LayoutSpace.MostJoints
                || (!mayKeepLayout && graph.Key == design.Key))
            {
                continue;
            }

            wanted--;
            var (frame, shift, miss) = Overlay(settled.Paths[^1], parent.Paths[^1]);
            if (!(miss < least))
                continue;
            Complex[] joints = [.. settled.Paths.Select(path => shift + frame * path[0]),
                .. design.Candidate.Joints[parent.Paths.Count..]];
            (best, least) = (new(-1, graph, design.Candidate with { Joints = joints }), miss);
        }

        trial.Charge(problem.Task.Layout.Links, ScreeningCost);
        return best;
    }

    /// <summary>
    /// The turn and scale, and then the shift, that lay one path best on another, and the squared miss left.
    /// </summary>
    private (Complex Frame, Complex Shift, double Miss) Overlay(Complex[] path, Complex[] wanted)
    {
        var (frame, shift, miss) = (Complex.One, Complex.Zero, 0.0);
        if (layouts.IsFreeToPlace)
        {
            var (middle, wantedMiddle, agreement, spread) =
                (LinkageSketch.Mean(path), LinkageSketch.Mean(wanted), Complex.Zero, 0.0);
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
            grid[pose] = problem.Task.TurnsFully
                ? Math.Tau * pose / Poses
                : inputs[0] + (inputs[^1] - inputs[0]) * pose / (Poses - 1);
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
