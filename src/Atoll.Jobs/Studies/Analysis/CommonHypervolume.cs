using Atoll.Evolution.Fronts;
using Atoll.Evolution.Outputs;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>Measures the fronts of all runs on one problem of several objectives in the same box.</summary>
internal static class CommonHypervolume
{
    /// <summary>
    /// The box is that of the designs which no run beats, so that one poor run cannot flatten the others' differences.
    /// A run has no history in it, since only its last front is kept.
    /// </summary>
    /// <param name="sign">+1 if the objectives are minimised, and -1 if they are maximised.</param>
    public static Func<StudyRun, StudyRun> For(IEnumerable<StudyRun> runs, int objectives, double sign)
    {
        double[] Minimised(IReadOnlyList<double> point) => [.. point.Select(value => sign * value)];
        var best = new ParetoArchive(objectives, capacity: 200);
        foreach (var point in runs.SelectMany(run => run.Front).Select(Minimised))
            best.Offer(new([], new(point[0], 0)) { Outputs = point });
        var box = best.IsFeasible ? FrontBox.Of([.. best.Members.Select(member => member.Outputs!)], objectives) : null;
        return run => (run with
        {
            Hypervolume = Hypervolume.Of(run.Front.Select(point => box!.PlaceOf(Minimised(point)))),
        }).ByHypervolume();
    }
}
