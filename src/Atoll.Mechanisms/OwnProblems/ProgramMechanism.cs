using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Programs;
using static Atoll.Mechanisms.Statements.ProblemStatement;

namespace Atoll.Mechanisms.OwnProblems;

/// <summary>
/// A problem that an outside program scores. A design carries the program's answer, so a result can be made and read
/// where the program is not offered.
/// </summary>
internal sealed class ProgramMechanism(Specification specification) : StatedMechanism(specification)
{
    public static readonly Setting TimeLimit = new(
        "programTimeLimit", SettingKind.Number, 300.0,
        "The seconds that the program may take for one point, with its own start for the first.")
    {
        Minimum = 0.01,
        Maximum = 604_800,
    };

    public static readonly Setting DifferenceStep = new(
        "differenceStep", SettingKind.Number, 1e-6,
        "The step by which polishing finds slopes, as a share of each range. Raise it for a program with few digits.")
    {
        Minimum = 1e-12,
        Maximum = 0.1,
    };

    /// <summary>A constraint this near to 0 is active.</summary>
    private const double NearLimit = 1e-4;

    public static Family Family { get; } = new(
        "program", "A problem of your own, scored by a program in any language.", [TimeLimit, DifferenceStep],
        specification => new ProgramMechanism(specification))
    {
        TakesTargets = false,
        StatementKeys = [ProgramKey, VariablesKey, MinimiseKey, MaximiseKey],
    };

    public override ProgramProblem Problem { get; } = new(
        specification.Statement!, specification.Programs, TimeSpan.FromSeconds(specification.Values.Number(TimeLimit)),
        specification.Values.Number(DifferenceStep));

    /// <summary>Only the program knows how many constraints it has.</summary>
    public override SearchSize Size => base.Size with
    {
        Outputs = Objectives + SlowProblem.MostConstraints,
        ProblemBytes = 4 * ProgramProcess.LongestLine,
        Program = Statement.Program!,
    };

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
    [
        .. archives[0].Select(candidate => Decode(candidate.Genes) with
        {
            Outputs =
                [.. candidate.Outputs!.Select((value, at) => at < Objectives ? Problem.InOwnSense(value) : value)],
        }),
    ];

    /// <summary>Asks the program, once.</summary>
    /// <exception cref="ProgramException">The program is broken.</exception>
    public override Design Complete(Design design)
    {
        var reply = Problem.Reply([.. design.Values]);
        if (reply.Failure is { } reason)
            Specification.Programs!.Warn($"The point failed: {ProgramProcess.Quote(reason)}.");
        return design with { Outputs = [.. reply.Objectives, .. reply.Constraints] };
    }

    public override Assessment Assess(Design design)
    {
        var outputs = design.Outputs?.Count >= Objectives
            ? design.Outputs
            : [.. Enumerable.Repeat(double.NaN, Objectives)];
        var readings = outputs.Skip(Objectives).Select((value, index) => new ConstraintReading(
            $"Constraint {index + 1} is {value:G6}, against at most 0", value, 0, value <= 0, value >= -NearLimit));
        return Judge(design, [.. outputs.Take(Objectives)], readings, []);
    }
}
