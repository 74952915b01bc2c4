using System.Globalization;
using System.Text.Json;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Statements;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Programs;

/// <summary>
/// A problem that an outside program scores. After a fault the point goes to a fresh copy, so a passing crash changes
/// no answer. If that has no answer either, the point has failed, but only if the program can still answer another:
/// one that is broken ends the run, and leaves no false failures in a checkpoint.
/// </summary>
/// <param name="host">Null where the job is only read.</param>
internal sealed class ProgramProblem(
    ProblemStatement statement, ProgramHost? host, TimeSpan timeLimit, double differenceStep)
    : SlowProblem([.. statement.Each.Select(each => each.Domain)], statement.Objectives.Count, statement.Maximises)
{
    /// <summary>How many other points are tried by an island that has had no answer yet.</summary>
    private const int BlindProbes = 6;

    private readonly string name = statement.Program!;
    private readonly string[] keys = [.. statement.Each.Select(each => JsonEncodedText.Encode(each.Name).Value)];

    // What this process has seen of the program. None of it changes an answer.
    private volatile ProgramException? breakdown;
    private int constraints = -1, warnings, failures, silences;

    public override double DifferenceStep => differenceStep;

    /// <exception cref="ProgramException">The program is broken.</exception>
    public override double[] Ask(double[] values, double[]? answered = null)
    {
        var reply = Reply(values, answered);
        if (reply.Failure is { } reason && Interlocked.Increment(ref failures) == 1)
            host!.Warn($"The point {Shown(LineOf(values))} failed, and ranks last: {ProgramProcess.Quote(reason)}.");
        return [.. reply.Objectives.Select(InOwnSense), .. reply.Constraints];
    }

    /// <exception cref="ProgramException">The program is broken.</exception>
    public ProgramReply Reply(double[] values, double[]? answered = null)
    {
        var line = LineOf(values);
        var reply = Try(line, isFresh: false, out var first);
        if (reply is not null)
            return reply;
        if (first!.Fault is ProgramFault.Final)
            throw BreakDown(line, first);
        Warn($"{Describe(line, first)} It is started again.");
        if (Try(line, isFresh: true, out var second) is { } retried)
            return retried;
        if (second!.Fault is not ProgramFault.NoAnswer
            || !Probes(answered).Any(probe => Try(LineOf(probe), isFresh: true, out _) is not null))
        {
            throw BreakDown(line, second);
        }

        return new([], [], $"it {second.Message}");
    }

    private static string Shown(string line) => line.Length <= 200 ? line : line[..200] + "...";

    private string LineOf(double[] values) => $"{{{string.Join(", ", keys.Zip(
        values, (key, value) => string.Create(CultureInfo.InvariantCulture, $"\"{key}\": {value + 0.0}")))}}}";

    private string Describe(string line, ProgramException fault) =>
        $"At the point {Shown(line)}, the program '{name}' {fault.Message}";

    /// <summary>The other islands then stop at once, and do not each wait for a program that hangs.</summary>
    private ProgramException BreakDown(string line, ProgramException fault) =>
        breakdown ??= new(ProgramFault.Final, Describe(line, fault));

    private void Warn(string message)
    {
        if (Interlocked.Increment(ref warnings) is var count && (count <= 2 || int.IsPow2(count) && count >= 64))
            host!.Warn(count <= 2 ? message : $"{message} That makes {MessageText.Count(count, "fault")}.");
    }

    /// <summary>One that does not flush its answers would otherwise look slow for the whole time limit.</summary>
    private void WarnOfSilence(string words)
    {
        if (Interlocked.Increment(ref silences) == 1)
            host!.Warn($"The program '{name}' {words} It has {timeLimit.TotalSeconds} s, and must flush each line.");
    }

    private IEnumerable<double[]> Probes(double[]? answered)
    {
        var random = new RandomStream(0);
        return answered is not null ? [answered] : Enumerable.Range(0, BlindProbes).Select(
            _ => ValuesOf([.. Box.Genes.Select(gene => gene.Lower + random.Uniform() * gene.Width)]));
    }

    private ProgramReply? Try(string line, bool isFresh, out ProgramException? fault)
    {
        if (breakdown is { } earlier)
            throw new ProgramException(earlier.Fault, earlier.Message);
        ProgramProcess? process = null;
        try
        {
            process = host?.Borrow(name, isFresh) ?? throw new ProgramException(ProgramFault.Final, "is not offered.");
            process.Waiting = constraints < 0 ? WarnOfSilence : null;
            var reply = Read(process, process.Ask(line, timeLimit));
            host.Return(process);
            fault = null;
            return reply;
        }
        catch (ProgramException caught)
        {
            if (process is not null)
                host!.Discard(process);
            fault = caught;
            return null;
        }
    }

    private ProgramReply Read(ProgramProcess process, string line)
    {
        try
        {
            var reply = ProgramReply.Read(line, Objectives);
            var count = reply.Constraints.Length;
            return reply.Failure is null
                && Interlocked.CompareExchange(ref constraints, count, -1) is >= 0 and var usual && usual != count
                ? throw new FormatException($"it has {MessageText.Count(count, "constraint")}, and others had {usual}")
                : reply;
        }
        catch (Exception fault) when (fault is FormatException or InvalidOperationException)
        {
            throw process.Fault(
                ProgramFault.Nonsense, $"printed {ProgramProcess.Quote(line)}, which is no answer: {fault.Message}");
        }
    }
}
