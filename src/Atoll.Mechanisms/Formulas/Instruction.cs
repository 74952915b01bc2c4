namespace Atoll.Mechanisms.Formulas;

/// <summary>All that a formula can do. A comparison gives 1 or 0, and whatever meets NaN gives NaN.</summary>
internal enum Operation
{
    // The four operators come first.
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Root,
    Absolute,
    Least,
    Greatest,
    Floor,
    Less,
    LessOrEqual,
    Equal,

    /// <summary>The second if the first is not 0, and otherwise the third. The one not taken may be NaN.</summary>
    Choose,
    Sine,
    Cosine,

    /// <summary>Of (second, first).</summary>
    Direction,
    Exponential,

    /// <summary>e^x - 1, which keeps its digits near 0.</summary>
    ExponentialLessOne,
    Logarithm,

    /// <summary>To the base that the second is; exact at its whole powers.</summary>
    LogarithmToBase,
    Power,
}

/// <summary>One step of a <see cref="FormulaTape"/>. Its numbers name slots, each of which is written once.</summary>
internal readonly record struct Instruction(Operation Operation, int Result, int First, int Second, int Third);
