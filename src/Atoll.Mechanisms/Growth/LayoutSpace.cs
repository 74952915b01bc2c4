using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Fitting;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Growth;

/// <summary>The layouts that a search for a front may use, each with its problem on the rows that stand in.</summary>
internal sealed class LayoutSpace
{
    /// <summary>A generated layout has at most this many, which bounds the time of a descent.</summary>
    public const int MostJoints = 20;

    /// <summary>Of more targets than this, as many stand in.</summary>
    public const int MostTargets = 128;

    /// <summary>For a curve, fresh starts are first drawn through this many of its points.</summary>
    private const int StartPoints = 12;

    private readonly Func<Drawing, DrawingLimits> limitsOf;
    private readonly int[] rows;
    private readonly LayoutProblem? pattern;

    /// <param name="given">The job's own layouts.</param>
    /// <param name="ofPins">
    /// The task of any layout of pins, which generated layouts share; null if there are to be none.
    /// </param>
    /// <param name="limitsOf">
    /// It throws an <see cref="InputException"/> for a layout that lacks a joint that the job names.
    /// </param>
    public LayoutSpace(
        IReadOnlyList<LayoutTask> given, LayoutTask? ofPins, int maxLinks, bool matchesCurve,
        Func<Drawing, DrawingLimits> limitsOf)
    {
        var any = ofPins ?? given[0];
        (this.limitsOf, Curve) = (limitsOf, matchesCurve ? new(any) : null);
        rows = any.Targets.Rows.Count > MostTargets
            ? any.KeyRows(MostTargets)
            : [.. Enumerable.Range(0, any.Targets.Rows.Count)];
        Given = [.. given.Select(StandIn)];
        pattern = ofPins is null ? null : StandIn(ofPins);
        Links =
        [
            .. given.Select(task => task.Layout.Links)
                .Concat(Enumerable.Range(2, ofPins is null ? 0 : maxLinks / 2 - 1).Select(half => 2 * half))
                .Distinct().Order(),
        ];
    }

    /// <summary>Null if the rows are points.</summary>
    public CurveTarget? Curve { get; }

    public IReadOnlyList<LayoutProblem> Given { get; }

    public bool Generates => pattern is not null;

    /// <summary>What all the problems have in common can be read from this one.</summary>
    public LayoutProblem Any => pattern ?? Given[0];

    /// <summary>Every count of links that a layout may have, rising.</summary>
    public IReadOnlyList<int> Links { get; }

    /// <summary>Nothing that the job bounds or times depends on where the whole linkage is, or how large.</summary>
    public bool IsFreeToPlace => Any.Task is { Extent.Size: > 0, HasWorldAngles: false, Structure.HasCrank: true } task
        && task.Limits is { Lengths: [], Places: [], Directions: [] } && task.Space is null or { Pivots: [] };

    /// <returns>Null if the layout cannot state the job's task.</returns>
    public LayoutProblem? ProblemOf(LayoutGraph graph)
    {
        var task = pattern!.Task;
        var (traces, targets) = (task.Structure.Point is not null, task.Targets.Rows);
        var layout = graph.ToLayout(traces);
        var drawing = layout.Structure;
        if (!traces && (graph.Rules[^1].Kind != JointRuleKind.Pin
            || (drawing.Output?.To != graph.Rules.Length - 1 && targets.All(row => row.Coupler is null))))
        {
            return null;
        }

        if (drawing.Output is null && targets.Any(row => row.Output is not null || row.Dwell))
            return null;
        layout = task.Structure.HasCrank ? layout : layout.WithActuator();
        try
        {
            return pattern.For(layout, limitsOf(layout.Structure));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>A candidate of another problem of the job, such as an earlier stage's.</summary>
    public LayoutDesign Adopt(LayoutProblem problem, LayoutCandidate candidate)
    {
        double from = candidate.Inputs[0], to = candidate.Inputs[^1];
        candidate = candidate with
        {
            Inputs = Curve is null
                ? Array.ConvertAll(rows, row => candidate.Inputs[row])
                : [.. Enumerable.Range(0, StartPoints).Select(point => from + (to - from) * point / (StartPoints - 1))],
        };
        if (Given.ToList().FindIndex(each => each.Task.Layout == problem.Task.Layout) is >= 0 and var given)
            return new(given, null, candidate);
        var graph = GraphOf(problem, candidate.Side, out var order)!;
        Complex[] foot = problem.Task.Structure.HasCrank ? [] : [candidate.Joints[^1]];
        return new(-1, graph, new([.. order.Select(joint => candidate.Joints[joint]), .. foot], candidate.Inputs, 1));
    }

    /// <param name="order">For each joint of the graph, the problem's.</param>
    public static LayoutGraph? GraphOf(LayoutProblem problem, int side, out int[] order)
    {
        var (rules, last) = LayoutGraph.RulesOf(problem.Program, side);
        return LayoutGraph.Of(rules, last, out order, keepsTip: !problem.Task.Structure.HasCrank);
    }

    /// <summary>Its stops are those of the rows that stand in.</summary>
    public Drawing DrawingOf(LayoutDesign design)
    {
        var problem = design.Graph is null ? Given[design.Given] : ProblemOf(design.Graph)!;
        var drawing = CandidateDrawing.Of(problem, design.Candidate);
        return problem.Task.IsDrawn ? drawing : LightestBars.Reordered(drawing);
    }

    private LayoutProblem StandIn(LayoutTask task)
    {
        var (targets, timing) = (task.Targets, task.Targets.Timing);
        if (Curve is { Line: var line })
        {
            var points = Enumerable.Range(0, StartPoints).Select(point => line.At(line.ShareOf(point, StartPoints)));
            targets = targets with
            {
                Rows = [.. points.Select(
                    place => new Target { X = place.Real, Y = place.Imaginary, Weight = 1.0 / StartPoints })],
                Timing = timing with { Progress = [0, .. new double?[StartPoints - 1]] },
            };
        }
        else if (rows.Length < targets.Rows.Count)
        {
            // Each row that stands in takes on the weight of those nearest to it.
            var all = targets.Rows;
            int Border(int key) => key == 0 ? 0 : key == rows.Length ? all.Count : (rows[key - 1] + rows[key] + 1) / 2;
            double WeightOf(int key) =>
                Enumerable.Range(Border(key), Border(key + 1) - Border(key)).Sum(row => all[row].Weight);
            targets = targets with
            {
                Rows = [.. rows.Select((row, key) => all[row] with { Weight = WeightOf(key) })],
                Timing = timing with { Progress = [.. rows.Select(row => timing.Progress[row])] },
            };
        }

        return new(task with { Targets = targets }, [.. Enumerable.Range(0, targets.Rows.Count)]);
    }
}
