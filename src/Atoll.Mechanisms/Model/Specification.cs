using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Programs;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statements;

namespace Atoll.Mechanisms.Model;

/// <summary>What a job asks of a mechanism. Every number is finite, and every angle is in degrees.</summary>
/// <param name="Values">The job's settings, checked against those that the family declares.</param>
/// <param name="Bounds">By variable name, in any letter case; only those that the job gives.</param>
internal sealed record Specification(
    IReadOnlyList<Target> Targets, SettingValues Values, IReadOnlyDictionary<string, Interval> Bounds)
{
    public const string StartingFrontKey = "startingFront";

    /// <summary>Free of <see cref="DrawingFaults"/>. Only a family that takes a drawing is given one.</summary>
    public Drawing? Drawing { get; init; }

    /// <summary>Drawings that a search for layouts goes on from. Likewise only for such a family.</summary>
    public IReadOnlyList<Drawing> StartingFront { get; init; } = [];

    /// <summary>Likewise only for a family that takes a drawing.</summary>
    public InstallationSpace? Space { get; init; }

    /// <summary>Given to every family that has <see cref="Family.StatementKeys"/>, and to no other.</summary>
    public ProblemStatement? Statement { get; init; }

    /// <summary>What runs outside programs here; null where a job is only read.</summary>
    public ProgramHost? Programs { get; init; }

    /// <summary>
    /// The variable with the job's bounds in place of its own, if the job gives any. A length must stay above zero,
    /// though its range may begin there.
    /// </summary>
    public Variable Bound(Variable variable)
    {
        if (!Bounds.TryGetValue(variable.Name, out var range))
            return variable;
        var key = $"bounds.{variable.Name}";
        if (range.Lower > range.Upper)
            throw new InputException(
                $"{key} is [{range.Lower}, {range.Upper}], but the lower bound must come first.", key);
        if (variable.Quantity is Quantity.Length or Quantity.Mass && range.Lower < 0)
            throw new InputException($"{key} begins at {range.Lower}, but {variable.Name} cannot be negative.", key);
        if (variable.Quantity is Quantity.Length && range.Upper == 0)
            throw new InputException($"{key} ends at 0, but {variable.Name} must be above 0.", key);
        return variable with { Range = range };
    }
}

/// <summary>A kind of mechanism as a job names it. List a new one in <see cref="FamilyCatalog"/>.</summary>
/// <param name="Settings">Its job keys, such as <c>constraints.minTransmission</c> or <c>motor.voltage</c>.</param>
/// <param name="Create">Throws an <see cref="InputException"/> if the job is incomplete or contradictory.</param>
internal sealed record Family(
    string Name, string Summary, IReadOnlyList<Setting> Settings, Func<Specification, Mechanism> Create)
{
    public bool TakesTargets { get; init; } = true;

    /// <summary>Its jobs may have the key <c>linkage</c>.</summary>
    public bool TakesDrawing { get; init; }

    /// <summary>The keys by which its jobs state a problem of their own.</summary>
    public IReadOnlyList<string> StatementKeys { get; init; } = [];

    /// <summary>Its targets have a z that counts.</summary>
    public bool OnSphere { get; init; }
}
