using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Drawings, such as an earlier run's front, whose layouts and dimensions a search goes on changing.</summary>
internal static class StartingFront
{
    /// <param name="withStops">Finds a drawing's stops, unless it has them. It is called only when needed.</param>
    /// <exception cref="InputException">One is of no layout that the search could have made.</exception>
    public static List<Lazy<LayoutDesign>> Of(
        LayoutChoice choice, LayoutSpace layouts, Func<Drawing, Drawing> withStops)
    {
        if (choice.StartingFront.Count > 0 && !layouts.Generates)
            throw Refusal("needs layout: auto, and no drawing of the job's own. To keep one layout, use start.");
        return [.. choice.StartingFront.Select((drawing, index) =>
        {
            var problem = ProblemOf(drawing, choice, layouts) ?? throw Refusal(
                $"has a drawing, number {index + 1}, that this search could not have made. Each must have pins only, "
                + "the job's kind of input and at most maxLinks links, and be solvable dyad by dyad.");
            return new Lazy<LayoutDesign>(
                () => layouts.Adopt(problem, LayoutCandidate.Of(problem, withStops(drawing))));
        })];
    }

    private static LayoutProblem? ProblemOf(Drawing drawing, LayoutChoice choice, LayoutSpace layouts)
    {
        var pattern = layouts.Any.Task.Structure;
        if (drawing.Slots.Count > 0 || drawing.HasCrank != pattern.HasCrank
            || drawing.Point is null != pattern.Point is null || drawing.Joints.Count > LayoutSpace.MostJoints + 1)
        {
            return null;
        }

        try
        {
            var task = choice.TaskOfDrawing(drawing);
            var problem = new LayoutProblem(task, [.. Enumerable.Range(0, task.Targets.Rows.Count)]);
            return LayoutSpace.GraphOf(problem, 1, out _) is { } graph && layouts.ProblemOf(graph) is { } generated
                && layouts.Links.Contains(generated.Task.Layout.Links)
                ? problem
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static InputException Refusal(string what) =>
        new($"{Specification.StartingFrontKey} {what}", Specification.StartingFrontKey);
}
