using System.Runtime.InteropServices;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Formulas;
using Atoll.Mechanisms.Statements;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Formulas;

/// <summary>Formulas of x and y, against the runtime's own functions.</summary>
public sealed class FormulaTests
{
    private static readonly Dictionary<string, Func<double, double, double>> Meanings = new()
    {
        ["x - y - 2 + x / y / 3 * 5"] = (x, y) => x - y - 2 + x / y / 3 * 5,
        ["-x^2 + 2^-y * --3 + 2**3^2"] = (x, y) => -(x * x) + Math.Pow(2, -y) * 3 + 512,
        ["x^y + 1.5e-1 + .5 + 3."] = (x, y) => Math.Pow(x, y) + 3.65,
        ["x^7 + y^-3 + pow(x, 0)"] = (x, y) => Math.Pow(x, 7) + Math.Pow(y, -3) + 1,
        ["x^0.5 + sqrt(y)"] = (x, y) => Math.Sqrt(x) + Math.Sqrt(y),
        ["cbrt(x) * hypot(x, y)"] = (x, y) => Math.Cbrt(x) * double.Hypot(x, y),
        ["abs(x) + min(x, y, 1) * max(x, y)"] = (x, y) => Math.Abs(x) + Math.Min(Math.Min(x, y), 1) * Math.Max(x, y),
        ["max(sqrt(x), 0) + min(log(y), 0)"] = (x, y) => Math.Max(Math.Sqrt(x), 0) + Math.Min(Math.Log(y), 0),
        ["exp(x) - e * pi"] = (x, _) => Math.Exp(x) - Math.E * Math.PI,
        ["ln(x) + log10(x) + log2(y)"] = (x, y) => Math.Log(x) + Math.Log10(x) + Math.Log2(y),
        ["sin(x) + cos(y) * tan(x)"] = (x, y) => Math.Sin(x) + Math.Cos(y) * Math.Tan(x),
        ["asin(x / 3) + acos(y / 3)"] = (x, y) => Math.Asin(x / 3) + Math.Acos(y / 3),
        ["atan(x) + atan2(y, sqrt(x))"] = (x, y) => Math.Atan(x) + Math.Atan2(y, Math.Sqrt(x)),
        ["sinh(x) + cosh(y) * tanh(x)"] = (x, y) => Math.Sinh(x) + Math.Cosh(y) * Math.Tanh(x),
        ["asinh(x) + acosh(y) + atanh(x / 3)"] = (x, y) => Math.Asinh(x) + Math.Acosh(y) + Math.Atanh(x / 3),
        ["radians(x) + degrees(y)"] = (x, y) => double.DegreesToRadians(x) + double.RadiansToDegrees(y),
        ["floor(x) + 3 * ceil(y) + 7 * round(x) + sign(y)"] = (x, y) =>
            Math.Floor(x) + 3 * Math.Ceiling(y) + 7 * Math.Round(x, MidpointRounding.AwayFromZero) + Math.Sign(y),
        ["mod(x, y)"] = (x, y) => x - y * Math.Floor(x / y),
        ["if(x > 0 and log(x) < y or y == 7, sqrt(x), x * y)"] = (x, y) =>
            x > 0 && Math.Log(x) < y ? Math.Sqrt(x) : x * y,
        ["if(-1 <= x < y, x, y) + (x != y) + (x >= y)"] = (x, y) => (x >= -1 && x < y ? x : y) + 1 + (x >= y ? 1 : 0),
        ["sum(i, 1, 3, product(k, 1, i, x + k)) + sum(i, 2, 1, y)"] = (x, _) => (x + 1) * (1 + (x + 2) * (x + 4)),
    };

    public static TheoryData<string> Texts => [.. Meanings.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void It_means_what_it_says_and_has_exact_slopes(string text)
    {
        var (problem, meaning, random, finite) = (Compile(text), Meanings[text], new Random(1), 0);
        var (model, value, slopes) = (problem.NewModel(), new double[1], new double[2]);
        for (var trial = 0; trial < 300; trial++)
        {
            var (x, y, step) = (8 * random.NextDouble() - 4, 8 * random.NextDouble() - 4, 1e-6);
            model.Evaluate([x, y], value);
            model.Differentiate(0, slopes);

            AssertNear(meaning(x, y), value[0], 1e-12);
            if (!double.IsFinite(value[0]))
                continue;
            finite++;
            AssertNear((meaning(x + step, y) - meaning(x - step, y)) / (2 * step), slopes[0], 1e-4);
            AssertNear((meaning(x, y + step) - meaning(x, y - step)) / (2 * step), slopes[1], 1e-4);
        }

        Assert.InRange(finite, 50, 300);
    }

    [Theory]
    [InlineData("x^y", -2, 3, -8)]
    [InlineData("x^y", 2, 10, 1024)]
    [InlineData("x^y", 0, 0.3, 0)]
    [InlineData("x^y", -1, 2001, -1)]
    [InlineData("x^y", -2, 0.5, double.NaN)]
    [InlineData("log10(x) + log2(y)", 1000, 0.125, 0)]
    [InlineData("log(x)", 0, 0, double.NegativeInfinity)]
    [InlineData("exp(x) + exp(y)", -800, -1e300, 0)]
    [InlineData("exp(x)", 710, 0, double.PositiveInfinity)]
    [InlineData("tanh(x) - tanh(y)", 1e9, -1e9, 2)]
    [InlineData("sinh(x) + tanh(y)", 1e-30, 1e-30, 2e-30)]
    [InlineData("sin(x)", 1e300, 0, double.NaN)]
    [InlineData("if(sqrt(x) < 1, 1, 2)", -1, 0, double.NaN)]
    public void The_edges_are_exact(string text, double x, double y, double expected) =>
        Assert.Equal(expected, Compile(text).Show([x, y])[0]);

    /// <summary>Random formulas, whole or damaged, are refused at a place in them or run alike in both forms.</summary>
    [Fact]
    public void Fuzzed_formulas_are_refused_cleanly_or_give_the_same_bits_eight_at_a_time()
    {
        var (random, accepted) = (new Random(16), 0);
        string[] scraps =
            [.. "( ) [ ] , ^ - * = < . ' ; \\ e 1e999 x[ sum( \0 \ud800 ² System.IO".Split(' '), " ", "\n"];
        for (var trial = 0; trial < 3000; trial++)
        {
            var text = Draw(random, 4);
            for (var edit = 0; edit < trial % 3; edit++)
            {
                var at = random.Next(text.Length);
                text = text[..at] + random.GetItems(scraps, 1)[0] + text[(at + random.Next(2))..];
            }

            try
            {
                AssertSameBits(Compile(text), random);
                accepted++;
            }
            catch (InputException refusal)
            {
                Assert.InRange(refusal.Spot!.Value.Offset, 0, text.Length);
            }
        }

        Assert.InRange(accepted, 800, 2000);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(64)]
    public void Machine_code_of_any_width_gives_the_tapes_own_bits(int vectorBytes)
    {
        var random = new Random(vectorBytes);
        var compiler = new FormulaCompiler(StatementOf(""));
        string[] texts =
        [
            "sum(i, 1, 150, (x - i)^2 * y / (i + y))", .. Meanings.Keys,
            .. new int[40].Select(_ => $"0 + x * {Draw(random, 4)}"),
        ];
        var tape = compiler.Tape.Build([.. texts.Select(text => compiler.Objective(new(text, "minimise")))]);
        Lanes[] expected = [.. tape.Constants.Select(constant => (Lanes)constant)];
        foreach (ref var number in MemoryMarshal.Cast<Lanes, double>(expected.AsSpan(0, 2)))
            number = 8 * random.NextDouble() - 4;
        Lanes[] actual = [.. expected];

        tape.Run(expected);
        new TapeMachineCode(tape, vectorBytes).Run(actual);

        Assert.All(tape.Outputs, slot => Assert.Equal(expected[slot].Vector, actual[slot].Vector));
    }

    private static FormulaProblem Compile(string text) => new(StatementOf(text), 0);

    private static ProblemStatement StatementOf(string text)
    {
        var domain = new VariableDomain(new Interval(-4, 4));
        return new([new("x", domain), new("y", domain)], [new(text, "minimise")], Maximises: false);
    }

    private static string Draw(Random random, int depth)
    {
        var (name, (arguments, _)) = FormulaFunctions.All.ElementAt(random.Next(FormulaFunctions.All.Count));
        string Inner() => Draw(random, depth - 1);
        return (depth == 0 ? 0 : random.Next(4)) switch
        {
            0 => random.GetItems(["x", "y", "x", "y", "0", "2", "0.5", "1e300"], 1)[0],
            1 => $"{name}({string.Join(", ", new int[arguments == 0 ? 3 : arguments].Select(_ => Inner()))})",
            _ => $"({Inner()} {random.GetItems(["+", "-", "*", "/", "^", "<", "==", "and", "or"], 1)[0]} -{Inner()})",
        };
    }

    private static void AssertSameBits(FormulaProblem problem, Random random)
    {
        double[] genes = [.. new int[16].Select(_ => Math.Round(8 * random.NextDouble() - 4, random.Next(3)))];
        var scores = problem.Score(MemoryMarshal.Cast<double, Lanes>(genes.AsSpan()));
        for (var lane = 0; lane < Lanes.Count; lane++)
            Assert.Equal(problem.Show([genes[lane], genes[Lanes.Count + lane]])[0], scores.Objective[lane]);
    }

    private static void AssertNear(double expected, double actual, double share) => Assert.True(
        expected.Equals(actual) || Math.Abs(actual - expected) <= share * Math.Max(1, Math.Abs(expected)),
        $"Expected {expected}, but found {actual}.");
}
