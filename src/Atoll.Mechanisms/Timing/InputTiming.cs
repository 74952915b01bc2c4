using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Timing;

/// <summary>The crank column for any input: in degrees for a crank, and in lengths for an actuator.</summary>
/// <param name="Progress">
/// For each row, how far the input has moved along its own direction since the start; null if the row is free.
/// </param>
/// <param name="WorldStart">The crank's direction or the actuator's length at the start; null if that is free.</param>
/// <param name="Direction">+1 if the input must rise and -1 if it must fall; null if it may do either.</param>
internal sealed record InputTiming(IReadOnlyList<double?> Progress, double? WorldStart, int? Direction)
{
    /// <summary>-1 if the column itself falls.</summary>
    public int ColumnSense { get; init; } = 1;

    public static InputTiming OfCrank(IReadOnlyList<Target> targets, CrankTiming timing) => new(
        [.. targets.Select((_, row) => timing.TurnOf(row) is { } turn ? Angles.ToDegrees(turn) : (double?)null)],
        timing.World ? Angles.ToDegrees(timing.WorldStart) : null,
        timing.Direction)
    {
        ColumnSense = timing.ColumnSense,
    };

    /// <exception cref="InputException">The column does not run one way.</exception>
    public static InputTiming OfActuator(IReadOnlyList<Target> targets, SettingValues values)
    {
        var rows = Enumerable.Range(0, targets.Count).Where(row => targets[row].Crank is not null).ToList();
        var world = values.Word(LinkageSettings.CrankAngles) == "world" && rows.Count > 0;
        rows = world || rows is [0, ..] ? rows : [0, .. rows];
        var lengths = rows.ConvertAll(row => targets[row].Crank ?? 0);
        var sense = lengths.Count > 1 && lengths[1] < lengths[0] ? -1 : 1;
        var progress = new double?[targets.Count];
        for (var index = 0; index < rows.Count; index++)
        {
            progress[rows[index]] = sense * (lengths[index] - lengths[0]);
            if (index > 0 && progress[rows[index]] <= progress[rows[index - 1]])
            {
                throw new InputException(
                    $"crank is {lengths[index]} here, but an actuator's stroke must rise steadily, or fall steadily.",
                    "targets", rows[index]);
            }
        }

        return new(progress, world ? lengths[0] : null, rows.Count > 1 ? sense : null) { ColumnSense = sense };
    }

    /// <summary>Counted from the first timed row, whatever number the column gives that.</summary>
    public InputTiming FromFirstRow() => Progress.Min() is { } first
        ? this with { Progress = [.. Progress.Select(each => each - first)] }
        : this;

    /// <summary>How far the input moves from the start to the last timed row.</summary>
    public double TimedSpan => Progress.Max() ?? 0;
}
