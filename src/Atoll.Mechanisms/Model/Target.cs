namespace Atoll.Mechanisms.Model;

/// <summary>One row of the table of targets: a pose, with null for whatever is left free. Angles are degrees.</summary>
internal sealed record Target
{
    public double? X { get; init; }

    public double? Y { get; init; }

    /// <summary>Only on a sphere.</summary>
    public double? Z { get; init; }

    public double? Crank { get; init; }

    public double? Coupler { get; init; }

    public double? Output { get; init; }

    /// <summary>The output link is at rest.</summary>
    public bool Dwell { get; init; }

    /// <summary>Multiplies the row's squared errors.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The user's own text; escape it wherever it is shown.</summary>
    public string? Label { get; init; }
}
