using System.Runtime.CompilerServices;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests;

/// <summary>Small problems whose optima are known in closed form.</summary>
internal sealed class TestProblem(string name, int dimension = 4) : SmoothProblem
{
    private readonly int kind =
        Array.IndexOf(["sphere", "rosenbrock", "disc", "line", "needle", "impossible", "wells"], name);

    public override Box Box { get; } = new(Enumerable.Repeat(new Gene(-3, 5), dimension));

    public override double EqualityTolerance => name == "line" ? 0.01 : 0;

    /// <summary>Asked about each batch before it is scored.</summary>
    public Action<Lanes[]>? Watch { get; init; }

    public static SearchSettings Settings(
        Problem problem, params (Setting Setting, object? Value)[] given) => SearchSettings.Resolve(
        given.Aggregate(
            SettingValues.Empty.With(SearchSettings.SeedSetting, 1).With(SearchSettings.IslandsSetting, 3)
                .With(SearchSettings.PolishSetting, false).With(SearchSettings.IntervalSetting, 2000),
            (values, each) => values.With(each.Setting, each.Value)),
        problem);

    public SearchPlan Plan(params (Setting Setting, object? Value)[] given) =>
        SearchPlan.Of(this, Settings(this, given));

    public override Scores Score(ReadOnlySpan<Lanes> genes)
    {
        Watch?.Invoke(genes.ToArray());
        return base.Score(genes);
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> x, ref TTerms terms)
    {
        switch (kind)
        {
            case 0: // 0 at (1, 1, ...).
                foreach (var each in x)
                    terms.Residual(each - 1);
                break;
            case 1: // 0 at (1, 1, ...).
                for (var index = 1; index < x.Length; index++)
                {
                    terms.Residual(10 * (x[index] - x[index - 1] * x[index - 1]));
                    terms.Residual(1 - x[index - 1]);
                }

                break;
            case 2: // -2 at (-1, -1), on the edge of a disc.
                terms.Cost(x[0] + x[1]);
                terms.AtMostZero(x[0] * x[0] + x[1] * x[1] - 2);
                break;
            case 3: // 2 at (1, 1), on a line; 1.98005 at the edge of its tolerance.
                terms.Cost(x[0] * x[0] + x[1] * x[1]);
                terms.Zero(x[0] + x[1] - 2);
                break;
            case 4: // 3.999 in a feasible region so small that no first population meets it.
                terms.Cost(x[0]);
                foreach (var each in x)
                    terms.AtMostZero(T.Abs(each - 4) - 0.001);
                break;
            case 5: // Violated by at least 1.
                terms.Cost(x[0]);
                terms.AtMostZero(T.Abs(x[0] - 2) + 1);
                break;
            default: // Wells near every odd multiple of π / 3; the deepest is near π / 3.
                terms.Cost(T.SinCos(3 * x[0]).Cos + 0.05 * ((x[0] - 1) * (x[0] - 1)));
                break;
        }
    }
}
