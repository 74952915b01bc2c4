namespace Atoll.Mechanisms.Formulas;

/// <summary>Gathers the steps of a job's formulas. What repeats is done once, and what is constant at once.</summary>
internal sealed class TapeBuilder
{
    private readonly List<Instruction> steps = [];
    private readonly List<double?> constants = [];
    private readonly List<bool> isContinuous = [];
    private readonly Dictionary<Instruction, int> slotOfStep = [];
    private readonly Dictionary<long, int> slotOfConstant = [];

    public int Slots => constants.Count;

    /// <summary>All variables come before anything else.</summary>
    public TapeValue Variable(bool continuous) => NewSlot(null, continuous);

    public TapeValue Constant(double value) => new(this, slotOfConstant.TryGetValue(BitsOf(value), out var slot)
        ? slot
        : slotOfConstant[BitsOf(value)] = NewSlot(value, false).Slot);

    /// <summary>Null unless it is the same for all values of the variables.</summary>
    public double? ConstantAt(int slot) => constants[slot];

    /// <summary>Whether it depends on a variable that is free and has no steps.</summary>
    public bool IsContinuous(TapeValue value) => isContinuous[value.Slot];

    /// <summary>An operand that the operation lacks is given as the first.</summary>
    public TapeValue Apply(Operation operation, int first, int second, int third)
    {
        if ((constants[first], constants[second], constants[third]) is ({ } one, { } two, { } three))
            return Constant(FormulaTape.Apply(operation, one, two, three));
        var step = new Instruction(operation, 0, first, second, third);
        if (!slotOfStep.TryGetValue(step, out var slot))
        {
            var continuous = isContinuous[first] || isContinuous[second] || isContinuous[third];
            slotOfStep[step] = slot = NewSlot(null, continuous).Slot;
            steps.Add(step with { Result = slot });
        }

        return new(this, slot);
    }

    /// <summary>With only the steps that these values need, those that are alike as close together as can be.</summary>
    public FormulaTape Build(IEnumerable<TapeValue> outputs)
    {
        int[] slots = [.. outputs.Select(output => output.Slot)];
        var isNeeded = new bool[Slots];
        Array.ForEach(slots, slot => isNeeded[slot] = true);
        foreach (var step in Enumerable.Reverse(steps).Where(step => isNeeded[step.Result]))
            isNeeded[step.First] = isNeeded[step.Second] = isNeeded[step.Third] = true;
        var depths = new int[Slots];
        foreach (var step in steps)
            depths[step.Result] = 1 + Math.Max(depths[step.First], Math.Max(depths[step.Second], depths[step.Third]));
        var ordered = steps.Where(step => isNeeded[step.Result])
            .OrderBy(step => depths[step.Result]).ThenBy(step => step.Operation);
        return new([.. ordered], [.. constants.Select(each => each ?? 0)], slots);
    }

    private static long BitsOf(double value) => BitConverter.DoubleToInt64Bits(value);

    private TapeValue NewSlot(double? constant, bool continuous)
    {
        constants.Add(constant);
        isContinuous.Add(continuous);
        return new(this, Slots - 1);
    }
}

/// <summary>A value on a tape that is being built. Arithmetic on it adds steps.</summary>
internal readonly record struct TapeValue(TapeBuilder Tape, int Slot)
{
    public double? Constant => Tape.ConstantAt(Slot);

    public static TapeValue operator +(TapeValue left, TapeValue right) => left.Apply(Operation.Add, right);

    public static TapeValue operator -(TapeValue left, TapeValue right) => left.Apply(Operation.Subtract, right);

    public static TapeValue operator *(TapeValue left, TapeValue right) => left.Apply(Operation.Multiply, right);

    public static TapeValue operator /(TapeValue left, TapeValue right) => left.Apply(Operation.Divide, right);

    public static TapeValue operator -(TapeValue value) => value.Apply(Operation.Negate);

    public static TapeValue operator +(TapeValue left, double right) =>
        right == 0 ? left : left + left.Tape.Constant(right);

    public static TapeValue operator -(double left, TapeValue right) => right.Tape.Constant(left) - right;

    public static TapeValue operator *(double left, TapeValue right) => right.Tape.Constant(left) * right;

    public TapeValue Apply(Operation operation, TapeValue? second = null, TapeValue? third = null) =>
        Tape.Apply(operation, Slot, second?.Slot ?? Slot, third?.Slot ?? Slot);

    public TapeValue Apply(Operation operation, double second) => Apply(operation, Tape.Constant(second));
}
