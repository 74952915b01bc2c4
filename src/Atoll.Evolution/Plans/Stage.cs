using Atoll.Evolution.Fronts;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Plans;

/// <summary>One search of a plan.</summary>
internal sealed record Stage(string Name, Problem Problem)
{
    /// <summary>
    /// If given, the stage searches this for a front, which is its archive. The starts are then in its genes, and the
    /// problem only says what the objective means.
    /// </summary>
    public FrontProblem? Front { get; init; }

    /// <summary>With more than one, the stage's archive is their front.</summary>
    public int Objectives => (Problem as OutputProblem)?.Objectives ?? 1;

    /// <summary>The problem's own box or a part of it.</summary>
    public Box Box { get; init; } = Problem.Box;

    /// <summary>
    /// A part of the box from which fresh populations are drawn, without guesses. The search may leave it.
    /// </summary>
    public Box? Region { get; init; }

    /// <summary>Points that join the first populations, dealt to the islands in turn.</summary>
    public IReadOnlyList<double[]> Starts { get; init; } = [];

    /// <summary>There are no populations: the starts are polished, and the stage ends when they gain no more.</summary>
    public bool OnlyPolishes { get; init; }

    /// <summary>
    /// How many stages are expected after this one. A budget of evaluations is shared evenly among those left, and
    /// every stage but the last also ends once it has settled.
    /// </summary>
    public int StagesAfter { get; init; }

    /// <summary>The stage ends after so many, whatever the run's budget.</summary>
    public long? MostEvaluations { get; init; }

    /// <summary>The objective is the job's own, so the user's target applies to it.</summary>
    public bool ScoresTheJob { get; init; } = true;

    /// <summary>Scales how long the stage goes on after its last gain; 0 ends it after one epoch.</summary>
    public double Patience { get; init; } = 1;

    /// <summary>
    /// Ends the stage early. It is asked of the best feasible candidate, and must be a pure function.
    /// </summary>
    public Func<Candidate, bool>? IsGoodEnough { get; init; }
}
