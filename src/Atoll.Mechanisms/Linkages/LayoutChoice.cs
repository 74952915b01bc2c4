using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Statics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Which layouts a job is to be searched on, and with what input.</summary>
internal sealed class LayoutChoice
{
    private readonly Specification specification;
    private readonly string input;

    /// <exception cref="InputException">No layout that the job allows can state its task.</exception>
    public LayoutChoice(Specification specification)
    {
        this.specification = specification;
        var (rows, drawing) = (specification.Targets, specification.Drawing);
        if (rows.Count < 2)
        {
            var found = rows.Count == 1 ? "is only 1 target" : "are no targets";
            var other = drawing is null
                ? $"To check a linkage, draw it under {DrawingFaults.Key}."
                : "atoll evaluate checks the drawing as it is.";
            throw new InputException($"There {found}, but a search needs at least 2. {other}", "targets");
        }

        input = InputKindChoice.Of(specification, Notes);
        Values = specification.Values.With(DrawingTask.Input, input);
        if (DrawingTask.MatchesCurve(Values))
        {
            Notes.Add(input == "crank" && Polyline.Closes(rows)
                ? "The rows are taken as a closed curve, which one turn of the crank traces."
                : "The rows are taken as an open curve, from the first to the last.");
        }

        var name = Values.Word(DrawingTask.LayoutName);
        if (drawing is not null)
        {
            Tasks = [TaskOfDrawing(drawing)];
            Notes.Add(
                $"The search keeps the drawing's layout{(name == "auto" ? "" : $", not {name}")}, and starts from it.");
        }
        else if (name == "auto" && specification.Bounds.Keys.FirstOrDefault(DrawingLimits.IsOfFourBar) is { } bound)
        {
            Tasks = [TaskOf(Prepare(Layout.Named[0]))];
            Notes.Add($"The bound {bound} is a four-bar's, so that is the layout.");
        }
        else if (name == "auto")
        {
            (Tasks, IsOpen) = (AllThatCan(), true);
        }
        else
        {
            var layout = Prepare(Layout.Named.First(each => each.Name == name));
            var task = TaskOf(layout);

            // Which link carries the point decides what can collide, so here the two are separate layouts.
            Tasks = task.TakesRoom && CanMovePoint(layout, task.Limits)
                ? [task, TaskOf(layout.WithPointOnOtherLink())]
                : [task];
        }

        Notes.AddRange(SpaceContradictions.Notes(Tasks[0]));
    }

    /// <summary>The first is searched on its own before any front is.</summary>
    public IReadOnlyList<LayoutTask> Tasks { get; }

    /// <summary>The layout is the search's to choose.</summary>
    public bool IsOpen { get; }

    public SettingValues Values { get; }

    public IReadOnlyList<Drawing> StartingFront => specification.StartingFront;

    /// <summary>What was assumed, for the user.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The rows give x and never y, or the reverse, as the positions of a slider do.</summary>
    private bool IsOneCoordinate => specification.Targets is var rows && rows.All(row => row.Coupler is null)
        && rows.Any(row => row.X is not null) != rows.Any(row => row.Y is not null);

    public LayoutTask TaskOfDrawing(Drawing drawing) =>
        TaskOf(new("drawing", drawing with { Travel = null, Stops = [], Layers = [] }));

    /// <summary>Where the layout is open, those of pins are generated, and only those with a slot are given.</summary>
    public LayoutSpace Space() => new(
        [.. Tasks.Where(task => !IsOpen || task.Structure.Slots.Count > 0)],
        Tasks.FirstOrDefault(task => IsOpen && task.Structure.Slots.Count == 0),
        (int)Values.Whole(DrawingTask.MaxLinks),
        DrawingTask.MatchesCurve(Values),
        drawing => DrawingTask.LimitsOf(drawing, specification));

    /// <summary>
    /// The simplest layout of pins that can state the task; and before it, for a slider's positions, those with a slot.
    /// Elsewhere a slot would win every trade unfairly, since its rail counts as neither material nor a link.
    /// </summary>
    private List<LayoutTask> AllThatCan()
    {
        List<LayoutTask> tasks = [];
        InputException? first = null;
        var layouts = Layout.Named.Where(each => !each.IsAlias && each.Links <= Values.Whole(DrawingTask.MaxLinks));
        foreach (var layout in layouts.OrderBy(each => IsOneCoordinate && each.Structure.Output is null ? 0 : 1))
        {
            if (layout.Structure.Slots.Count > 0
                ? !IsOneCoordinate
                : tasks.Exists(task => task.Structure.Slots.Count == 0))
                continue;
            try
            {
                tasks.Add(TaskOf(Prepare(layout)));
            }
            catch (InputException refusal)
            {
                first ??= refusal;
            }
        }

        if (tasks.Count == 0)
            throw first!;
        return tasks;
    }

    private Layout Prepare(Layout layout)
    {
        if (layout.Links > Values.Whole(DrawingTask.MaxLinks))
        {
            throw new InputException(
                $"The layout {layout.Name} has {layout.Links} links, but {DrawingTask.MaxLinks.Key} allows "
                + "fewer. Leave one out.",
                DrawingTask.MaxLinks.Key);
        }

        var rows = specification.Targets;
        if (layout.Structure is { Output: null, Slots: [_] } && IsOneCoordinate)
        {
            layout = layout.WithoutPoint();
            layout = layout with { Structure = layout.Structure with { Point = layout.Structure.Slots[0].Joint } };
        }
        else if (rows.All(row => row is { X: null, Y: null }))
        {
            layout = layout.WithoutPoint();
        }

        var drawing = layout.Structure;
        var row = rows.ToList()
            .FindIndex(each => each.Output is not null || (each.Dwell && drawing.SlotOfPoint() is null));
        if (drawing.Output is null && row >= 0)
        {
            throw new InputException(
                $"This target is of an output link, but the layout {layout.Name} has only its slider. "
                + "Give the slider's positions as x alone, or choose another layout.", "targets", row);
        }

        if (drawing.Point is null && rows.All(each => each.Coupler is null)
            && !AssurGroup.Decompose(drawing)[^1].Bodies.Contains(
                drawing.BodyOf(drawing.Output ?? drawing.Input.Joints)))
        {
            throw new InputException(
                $"The targets prescribe only the output, which in {layout.Name} is that of a four-bar: the other links "
                + "would do nothing. Choose four-bar, stephenson-3 or watt-2.", DrawingTask.LayoutName.Key);
        }

        return input == "actuator" ? layout.WithActuator() : layout;
    }

    private LayoutTask TaskOf(Layout layout)
    {
        var drawing = layout.Structure;
        var targets = DrawingTask.TargetsOf(drawing, specification.Targets, Values)!;
        var limits = DrawingTask.LimitsOf(drawing, specification);
        var build = BuildSizes.Of(Values);
        if (!CanMovePoint(layout, limits) || (specification.Space, build) is not (null, null))
            layout = layout with { EitherLink = false };
        if (IsOneCoordinate && drawing.SlotOfPoint() is { Along: var (from, to) } slot
            && !drawing.IsPin(from) && !drawing.IsPin(to))
        {
            HoldSlider(drawing, slot, limits);
        }

        var task = new LayoutTask(
            layout, targets, limits, input == "crank", Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0,
            Values.OptionalNumber(LinkageSettings.MaxLinkRatio))
        {
            IsDrawn = specification.Drawing is not null,
            Space = specification.Space,
            Build = build,
            Load = AppliedLoad.Of(Values),
        };
        TaskContradictions.Refuse(task);
        SpaceContradictions.Refuse(task);
        if (task.Space is { } space)
            task = task with { Geometry = new(space, new(task.Origin.X, task.Origin.Y), task.Scale) };

        // What a layout cannot keep must be known here, where another may still be taken.
        PoseLimits.Require(task);
        return task;
    }

    private static bool CanMovePoint(Layout layout, DrawingLimits limits) =>
        layout is { EitherLink: true, Structure.Point: { } point }
        && !limits.SizedPairs.Any(pair => pair.Includes(point));

    /// <summary>
    /// The slot runs along the axis of the positions. If they all lie to one side of zero, they count from the crank's
    /// pivot; a stroke that begins at zero counts from wherever suits.
    /// </summary>
    private void HoldSlider(Drawing drawing, Slot slot, DrawingLimits limits)
    {
        var positions = specification.Targets.Select(row => row.X ?? row.Y).OfType<double>().ToList();
        var isY = specification.Targets.All(row => row.X is null);
        var fromPivot = Math.Max(positions.Min(), -positions.Max()) > 0.1 * (positions.Max() - positions.Min());
        if (limits.Directions.Count == 0)
            limits.Directions.Add(new("", slot.Along, isY ? new(90, 90) : default));
        if (limits.Places.Count > 0 || specification.Drawing is not null || specification.Space?.Pivots.Count > 0)
            return;
        var pivot = drawing.Ground.Joints[0];
        limits.Places.Add(new("", pivot, !isY, default));
        if (fromPivot)
            limits.Places.Add(new("", pivot, isY, default));
        Notes.Add($"A slider's positions along {(isY ? 'y' : 'x')} are taken to count from " + (fromPivot
            ? $"the pivot {drawing.Chain(pivot)}. To free that, "
                + $"bound {drawing.Chain(pivot)}.{(isY ? 'y' : 'x')} to a range."
            : "a free start."));
    }
}
