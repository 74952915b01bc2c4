namespace Atoll.Testing;

/// <summary>Problems of several objectives whose true fronts are known, as formula jobs.</summary>
public static class TextbookFronts
{
    private const string Zitzler = """
        mechanism: formula
        variables: {x: {range: [0, 1], count: 30}}
        let:
          g: 1 + 9 / 29 * sum(i, 2, 30, x[i])
        """;

    /// <summary>By name: the job, and a point that is below the whole front.</summary>
    public static IReadOnlyDictionary<string, (string Job, double[] Least)> All { get; } =
        new Dictionary<string, (string, double[])>
        {
            ["zdt1"] = (Zitzler + "\nminimise: [x1, g * (1 - sqrt(x1 / g))]", [0, 0]),
            ["zdt2"] = (Zitzler + "\nminimise: [x1, g * (1 - (x1 / g)^2)]", [0, 0]),
            ["zdt3"] = (Zitzler + "\nminimise: [x1, g * (1 - sqrt(x1 / g) - x1 / g * sin(10 * pi * x1))]", [0, -1]),
            ["dtlz2"] = ("""
                mechanism: formula
                variables: {x: {range: [0, 1], count: 12}}
                let:
                  r: 1 + sum(i, 3, 12, (x[i] - 0.5)^2)
                  up: pi / 2 * x1
                  round: pi / 2 * x2
                minimise: [r * cos(up) * cos(round), r * cos(up) * sin(round), r * sin(up)]
                """, [0, 0, 0]),
        };
}
