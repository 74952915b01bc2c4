using Atoll.Evolution.Plans;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>
/// Adds the islands' reports up, and decides when a stage and the run end. It takes whole epochs in order, so a run
/// stops at the same epoch however its islands were scheduled.
/// </summary>
internal sealed class RunAggregator
{
    private readonly SearchPlan plan;
    private readonly List<StageOutcome> finished;
    private StageAggregator currentStage;
    private IStagnationRule stagnation;
    private double diversity, feasibleShare;

    public RunAggregator(SearchPlan plan) : this(plan, [], null)
    {
    }

    private RunAggregator(SearchPlan plan, List<StageOutcome> finished, StageOutcome? current)
    {
        this.plan = plan;
        this.finished = finished;
        Search = plan.Open(StartAfter(finished)) ?? throw new InvalidDataException("The job has no such stage.");
        currentStage = new(Search, current);
        stagnation = StagnationOf(Search);
    }

    /// <summary>The stage under way. When a fold changes it, the islands of the new stage start from epoch 0.</summary>
    public StageSearch Search { get; private set; }

    /// <summary>The epoch of this stage that is to be folded next.</summary>
    public int Epoch => currentStage.Outcome.Epochs;

    /// <summary>Null while the run goes on.</summary>
    public StopReason? Stop { get; private set; }

    public RunOutcome Outcome => new(Stop, [.. finished, currentStage.Outcome], Share, diversity, feasibleShare);

    private long Evaluations => Search.Start.Evaluations + currentStage.Outcome.Evaluations;

    private int Epochs => Search.Start.Epochs + Epoch;

    private StoppingRule Rule => plan.Settings.Stop;

    private double Share => Stop is not (null or StopReason.Interrupted or StopReason.Cancelled or StopReason.Failed)
        ? 1
        : Rule.HasBudget
            ? Math.Max((double)Evaluations / Rule.Evaluations ?? 0, (double)Epochs / Rule.Epochs ?? 0)
            : (finished.Count + stagnation.Spent) / (finished.Count + 1 + Search.Stage.StagesAfter);

    public static RunAggregator Load(SearchPlan plan, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var aggregator = new RunAggregator(plan, [.. reader.ReadList(StageOutcome.Read)], StageOutcome.Read(reader))
        {
            Stop = reader.ReadByte() is > 0 and var reason ? (StopReason)reason : null,
            diversity = reader.ReadDouble(),
            feasibleShare = reader.ReadDouble(),
        };
        aggregator.stagnation.Load(reader);
        return aggregator;
    });

    public byte[] Save() => BinaryFormat.Encode(writer =>
    {
        writer.WriteList(finished, StageOutcome.Write);
        StageOutcome.Write(writer, currentStage.Outcome);
        writer.Write((byte)(Stop ?? 0));
        writer.Write(diversity);
        writer.Write(feasibleShare);
        stagnation.Save(writer);
    });

    /// <summary>Counts one epoch, which may end the stage or the run.</summary>
    /// <param name="epoch">Of every island's report on <see cref="Epoch"/>.</param>
    public void Fold(EpochSummary epoch)
    {
        currentStage.Fold(epoch);
        stagnation.Fold(epoch, currentStage.Best, currentStage.Outcome);
        (diversity, feasibleShare) = (epoch.Diversity, epoch.FeasibleShare);
        Stop = LimitMet();
        if (Stop is not null || !StageIsOver())
            return;

        if (plan.Open(StartAfter([.. finished, currentStage.Outcome])) is not { } next)
        {
            Stop = StopReason.Settled;
            return;
        }

        finished.Add(currentStage.Outcome);
        (Search, currentStage, stagnation) = (next, new(next), StagnationOf(next));
    }

    /// <summary>Ends the run at the epoch folded last, for a reason that only the caller can see.</summary>
    public void Halt(StopReason reason) => Stop ??= reason;

    private static IStagnationRule StagnationOf(StageSearch search) =>
        search.Stage.Front is not null ? new FrontStagnationRule(search)
        : search.Stage.Objectives > 1 ? new ParetoStagnationRule(search)
        : new StagnationRule(search);

    private static StageStart StartAfter(List<StageOutcome> stages) =>
        new(
            [.. stages.Select(stage => stage.Archive)],
            stages.Sum(stage => stage.Evaluations),
            stages.Sum(stage => stage.Epochs));

    private StopReason? LimitMet()
    {
        var stage = Search.Stage;
        if (Rule.Target is { } target && stage.ScoresTheJob && currentStage.Best.Feasible
            && currentStage.Best.Objective <= stage.Problem.InOwnSense(target))
        {
            return StopReason.Target;
        }

        return Evaluations >= Rule.Evaluations ? StopReason.Evaluations
            : Epochs >= Rule.Epochs ? StopReason.Epochs
            : null;
    }

    private bool StageIsOver()
    {
        var stage = Search.Stage;
        return currentStage.Outcome.Evaluations >= Search.Budget
            || (stagnation.Spent >= 1 && (stage.StagesAfter > 0 || stage.OnlyPolishes || !Rule.HasBudget))
            || (currentStage.Best.Feasible && stage.IsGoodEnough?.Invoke(currentStage.Outcome.Archive[0]) == true);
    }
}
