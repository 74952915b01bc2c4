using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// The stages of the linkage family. Points are first fitted by one layout alone. A search for a front follows from
/// what that found, if the job trades a figure, leaves the layout open or needs layers, which only that second search
/// holds. A curve has no first, nor has a job with a starting front.
/// </summary>
internal sealed class LinkageSearch
{
    /// <summary>The evaluations for the first layout where a front may follow. They find most exact fits.</summary>
    private const long FirstLook = 250_000;

    private readonly LayoutStages? single;
    private readonly LayoutFront? front;
    private readonly Func<Drawing>? drawn;
    private readonly List<Lazy<LayoutDesign>> startingFront = [];

    /// <summary>The front is only of links, so a close fit by the first layout ends the search.</summary>
    private readonly bool onlyLinks;

    /// <param name="drawing">The job's own, if it has one.</param>
    /// <param name="thins">See <see cref="Thinning"/>.</param>
    /// <param name="withStops">Finds a drawing's stops, unless it has them.</param>
    /// <exception cref="InputException">The job's method does not suit a front.</exception>
    public LinkageSearch(LayoutChoice choice, Drawing? drawing, bool thins, Func<Drawing, Drawing> withStops)
    {
        var values = choice.Values;
        var (figures, staysNear) = (LinkageTradeOff.FiguresOf(values), values[StartingDesign.NearStart] is not null);
        var trades = values[DrawingTask.TradeOff] is not null || values[DrawingTask.GoodEnough] is not null;
        var curve = DrawingTask.MatchesCurve(values);
        if (staysNear && (trades || curve))
        {
            throw new InputException(
                $"{StartingDesign.NearStart.Key} cannot be used with tradeOff, goodEnough or match: curve. "
                + "Leave it out, and keep the design near its drawing with bounds.", StartingDesign.NearStart.Key);
        }

        var layered = choice.Tasks[0].Build is not null && !staysNear;
        var goesOn = choice.StartingFront.Count > 0;
        drawn = drawing is null ? null : () => withStops(drawing);
        onlyLinks = figures is [LinkageFigure.Links] && values[DrawingTask.GoodEnough] is null && !layered;
        single = curve || goesOn ? null : new(choice.Tasks[0], staysNear, thins);
        var chooses = choice.IsOpen || (choice.Tasks.Count > 1 && !staysNear);
        if (chooses || trades || curve || layered || goesOn)
        {
            var layouts = choice.Space();
            startingFront = StartingFront.Of(choice, layouts, withStops);
            var tradeOff = LinkageTradeOff.Of(choice.Tasks[0], layouts, values);
            TradeOff = choice.IsOpen || trades ? tradeOff : null;
            front = chooses || !onlyLinks || curve
                ? new(layouts, tradeOff.Space, figures, tradeOff.GoodEnough)
                : null;
        }

        Problem = single?.First(values.Flag(SearchSettings.PolishSetting)) ?? front!.Layouts.Any;
    }

    /// <summary>That of the first stage.</summary>
    public LayoutProblem Problem { get; }

    public TradeOff? TradeOff { get; }

    public bool SeeksFront => front is not null;

    /// <summary>The last stage of a single layout times every target, of which the first may see only a few.</summary>
    public SearchSize SizeFor(int targets)
    {
        var unseen = single is null || (front is not null && !onlyLinks) ? 0 : targets - Problem.Targets.Length;
        var frontGenes = front is null ? 0 : LayoutDesign.MostGenes(Math.Min(targets, LayoutSpace.MostTargets));
        var evolved = single?.Thins == true ? 0 : unseen;
        return new(Problem.Box.Dimension + evolved, Problem.OrderedGenes + evolved, targets)
        {
            FrontGenes = frontGenes,
            PolishedGenes = unseen > evolved ? Problem.Box.Dimension + unseen : 0,
        };
    }

    public Stage? Next(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        Stages(settings, earlier).ElementAtOrDefault(earlier.Count);

    /// <summary>The best first. Those of a front may have their stops only at the rows that stood in.</summary>
    public IEnumerable<Drawing> Found(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        if (Stages(settings, archives).ElementAt(archives.Count - 1).Front is not null && archives[^1].Count > 0)
        {
            var members = archives[^1].Select(member => front!.Layouts.DrawingOf(LayoutDesign.Of(member.Genes)))
                .Where(DistinctDesigns.IsSound);
            if (TradeOff is not null || single is null)
                return members;

            // With nothing to trade, a front is one design. The first stage's others are its alternatives.
            var best = archives[^1][0].Rank;
            var bar = best.Feasible ? 1.001 * best.Objective + 10 * Problem.Negligible : 0;
            var others = single.Found(settings, [archives[0]]).Where(each => each.Candidate.Rank.Objective >= bar);
            return members.Concat(DistinctDesigns.Of(others, settings));
        }

        return single is null ? [] : DistinctDesigns.Of(single.Found(settings, archives), settings);
    }

    private IEnumerable<Stage> Stages(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        foreach (var (index, stage) in single?.Stages(settings, archives).Index() ?? [])
        {
            if (front is null || (index > 0 && onlyLinks && single!.FitsClosely(settings, archives)))
                yield return stage;
            else if (index == 0)
                yield return stage with { StagesAfter = 1, MostEvaluations = FirstLook };
            else
                break;
        }

        if (front is null || (onlyLinks && single?.FitsClosely(settings, archives) == true))
            yield break;
        var starts = single is not null
            ? single.Found(settings, [archives[0]]).Select(each =>
                front.Layouts.Adopt(each.Problem, LayoutCandidate.Decode(each.Problem, each.Candidate.Genes)))
            : drawn is null ? startingFront.Select(start => start.Value)
            : [front.Layouts.Adopt(Problem, LayoutCandidate.Of(Problem, drawn()))];
        yield return new("front", Problem) { Front = front, Starts = [.. starts.Select(start => start.ToGenes())] };
    }
}
