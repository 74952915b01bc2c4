using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>When a design is to meet each target, and what the targets' angles count from.</summary>
/// <param name="Inputs">The input's reading at each target; see <see cref="InputScale"/>.</param>
/// <param name="Direction">+1 if the input rises through the targets, and -1 if it falls.</param>
internal sealed record TargetSchedule(IReadOnlyList<Target> Targets, IReadOnlyList<double> Inputs, int Direction)
{
    /// <summary>The direction in the world at which the column is 0, in degrees; likewise the output's.</summary>
    public double CouplerStart { get; init; }

    public double OutputStart { get; init; }

    /// <summary>-1 if the output column counts clockwise.</summary>
    public int OutputSense { get; init; } = 1;

    /// <summary>What a squared distance counts beside a squared angle in radians.</summary>
    public double LengthWeight { get; init; } = 1;

    /// <summary>How far the input moves from the first target to the last.</summary>
    public double Span => Direction * (Inputs[^1] - Inputs[0]);

    /// <param name="rows">Null for all.</param>
    public TargetSchedule At(KeyRow[]? rows) => rows is null ? this : this with
    {
        Targets = Array.ConvertAll(rows, key => key.In(Targets)),
        Inputs = Array.ConvertAll(rows, key => Inputs[key.Row]),
    };

    /// <summary>In the world, in degrees; null if the target leaves it free.</summary>
    public double? WantedCoupler(int row) => CouplerStart + Targets[row].Coupler;

    public double? WantedOutput(int row) => OutputStart + OutputSense * Targets[row].Output;
}

/// <summary>What targets can prescribe, in one pose. Angles are degrees in the world.</summary>
/// <param name="Velocity">Of the output, by the input's rise; likewise <paramref name="Acceleration"/>.</param>
internal sealed record PoseReading(Place Point, double Coupler, double Output, double Velocity, double Acceleration);
