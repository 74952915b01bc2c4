using System.Text.Json;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Reports.Tests;

/// <summary>Drawings that between them have every part that a report must show.</summary>
public static class SampleDrawings
{
    /// <summary>In metres, with targets, and with a plate whose joints are not listed in order round it.</summary>
    private const string Bucket = """
        mechanism: linkage
        units: m
        targets: [{x: 0.11, y: -0.03}, {x: 0.09, y: -0.07}, {x: 0.05, y: -0.1}]
        linkage:
          joints: {G: [-0.16, 0.045], O: [-0.04, 0], Q: [0, 0], A: [-0.035, 0.055], B: [0.015, 0.04],
            T: [0.09, -0.07], K: [0.085, 0.025]}
          ground: [G, O, Q]
          links: [[O, A], [A, B], [Q, K, B, T]]
          input: {actuator: [G, A]}
          travel: [-0.02, 0.035]
          point: T
        """;

    /// <summary>A quick return: the crank's pin slides along a lever, which drives a ram along the ground.</summary>
    private const string Shaper = """
        mechanism: linkage
        targets: [{crank: 0, output: 40}, {crank: 90, output: 10}, {crank: 180, output: 0}, {crank: 270, output: 20}]
        linkage:
          joints: {O: [0, 0], Q: [0, -120], B: [40, 0], R: [75, 105], S: [155, 110], G: [-100, 110], H: [300, 110]}
          ground: [O, Q, G, H]
          links: [[O, B], [Q, R], [R, S]]
          slots: [{joint: B, along: [Q, R]}, {joint: S, along: [G, H]}]
          input: {crank: [O, B]}
          output: [Q, R]
        """;

    /// <summary>An elliptic trammel, whose cylinder grows to more than four times its least length.</summary>
    private const string Trammel = """
        mechanism: linkage
        linkage:
          joints: {O: [0, 0], X: [100, 0], Y: [0, 100], A: [60, 0], B: [0, 80], P: [90, -40]}
          ground: [O, X, Y]
          links: [[A, B, P]]
          slots: [{joint: A, along: [O, X]}, {joint: B, along: [O, Y]}]
          input: {actuator: [O, A]}
          travel: [25, -40]
          point: P
        """;

    /// <summary>Chebyshev's straight line, whose crank is asked to turn fully and cannot.</summary>
    private const string Locking = """
        mechanism: linkage
        linkage:
          joints: {O: [0, 0], Q: [4, 0], B: [3, 4], C: [1, 4], P: [2, 4]}
          ground: [O, Q]
          links: [[O, B], [B, C, P], [Q, C]]
          input: {crank: [O, B]}
          point: P
        """;

    /// <summary>What means something to a browser, a CAD program, a spreadsheet, a terminal or YAML.</summary>
    internal static readonly string[] HostileNames =
    [
        "</text><script>injected=1<", "\"><img src=x onerror=alert()>", "=SUM(1,2)", "\u001b[2J\u0007\u009b\u0085a",
        "a\r\n  0\r\nEOF", "null", "*a: {b} #'c', \\", "膝 🦵\u202e\u2028\ufeffa", "1e3",
    ];

    public static TheoryData<string> All { get; } =
        ["scissor-lift", "peaucellier", "jansen-leg", "bucket", "shaper", "trammel", "locking"];

    /// <param name="id">One of <see cref="All"/>, or "hostile".</param>
    internal static DrawingReport Report(string id) => new(id switch
    {
        "bucket" => Bucket,
        "shaper" => Shaper,
        "trammel" => Trammel,
        "locking" => Locking,
        "hostile" => HostileLift(),
        _ => File.ReadAllText(Repository.PathOf($"examples/drawings/{id}.yaml")),
    });

    /// <summary>The scissor lift with other names for its joints.</summary>
    private static string HostileLift()
    {
        var lift = DrawingFormat.Write(JobLoader.Load(Repository.PathOf("examples/drawings/scissor-lift.yaml"))
            .Mechanism.Specification.Drawing!);
        var text = JsonSerializer.Serialize(new { mechanism = "linkage", linkage = lift });
        foreach (var (letter, name) in "OSMTREGBF".Zip(HostileNames))
            text = text.Replace($"\"{letter}\"", JsonSerializer.Serialize(name), StringComparison.Ordinal);
        return text;
    }
}
