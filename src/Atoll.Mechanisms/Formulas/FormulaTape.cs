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
    /// <summary>One step by itself.</summary>
    public static double Apply(Operation operation, double first, double second, double third)
    {
        Span<double> slots = [first, second, third, 0];
        Run([new(operation, 3, 0, 1, 2)], MemoryMarshal.Cast<double, Real>(slots), default(OnePart));
        return slots[3];
    }

    /// <param name="slots">With the constants and the variables in place.</param>
    public void Run(Span<double> slots) =>
        Run(Steps, MemoryMarshal.Cast<double, Real>(slots[..Constants.Length]), default(OnePart));

    /// <inheritdoc cref="Run(Span{double})"/>
    [MethodImpl(Hot.Inline)]
    public void Run(Span<Lanes> slots)
    {
        if (HalfLanes.ArePreferred)
            Run(Steps, MemoryMarshal.Cast<Lanes, HalfLanes>(slots[..Constants.Length]), default(TwoParts));
        else
            Run(Steps, slots[..Constants.Length], default(OnePart));
    }

    /// <summary>The builder names only slots that exist, so none is checked here.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Run<T, TParts>(ReadOnlySpan<Instruction> steps, Span<T> slots, TParts parts)
        where T : struct, IReal<T>
        where TParts : struct, IParts
    {
        ref var start = ref MemoryMarshal.GetReference(slots);
        foreach (ref readonly var step in steps)
        {
            var result = new Numbers<T>(ref start, step.Result * parts.Count);
            var first = new Numbers<T>(ref start, step.First * parts.Count);
            var second = new Numbers<T>(ref start, step.Second * parts.Count);
            switch (step.Operation)
            {
                case Operation.Add:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = first[part] + second[part];
                    break;
                case Operation.Subtract:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = first[part] - second[part];
                    break;
                case Operation.Multiply:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = first[part] * second[part];
                    break;
                case Operation.Divide:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = first[part] / second[part];
                    break;
                case Operation.Negate:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = -first[part];
                    break;
                case Operation.Root:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = T.Sqrt(first[part]);
                    break;
                case Operation.Absolute:
                    for (var part = 0; part < parts.Count; part++)
                        result[part] = T.Abs(first[part]);
                    break;
                default:
                    ApplyFunction(step, ref start);
                    break;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void ApplyFunction<T>(in Instruction step, ref T start)
    {
        if (typeof(T) == typeof(Real))
        {
            var numbers = new Numbers<double>(ref Unsafe.As<T, double>(ref start), 0);
            numbers[step.Result] =
                LaneFunctions.Apply(step.Operation, numbers[step.First], numbers[step.Second], numbers[step.Third])[0];
            return;
        }

        var lanes = new Numbers<Lanes>(ref Unsafe.As<T, Lanes>(ref start), 0);
        lanes[step.Result] =
            LaneFunctions.Apply(step.Operation, lanes[step.First], lanes[step.Second], lanes[step.Third]);
    }

    /// <summary>How many numbers of a type make a slot. As a type, it is a constant in the compiled loop.</summary>
    private interface IParts
    {
        int Count { get; }
    }

    private readonly struct OnePart : IParts
    {
        public int Count => 1;
    }

    private readonly struct TwoParts : IParts
    {
        public int Count => 2;
    }

    private readonly ref struct Numbers<T>(ref T start, int offset)
    {
        private readonly ref T first = ref Unsafe.Add(ref start, (uint)offset);

        public ref T this[int part]
        {
            [MethodImpl(Hot.Inline)]
            get => ref Unsafe.Add(ref first, part);
        }
    }
}
