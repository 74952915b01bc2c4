using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Statics;

/// <summary>What a load asks of the input and the pins through the travel. Not thread-safe.</summary>
internal sealed class LoadAnalysis(LinkageMovement movement, AppliedLoad load, InputScale scale)
{
    public const string PeakFigure = "peakInput";

    /// <summary>More curves than this in one chart cannot be told apart.</summary>
    private const int PinsOfChart = 4;

    private readonly Drawing drawing = movement.Drawing;
    private readonly Equilibrium statics = new(movement.Drawing);
    private (double At, double Value)? peak;

    public Drawing Drawing => drawing;

    public IReadOnlyList<Contact> Contacts => statics.Contacts;

    public int[] Pins => field ??= drawing.Pins();

    /// <summary>"torque" or "force".</summary>
    public string Effort => drawing.HasCrank ? "torque" : "force";

    public Quantity EffortQuantity => drawing.HasCrank ? Quantity.Torque : Quantity.Force;

    /// <summary>The greatest size of the input's torque or force, and the input there.</summary>
    private (double At, double Value) Peak => peak ??= movement.Greatest(state => Math.Abs(ByVirtualWork(state)));

    /// <summary>As <see cref="Equilibrium.Under"/> gives them; NaN at a dead point.</summary>
    public (double Input, Complex[] Forces) At(double input) => In(movement.Within(input));

    /// <summary>The greatest force between a pin and any of its parts, and the input there.</summary>
    public (double At, double Value) PeakOf(int pin) => movement.Greatest(state => ForceOn(pin, In(state).Forces));

    public IEnumerable<Figure> Figures()
    {
        yield return new(PeakFigure, $"Peak {Effort} at the input", Peak.Value, EffortQuantity);
        var strongest = movement.Greatest(
            state => In(state).Forces is var forces ? Pins.Max(pin => ForceOn(pin, forces)) : 0);
        yield return new("peakPinForce", "Peak force on a pin", strongest.Value, Quantity.Force);
    }

    /// <summary>Null if the job sets no limit.</summary>
    public Check? Check() => load.MaxInput is not { } most ? null : new(
        "maxInput", Peak.Value <= (1 + Assessment.Slack) * most,
        $"The {scale.Subject} needs a {Effort} of up to {Peak.Value:G5}, at "
        + $"{scale.Show(scale.Drawn + Peak.At)}{scale.Zero}; at most {most:G6} is allowed.")
    {
        Value = Peak.Value,
        Limit = most,
    };

    public IEnumerable<Chart> Charts(double[] inputs)
    {
        var poses = Array.ConvertAll(inputs, At);
        Chart Of(string title, string label, Quantity quantity, IEnumerable<Curve> curves) =>
            scale.ChartOf(title, label, [.. curves]) with { YQuantity = quantity };

        yield return Of(
            $"The {Effort} at the input", drawing.HasCrank ? "Torque, anticlockwise" : "Force, pushing", EffortQuantity,
            [new(scale.Subject, inputs, Array.ConvertAll(poses, pose => pose.Input))]);
        foreach (var some in Pins.Chunk(PinsOfChart))
        {
            yield return Of($"The forces on {drawing.NamesOf(some)}", "Force", Quantity.Force, some.Select(pin =>
                new Curve(drawing.Chain(pin), inputs, Array.ConvertAll(poses, pose => ForceOn(pin, pose.Forces)))));
        }
    }

    private (double Input, Complex[] Forces) In(LinkageState state) => statics.MoveTo(state.Places())
        ? statics.Under(load.Force, load.Torque, drawing.Output)
        : (double.NaN, [.. Contacts.Select(_ => Complex.NaN)]);

    private double ForceOn(int pin, Complex[] forces) =>
        forces.Where((_, contact) => Contacts[contact].Joint == pin).Max(force => force.Magnitude);

    /// <summary>The input does the work that the load takes. This needs no equations solved.</summary>
    private double ByVirtualWork(LinkageState state)
    {
        var velocity = drawing.Point is { } point ? state.VelocityOf(point) : 0;
        var power = (Complex.Conjugate(load.Force) * velocity).Real * (drawing.HasCrank ? 180 / Math.PI : 1);
        return -power - (drawing.Output is { } output ? load.Torque * state.TurningOf(output).Velocity : 0);
    }
}
