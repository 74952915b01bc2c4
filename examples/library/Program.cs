using Atoll.Evolution;

// The lightest coil spring: x[0] is the wire's diameter, x[1] the coil's, and x[2] the number of turns.
var spring = new ScalarProblem([(0.05, 2), (0.25, 1.3), (2, 15)], x => (x[2] + 2) * x[1] * x[0] * x[0])
{
    Inequalities = // Each must be at most 0: deflection, shear stress, surge frequency and outer diameter.
    [
        x => 1 - Math.Pow(x[1], 3) * x[2] / (71785 * Math.Pow(x[0], 4)),
        x => x[1] * (4 * x[1] - x[0]) / (12566 * Math.Pow(x[0], 3) * (x[1] - x[0])) + 1 / (5108 * x[0] * x[0]) - 1,
        x => 1 - 140.45 * x[0] / (x[1] * x[1] * x[2]),
        x => (x[0] + x[1]) / 1.5 - 1,
    ],
};

var best = new Archipelago { Islands = 8, Evaluations = 400_000, Seed = 1 }.Solve(spring);
Console.WriteLine($"weight {best.Objective:F6}, feasible {best.Feasible}, at {string.Join(", ", best.Variables)}");
