using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Standard;

/// <summary>A test problem from the literature, with the box that is usual there.</summary>
/// <param name="Ranges">One for each variable; or only one, for all, if the function takes any dimension.</param>
/// <param name="Create">Takes the box and the shift.</param>
internal sealed record StandardFunction(
    string Name, IReadOnlyList<Interval> Ranges, Func<Box, double, SmoothProblem> Create, int LeastDimension = 1)
{
    public static IReadOnlyList<StandardFunction> All { get; } =
    [
        new("sphere", Within(100), (box, shift) => new Sphere(box, shift)),
        new("rosenbrock", Within(30), (box, shift) => new Rosenbrock(box, shift), LeastDimension: 2),
        new("rastrigin", Within(5.12), (box, shift) => new Rastrigin(box, shift)),
        new("ackley", Within(32), (box, shift) => new Ackley(box, shift)),
        new("griewank", Within(600), (box, shift) => new Griewank(box, shift)),
        new("g01", [.. Times(9, new(0, 1)), .. Times(3, new(0, 100)), new(0, 1)], (box, _) => new G01(box)),
        new("g06", [new(13, 100), new(0, 100)], (box, _) => new G06(box)),
        new("g09", Within(10, count: 7), (box, _) => new G09(box)),
        new("g11", Within(1, count: 2), (box, _) => new G11(box)),
        new("g13", [.. Within(2.3, count: 2), .. Within(3.2, count: 3)], (box, _) => new G13(box)),
    ];

    public bool Scales => Ranges.Count == 1;

    private static Interval[] Within(double limit, int count = 1) => Times(count, new(-limit, limit));

    private static Interval[] Times(int count, Interval range) => [.. Enumerable.Repeat(range, count)];
}
