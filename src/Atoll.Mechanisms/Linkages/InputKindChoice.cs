using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Whether a search's input turns fully, rocks or is an actuator.</summary>
internal static class InputKindChoice
{
    /// <param name="notes">Told what was chosen, if the job does not say.</param>
    /// <exception cref="InputException">The job's input is not its drawing's.</exception>
    public static string Of(Specification specification, List<string> notes)
    {
        var (given, key) = ((string?)specification.Values[DrawingTask.Input], DrawingTask.Input.Key);
        if (specification.Drawing is { } drawing)
        {
            var drawn = !drawing.HasCrank ? "actuator" : drawing.Travel is null ? "crank" : "rocker";
            return given is null || (given == "actuator") != drawing.HasCrank
                ? given ?? drawn
                : throw new InputException(
                    $"{key} is {given}, "
                    + $"but the drawing's is a {(drawing.HasCrank ? "crank" : "cylinder")}. Leave it out.", key);
        }

        if (given is not null)
            return given;
        var round = GoRound(specification.Targets, specification.Values);
        notes.Add(round
            ? "The targets go all the way round, so the input is a crank that turns fully; --input rocker lets it rock."
            : "The targets do not go round, so the input rocks over them; --input crank makes it turn fully.");
        return round ? "crank" : "rocker";
    }

    /// <summary>
    /// By the crank column if it spans the rows, and otherwise by the points. An output that turns back twice, at
    /// different angles, has been through a whole cycle.
    /// </summary>
    private static bool GoRound(IReadOnlyList<Target> rows, SettingValues values)
    {
        if (rows.Where(row => row.Dwell).Select(row => (row.Output, row.X, row.Y)).Distinct().Count() > 1)
            return true;
        if (rows[^1].Crank is null)
            return rows.Any(row => row.X is not null && row.Y is not null)
                && Closes(TimingGuess.Shares([.. rows, rows[0]]));
        var turns = InputTiming.OfCrank(rows, new(rows, values)).FromFirstRow().Progress.OfType<double>();
        return Closes([.. turns.Select(turn => turn / 360), 1]);
    }

    /// <param name="shares">How far round each row lies, and then 1.</param>
    private static bool Closes(double[] shares)
    {
        var (gap, longest) =
            (1 - shares[^2], shares[..^1].Zip(shares[1..^1], (from, to) => to - from).DefaultIfEmpty().Max());
        return gap <= 0.13 || (gap <= 1.5 * longest && gap <= 0.251);
    }
}
