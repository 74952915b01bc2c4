using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>
/// The coordinator's state and rules, with no actor and no clock. It takes whole epochs in order, so a run stops at
/// the same epoch however its islands were scheduled.
/// </summary>
internal sealed class Ledger
{
    private readonly SearchPlan plan;
    private readonly List<StageOutcome> finished;
    private Tally tally;
    private Patience patience;
    private double diversity, feasibleShare;

    public Ledger(SearchPlan plan) : this(plan, [], null)
    {
    }

    private Ledger(SearchPlan plan, List<StageOutcome> finished, StageOutcome? current)
    {
        this.plan = plan;
        this.finished = finished;
        Search = plan.Open(StartAfter(finished)) ?? throw new InvalidDataException("The job has no such stage.");
        tally = new(Search, current);
        patience = new(Search);
    }

    /// <summary>The stage under way. When a fold changes it, the islands of the new stage start from epoch 0.</summary>
    public Search Search { get; private set; }

    /// <summary>The epoch of this stage that is to be folded next.</summary>
    public int Epoch => tally.Outcome.Epochs;

    /// <summary>Null while the run goes on.</summary>
    public StopReason? Stop { get; private set; }

    public RunOutcome Outcome => new(Stop, [.. finished, tally.Outcome], Share, diversity, feasibleShare);

    private long Evaluations => Search.Start.Evaluations + tally.Outcome.Evaluations;

    private int Epochs => Search.Start.Epochs + Epoch;

    private StoppingRule Rule => plan.Settings.Stop;

    private double Share => Stop is not null and not (StopReason.Interrupted or StopReason.Cancelled or StopReason.Failed)
        ? 1
        : Rule.HasBudget
            ? Math.Max((double)Evaluations / Rule.Evaluations ?? 0, (double)Epochs / Rule.Epochs ?? 0)
            : (finished.Count + patience.Spent) / (finished.Count + 1 + Search.Stage.StagesAfter);

    public static Ledger Load(SearchPlan plan, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var ledger = new Ledger(plan, [.. reader.ReadList(StageOutcome.Read)], StageOutcome.Read(reader))
        {
            Stop = reader.ReadByte() is > 0 and var reason ? (StopReason)reason : null,
            diversity = reader.ReadDouble(),
            feasibleShare = reader.ReadDouble(),
        };
        ledger.patience.Load(reader);
        return ledger;
    });

    public byte[] Save() => BinaryFormat.Encode(writer =>
    {
        writer.WriteList(finished, StageOutcome.Write);
        StageOutcome.Write(writer, tally.Outcome);
        writer.Write((byte)(Stop ?? 0));
        writer.Write(diversity);
        writer.Write(feasibleShare);
        patience.Save(writer);
    });

    /// <summary>Counts one epoch, which may end the stage or the run.</summary>
    /// <param name="reports">Every island's report on <see cref="Epoch"/>, in the islands' order.</param>
    public void Fold(IReadOnlyList<IslandReport> reports)
    {
        tally.Fold(reports);
        patience.Fold(reports, tally.Best, tally.Outcome.Evaluations);
        diversity = reports.Sum(report => report.Diversity) / reports.Count;
        feasibleShare = reports.Sum(report => report.FeasibleShare) / reports.Count;
        Stop = LimitMet();
        if (Stop is not null || !StageIsOver())
            return;

        if (plan.Open(StartAfter([.. finished, tally.Outcome])) is not { } next)
        {
            Stop = StopReason.Settled;
            return;
        }

        finished.Add(tally.Outcome);
        (Search, tally, patience) = (next, new(next), new(next));
    }

    /// <summary>Ends the run at the epoch folded last, for a reason that only the caller can see.</summary>
    public void Halt(StopReason reason) => Stop ??= reason;

    private static StageStart StartAfter(List<StageOutcome> stages) =>
        new([.. stages.Select(stage => stage.Archive)], stages.Sum(stage => stage.Evaluations), stages.Sum(stage => stage.Epochs));

    private StopReason? LimitMet()
    {
        var stage = Search.Stage;
        if (Rule.Target is { } target && stage.ScoresTheJob && tally.Best.Feasible
            && tally.Best.Objective <= stage.Problem.InOwnSense(target))
        {
            return StopReason.Target;
        }

        return Evaluations >= Rule.Evaluations ? StopReason.Evaluations : Epochs >= Rule.Epochs ? StopReason.Epochs : null;
    }

    private bool StageIsOver()
    {
        var stage = Search.Stage;
        return tally.Outcome.Evaluations >= Search.Budget
            || (patience.Spent >= 1 && (stage.StagesAfter > 0 || !Rule.HasBudget))
            || (tally.Best.Feasible && stage.IsGoodEnough?.Invoke(tally.Outcome.Archive[0]) == true);
    }
}
