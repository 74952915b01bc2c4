using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Terminal;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int Interrupted = 130;

    public static int Of(RunResult result) => result.Stop switch
    {
        StopReason.Failed => Failed,
        StopReason.Interrupted or StopReason.Cancelled => Interrupted,
        _ => result.Feasible ? Done : Infeasible,
    };
}
