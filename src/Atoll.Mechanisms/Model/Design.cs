using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Model;

/// <summary>What a number measures, which decides its unit.</summary>
internal enum Quantity
{
    /// <summary>A pure number, or one whose unit is given beside it.</summary>
    Plain,

    /// <summary>The length of a link, in the job's unit. Tolerances apply to these.</summary>
    Length,

    /// <summary>A coordinate, offset or distance in the job's unit, of either sign.</summary>
    Position,

    /// <summary>Degrees.</summary>
    Angle,

    /// <summary>A link on a sphere, in degrees of arc. Tolerances apply to these.</summary>
    Arc,

    /// <summary>Kilograms.</summary>
    Mass,

    /// <summary>Newtons.</summary>
    Force,

    /// <summary>Newtons times the job's unit of length.</summary>
    Torque,
}

/// <summary>One dimension of a design, with its bounds in the units of a job file.</summary>
internal sealed record Variable(string Name, Quantity Quantity, Interval Range, string Description)
{
    /// <summary>One of a series with a member for each target, which summaries and echoed bounds leave out.</summary>
    public bool PerTarget { get; init; }
}

/// <summary>A mechanism's dimensions as a user reads them: in the job's unit of length, and in degrees.</summary>
/// <param name="Values">One for each variable of the mechanism, in its order.</param>
/// <param name="Branches">+1 or -1 for each dyad.</param>
internal sealed record Design(IReadOnlyList<double> Values, IReadOnlyList<int> Branches)
{
    /// <summary>
    /// The crank turns clockwise. Crank angles that are free and fall say the same, and take precedence.
    /// </summary>
    public bool Clockwise { get; init; }

    /// <summary>
    /// The layout, pose and stops of a design of the linkage family, whose values are this drawing's dimensions.
    /// </summary>
    public Drawing? Drawing { get; init; }

    /// <summary>
    /// What an outside program said of it: the objectives, in their own sense, and then the constraints. Empty if the
    /// point failed, and null if the program has not been asked.
    /// </summary>
    public IReadOnlyList<double>? Outputs { get; init; }
}
