using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Formulas;

/// <summary>
/// Formulas as a list of steps with no jump and no loop, so the time that one takes is known beforehand. The variables
/// are the first slots. Eight candidates take each step together, and one alone gets the same bits.
/// </summary>
/// <param name="Constants">For each slot: its value, or 0 if it is a variable or a step writes it.</param>
/// <param name="Outputs">The slots that hold the formulas' values.</param>
internal sealed record FormulaTape(Instruction[] Steps, double[] Constants, int[] Outputs)
{
    /// <summary>
    /// Where each stretch of steps with one operation ends. To choose the operation costs several times what doing it
    /// does, so that is done once for a stretch.
    /// </summary>
    private readonly int[] stretchEnds =
    [
        .. Enumerable.Range(1, Steps.Length)
            .Where(end => end == Steps.Length || Steps[end].Operation != Steps[end - 1].Operation),
    ];

    /// <summary>One step by itself.</summary>
    public static double Apply(Operation operation, double first, double second, double third)
    {
        Span<double> slots = [first, second, third, 0];
        Run([new(operation, 3, 0, 1, 2)], [1], MemoryMarshal.Cast<double, Real>(slots));
        return slots[3];
    }

    /// <param name="slots">With the constants and the variables in place.</param>
    public void Run(Span<double> slots) =>
        Run(Steps, stretchEnds, MemoryMarshal.Cast<double, Real>(slots[..Constants.Length]));

    /// <inheritdoc cref="Run(Span{double})"/>
    [MethodImpl(Hot.Inline)]
    public void Run(Span<Lanes> slots) => Run(Steps, stretchEnds, slots[..Constants.Length]);

    /// <summary>The builder names only slots that exist, so none is checked here.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Run<T>(ReadOnlySpan<Instruction> steps, ReadOnlySpan<int> ends, Span<T> values)
        where T : struct, IReal<T>
    {
        var start = 0;
        ref var slots = ref MemoryMarshal.GetReference(values);
        foreach (var end in ends)
        {
            var stretch = steps[start..end];
            start = end;
            switch (stretch[0].Operation)
            {
                case Operation.Add:
                    foreach (ref readonly var step in stretch)
                        At(ref slots, step.Result) = At(ref slots, step.First) + At(ref slots, step.Second);
                    break;
                case Operation.Subtract:
                    foreach (ref readonly var step in stretch)
                        At(ref slots, step.Result) = At(ref slots, step.First) - At(ref slots, step.Second);
                    break;
                case Operation.Multiply:
                    foreach (ref readonly var step in stretch)
                        At(ref slots, step.Result) = At(ref slots, step.First) * At(ref slots, step.Second);
                    break;
                case Operation.Divide:
                    foreach (ref readonly var step in stretch)
                        At(ref slots, step.Result) = At(ref slots, step.First) / At(ref slots, step.Second);
                    break;
                default:
                    foreach (ref readonly var step in stretch)
                        ApplyOther(step, ref slots);
                    break;
            }
        }
    }

    /// <summary>A step that is none of the four operators.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ApplyOther<T>(in Instruction step, ref T slots) where T : struct, IReal<T>
    {
        ref T result = ref At(ref slots, step.Result), first = ref At(ref slots, step.First);
        ref T second = ref At(ref slots, step.Second), third = ref At(ref slots, step.Third);
        if (step.Operation is Operation.Negate or Operation.Root or Operation.Absolute)
        {
            result = step.Operation == Operation.Negate ? -first
                : step.Operation == Operation.Root ? T.Sqrt(first)
                : T.Abs(first);
        }
        else if (typeof(T) == typeof(Lanes))
        {
            Unsafe.As<T, Lanes>(ref result) = LaneFunctions.Apply(
                step.Operation, Unsafe.As<T, Lanes>(ref first), Unsafe.As<T, Lanes>(ref second),
                Unsafe.As<T, Lanes>(ref third));
        }
        else
        {
            result = LaneFunctions.Apply(
                step.Operation, Unsafe.As<T, double>(ref first), Unsafe.As<T, double>(ref second),
                Unsafe.As<T, double>(ref third))[0];
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ref T At<T>(ref T slots, int slot) => ref Unsafe.Add(ref slots, (uint)slot);
}
