namespace Atoll.Benchmarks.Speed;

/// <summary>One whole process, measured from outside.</summary>
/// <param name="Seconds">Of search, as the program reports it.</param>
/// <param name="WallSeconds">From launch to exit.</param>
/// <param name="Megabytes">Peak resident memory.</param>
internal sealed record ProcessMeasurement(
    double Objective, bool Feasible, long Evaluations, double Seconds, double WallSeconds, double Megabytes)
{
    public double Rate => Evaluations / Seconds;
}
