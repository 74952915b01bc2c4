using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Stops;

/// <summary>A job's targets, with the way in which their columns are to be read.</summary>
/// <param name="LengthWeight">What a squared distance counts beside a squared angle in radians.</param>
internal sealed record LinkageTargets(IReadOnlyList<Target> Rows, InputTiming Timing, double LengthWeight)
{
    /// <summary>The column counts from a free start, and not from the x axis; likewise the output's.</summary>
    public bool RelativeCoupler { get; init; }

    public bool RelativeOutput { get; init; }

    /// <summary>
    /// If the crank runs against its column, the output does so too, so that the two keep turning alike.
    /// </summary>
    public bool OutputFollowsCrank { get; init; }

    /// <summary>As the four-bar and the Stephenson read them.</summary>
    /// <param name="values">With the weight of lengths filled in.</param>
    public static LinkageTargets OfCrankFamily(IReadOnlyList<Target> rows, SettingValues values) =>
        new(rows, InputTiming.OfCrank(rows, new(rows, values)), values.Number(LinkageSettings.LengthWeight))
        {
            RelativeCoupler = values.Word(LinkageSettings.CouplerAngles) == "relative",
            RelativeOutput = values.Word(LinkageSettings.OutputAngles) == "relative",
        };

    public IEnumerable<int> Directions => Timing.Direction is { } given ? [given] : [1, -1];

    public int OutputSense(int direction) => OutputFollowsCrank ? direction * Timing.ColumnSense : 1;

    /// <summary>With the free starts of the angle columns at which they fit best.</summary>
    /// <param name="read">The pose at an input; null where the linkage does not get.</param>
    public TargetSchedule Schedule(IReadOnlyList<double> inputs, int direction, Func<double, PoseReading?> read)
    {
        var sense = OutputSense(direction);
        double Start(Func<Target, PoseReading, double?> lead) => MeanDirection(
        [
            .. Rows.Zip(inputs, (row, input) => (read(input) is { } pose ? lead(row, pose) : null, row.Weight)),
        ]);

        return new(Rows, inputs, direction)
        {
            CouplerStart = RelativeCoupler ? Start((row, pose) => pose.Coupler - row.Coupler) : 0,
            OutputStart = RelativeOutput ? Start((row, pose) => pose.Output - sense * row.Output) : 0,
            OutputSense = sense,
            LengthWeight = LengthWeight,
        };
    }

    /// <summary>
    /// In degrees. The mean of the unit vectors says on which turn to take each angle for the plain mean.
    /// </summary>
    private static double MeanDirection(List<(double? Degrees, double Weight)> angles)
    {
        angles.RemoveAll(angle => angle.Degrees is null);
        double Sum(Func<double, double> of) => angles.Sum(angle => angle.Weight * of(angle.Degrees ?? 0));
        var rough = Angles.ToDegrees(Math.Atan2(Sum(at => double.SinPi(at / 180)), Sum(at => double.CosPi(at / 180))));
        return Sum(_ => 1) is > 0 and var weight ? Sum(at => Angles.NearestTurn(at, rough)) / weight : 0;
    }
}
