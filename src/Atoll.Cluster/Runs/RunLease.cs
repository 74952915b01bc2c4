namespace Atoll.Cluster.Runs;

/// <summary>A coordinator's right to a run.</summary>
/// <param name="Term">Higher than that of any coordinator which may still be alive.</param>
/// <param name="Resumes">There may be a checkpoint.</param>
internal sealed record RunLease(long Run, string RunId, long Term, bool Resumes);
