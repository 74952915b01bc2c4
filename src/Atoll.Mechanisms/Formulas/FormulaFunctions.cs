using static Atoll.Mechanisms.Formulas.Operation;

namespace Atoll.Mechanisms.Formulas;

/// <summary>The functions and operators of a formula, in terms of a tape's few operations.</summary>
internal static class FormulaFunctions
{
    /// <summary>A constant whole exponent up to this is multiplied out.</summary>
    private const int LargestUnrolledPower = 64;

    /// <summary>By name, with how many arguments each takes; 0 stands for two or more.</summary>
    public static IReadOnlyDictionary<string, (int Arguments, Func<TapeValue[], TapeValue> Build)> All { get; } =
        new Dictionary<string, (int, Func<TapeValue[], TapeValue>)>
        {
            ["abs"] = One(x => x.Apply(Absolute)),
            ["min"] = (0, all => all.Aggregate((least, next) => least.Apply(Least, next))),
            ["max"] = (0, all => all.Aggregate((most, next) => most.Apply(Greatest, next))),
            ["if"] = (3, all => all[0].Apply(Choose, all[1], all[2])),
            ["sqrt"] = One(x => x.Apply(Root)),
            ["cbrt"] = One(x => SignOf(x) * x.Apply(Absolute).Apply(Power, 1.0 / 3)),
            ["pow"] = Two(Raise),
            ["hypot"] = Two((x, y) => (x * x + y * y).Apply(Root)),
            ["exp"] = One(x => x.Apply(Exponential)),
            ["log"] = One(x => x.Apply(Logarithm)),
            ["ln"] = One(x => x.Apply(Logarithm)),
            ["log10"] = One(x => x.Apply(LogarithmToBase, 10)),
            ["log2"] = One(x => x.Apply(LogarithmToBase, 2)),
            ["sin"] = One(x => x.Apply(Sine)),
            ["cos"] = One(x => x.Apply(Cosine)),
            ["tan"] = One(x => x.Apply(Sine) / x.Apply(Cosine)),
            ["asin"] = One(x => x.Apply(Direction, OtherSide(x))),
            ["acos"] = One(x => OtherSide(x).Apply(Direction, x)),
            ["atan"] = One(x => x.Apply(Direction, 1)),
            ["atan2"] = Two((y, x) => y.Apply(Direction, x)),
            ["sinh"] = One(x => 0.5 * (x.Apply(ExponentialLessOne) - (-x).Apply(ExponentialLessOne))),
            ["cosh"] = One(x => 0.5 * (x.Apply(Exponential) + (-x).Apply(Exponential))),
            ["tanh"] = One(x => Tanh((2 * x.Apply(Least, 20)).Apply(ExponentialLessOne))),
            ["asinh"] = One(x => IfNegative(x, -InverseSinh(-x), InverseSinh(x))),
            ["acosh"] = One(x => (x + (x + -1).Apply(Root) * (x + 1).Apply(Root)).Apply(Logarithm)),
            ["atanh"] = One(x => 0.5 * ((x + 1) / (1 - x)).Apply(Logarithm)),
            ["radians"] = One(x => Math.PI / 180 * x),
            ["degrees"] = One(x => 180 / Math.PI * x),
            ["floor"] = One(x => x.Apply(Floor)),
            ["ceil"] = One(x => -(-x).Apply(Floor)),
            ["round"] = One(x => SignOf(x) * (x.Apply(Absolute) + 0.5).Apply(Floor)),
            ["sign"] = One(SignOf),
            ["mod"] = Two((x, y) => x - y * (x / y).Apply(Floor)),
        };

    public static TapeValue Operate(string symbol, TapeValue left, TapeValue right) => symbol switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "<" => left.Apply(Less, right),
        ">" => right.Apply(Less, left),
        "<=" => left.Apply(LessOrEqual, right),
        ">=" => right.Apply(LessOrEqual, left),
        "==" => left.Apply(Equal, right),
        "!=" => 1 - left.Apply(Equal, right),

        // As in other languages, the right side does not matter once the left has decided.
        "and" => left.Apply(Choose, 1 - right.Apply(Equal, 0), left.Tape.Constant(0)),
        _ => left.Apply(Choose, left.Tape.Constant(1), 1 - right.Apply(Equal, 0)),
    };

    public static TapeValue Raise(TapeValue value, TapeValue exponent) => exponent.Constant switch
    {
        0.5 => value.Apply(Root),
        { } power when double.IsInteger(power) && Math.Abs(power) is >= 1 and <= LargestUnrolledPower =>
            power > 0 ? Raise(value, (int)power) : value.Tape.Constant(1) / Raise(value, (int)-power),
        _ => value.Apply(Power, exponent),
    };

    private static TapeValue Raise(TapeValue value, int power) =>
        power == 1 ? value : power % 2 == 1 ? Raise(value, power - 1) * value : Raise(value * value, power / 2);

    private static (int, Func<TapeValue[], TapeValue>) One(Func<TapeValue, TapeValue> build) =>
        (1, all => build(all[0]));

    private static (int, Func<TapeValue[], TapeValue>) Two(Func<TapeValue, TapeValue, TapeValue> build) =>
        (2, all => build(all[0], all[1]));

    private static TapeValue SignOf(TapeValue x) => (-x).Apply(Less, 0) - x.Apply(Less, 0);

    private static TapeValue IfNegative(TapeValue x, TapeValue then, TapeValue otherwise) =>
        x.Apply(Less, 0).Apply(Choose, then, otherwise);

    /// <summary>Of a right triangle whose hypotenuse is 1.</summary>
    private static TapeValue OtherSide(TapeValue x) => ((1 - x) * (x + 1)).Apply(Root);

    /// <summary>tanh x, from e^2x - 1.</summary>
    private static TapeValue Tanh(TapeValue rise) => rise / (rise + 2);

    private static TapeValue InverseSinh(TapeValue x) => (x + (x * x + 1).Apply(Root)).Apply(Logarithm);
}
