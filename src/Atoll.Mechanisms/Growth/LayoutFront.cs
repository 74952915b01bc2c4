using System.Collections.Concurrent;
using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;

namespace Atoll.Mechanisms.Growth;

/// <summary>The search for a front of linkages, over their layouts and dimensions together.</summary>
/// <param name="goodEnough">The worst miss that will do.</param>
internal sealed class LayoutFront(
    LayoutSpace layouts, FrontSpace space, IReadOnlyList<LinkageFigure> figures, double? goodEnough) : FrontProblem
{
    /// <summary>As many as there have been threads at work at once. No result depends on which is taken.</summary>
    private readonly ConcurrentBag<LayoutTrials> idle = [];

    public LayoutSpace Layouts => layouts;

    public override FrontSpace Space => space;

    public override IReadOnlyList<int> Complexities => layouts.Links;

    public override int MostFreshComplexity => layouts.Generates ? LayoutTrials.MostFreshLinks : Complexities[^1];

    public override Candidate? Score(double[] genes, FrontTrial trial) =>
        With(trials => trials.Judge.Score(LayoutDesign.Of(genes), trial));

    public override Candidate? Draw(FrontTrial trial) => With(trials => trials.Draw(trial));

    public override Candidate? Vary(Candidate parent, FrontTrial trial) => With(trials => trials.Vary(parent, trial));

    public override Candidate? Simplify(Candidate parent, FrontTrial trial) =>
        With(trials => trials.Simplify(parent, trial));

    public override Candidate? Polish(Candidate start, FrontTrial trial) =>
        With(trials => trials.Judge.Polish(start, trial));

    private Candidate? With(Func<LayoutTrials, Candidate?> work)
    {
        var trials = idle.TryTake(out var kept) ? kept : new(layouts, new(layouts, figures, goodEnough));
        var found = work(trials);
        idle.Add(trials);
        return found;
    }
}
