using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Formulas;

/// <summary>
/// A tape's steps for eight candidates as straight machine code, which keeps most values in registers and gives the
/// same bits several times as fast. Nothing of the user's text is in it: only slots' numbers, the four operators of a
/// vector, and calls that hand any other step back to the tape.
/// </summary>
internal sealed class TapeMachineCode
{
    /// <summary>Compiling more would hold a search up for seconds.</summary>
    public const int MostSteps = 10_000;

    // The compiler does not optimise a longer method, and a larger expression would not stay in registers.
    private const int StepsOfMethod = 400, MostInline = 24;

    private const int SlotBytes = Lanes.Count * sizeof(double);

    private static readonly string[] Operators = ["op_Addition", "op_Subtraction", "op_Multiply", "op_Division"];

    private readonly List<Part> parts = [];

    /// <summary>By their slots, the steps that are written inside the one step that uses them.</summary>
    private readonly Dictionary<int, Instruction> inner = [];
    private readonly Type vector;
    private readonly int vectorBytes;
    private readonly MethodInfo[] operators;

    /// <param name="vectorBytes">16, 32 or 64.</param>
    public TapeMachineCode(FormulaTape tape, int vectorBytes)
    {
        this.vectorBytes = vectorBytes;
        vector = vectorBytes == 64 ? typeof(Vector512<double>)
            : vectorBytes == 32 ? typeof(Vector256<double>)
            : typeof(Vector128<double>);
        operators = Array.ConvertAll(Operators, name => vector.GetMethod(name, [vector, vector])!);
        var uses = tape.Steps.SelectMany(OperandsOf).Concat(tape.Outputs).CountBy(slot => slot).ToDictionary();

        // The order in which they were written keeps the fewest values alive.
        foreach (var steps in tape.Steps.OrderBy(step => step.Result).Chunk(StepsOfMethod))
        {
            FindInner(steps, uses);
            parts.Add(Compile(steps.Where(step => !inner.ContainsKey(step.Result))));
        }
    }

    private delegate void Part(ref Lanes slots);

    /// <summary>The widest that this processor has.</summary>
    public static int NativeBytes => Processor.VectorBits / 8;

    /// <param name="slots">As many as the tape has.</param>
    [MethodImpl(Hot.Loop)]
    public void Run(Span<Lanes> slots)
    {
        for (var part = 0; part < parts.Count; part++)
            parts[part](ref slots[0]);
    }

    private static bool IsArithmetic(Instruction step) => step.Operation <= Operation.Divide;

    private static IEnumerable<int> OperandsOf(Instruction step) =>
        new[] { step.First, step.Second, step.Third }.Distinct();

    [MethodImpl(Hot.Loop)]
    private static void ApplyOther(
        ref Lanes slots, Operation operation, int result, int first, int second, int third) =>
        FormulaTape.ApplyOther(new(operation, result, first, second, third), ref slots);

    private void FindInner(Instruction[] steps, Dictionary<int, int> uses)
    {
        Dictionary<int, (Instruction Step, int Size)> expressions = [];
        foreach (var step in steps.Where(IsArithmetic))
        {
            var size = 1;
            foreach (var slot in OperandsOf(step))
            {
                if (uses[slot] == 1 && expressions.TryGetValue(slot, out var own) && size + own.Size <= MostInline)
                    (inner[slot], size) = (own.Step, size + own.Size);
            }

            expressions[step.Result] = (step, size);
        }
    }

    private Part Compile(IEnumerable<Instruction> steps)
    {
        var method = new DynamicMethod("formula", null, [typeof(Lanes).MakeByRefType()], typeof(TapeMachineCode));
        var code = method.GetILGenerator();
        foreach (var step in steps)
        {
            for (var offset = 0; IsArithmetic(step) && offset < SlotBytes; offset += vectorBytes)
            {
                EmitAddress(code, step.Result, offset);
                EmitValue(code, step, offset);
                code.Emit(OpCodes.Stobj, vector);
            }

            if (IsArithmetic(step))
                continue;
            code.Emit(OpCodes.Ldarg_0);
            foreach (var number in (int[])[(int)step.Operation, step.Result, step.First, step.Second, step.Third])
                code.Emit(OpCodes.Ldc_I4, number);
            code.Emit(OpCodes.Call, ((Delegate)ApplyOther).Method);
        }

        code.Emit(OpCodes.Ret);
        return method.CreateDelegate<Part>();
    }

    private static void EmitAddress(ILGenerator code, int slot, int offset)
    {
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4, slot * SlotBytes + offset);
        code.Emit(OpCodes.Add);
    }

    private void EmitValue(ILGenerator code, Instruction step, int offset)
    {
        EmitOperand(code, step.First, offset);
        if (step.Second == step.First)
            code.Emit(OpCodes.Dup);
        else
            EmitOperand(code, step.Second, offset);
        code.Emit(OpCodes.Call, operators[(int)step.Operation]);
    }

    private void EmitOperand(ILGenerator code, int slot, int offset)
    {
        if (inner.TryGetValue(slot, out var step))
        {
            EmitValue(code, step, offset);
            return;
        }

        EmitAddress(code, slot, offset);
        code.Emit(OpCodes.Ldobj, vector);
    }
}
