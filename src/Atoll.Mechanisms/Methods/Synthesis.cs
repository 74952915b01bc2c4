using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Methods;

/// <summary>Joins a mechanism, the search settings and the job's methods into a plan, and reads designs off its outcome.</summary>
internal sealed class Synthesis
{
    private readonly Mechanism mechanism;

    /// <param name="start">A design that the user already has.</param>
    public Synthesis(Mechanism mechanism, SearchSettings settings, Design? start)
    {
        this.mechanism = mechanism;
        Plan = new(settings, earlier => mechanism.NextStage(settings, earlier) is { } stage
            ? start is not null && stage.Problem == mechanism.Problem ? stage with { Starts = [mechanism.Encode(start)] } : stage
            : null);
    }

    /// <summary>The job keys under <c>method</c>, which every family takes.</summary>
    public static IReadOnlyList<Setting> Definitions { get; } = [];

    public SearchPlan Plan { get; }

    /// <summary>Distinct designs, best first as the search ranks them. They have not been checked yet.</summary>
    public IReadOnlyList<Design> Designs(RunOutcome outcome) => mechanism.Designs(Plan.Settings, outcome.Archives);
}
