using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>Whether two contestants differ on one problem.</summary>
/// <param name="PHolm">Adjusted over all pairs on this problem.</param>
/// <param name="Differs">The adjusted value is within the study's level.</param>
internal sealed record PairwiseTest(
    ContestantRuns A, ContestantRuns B, MannWhitneyTest Test, double PHolm, bool Differs)
{
    public ContestantRuns? Winner => !Differs ? null : Test.A12 > 0.5 ? A : B;

    public ContestantRuns? Loser => !Differs ? null : Test.A12 > 0.5 ? B : A;

    /// <summary>By Vargha and Delaney's thresholds.</summary>
    public string Effect => Math.Max(Test.A12, 1 - Test.A12) switch
    {
        >= 0.71 => "large",
        >= 0.64 => "medium",
        >= 0.56 => "small",
        _ => "negligible",
    };
}
