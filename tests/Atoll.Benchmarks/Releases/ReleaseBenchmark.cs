using Atoll.Jobs.Cases;
using Atoll.Testing;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Releases;

/// <summary>Whether this checkout gives the answers that another gives, with all its result keys and as fast.</summary>
internal sealed class ReleaseBenchmark : IBenchmark
{
    private const string ProgramInCheckout = "src/Atoll.Cli/bin/Release/net10.0/Atoll.Cli.dll";
    private const string SeedsOption = "--seeds";
    private const int DefaultSeeds = 5;

    public string Name => "release";

    public string Summary => "The built-in cases here and in another built checkout. FOLDER [CASE...] [--seeds N]";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var seeds = arguments.NumberAfter(SeedsOption) ?? DefaultSeeds;
        var words = arguments.Where((word, index) =>
            word != SeedsOption && arguments.ElementAtOrDefault(index - 1) != SeedsOption);
        if (words.ToArray() is not [var folder, .. var named] || seeds < 1)
            throw new ArgumentException($"Name a folder, and at least one seed. {Summary}");

        var (current, other) = (ProgramIn(Repository.Root), ProgramIn(folder));
        var shared = BuiltInCases.Ids.Intersect(await CasesOfAsync(other)).ToArray();
        if (named.Except(shared).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"'{unknown}' is not a case of both checkouts. {Summary}");

        // Untimed, so that both programs' files are in the system's cache.
        var cases = named.Length > 0 ? named : shared;
        await RunPairAsync(current, other, cases[0], seed: 1);

        Console.WriteLine(
            $"Seeds 1 to {seeds}, on {Environment.ProcessorCount} cores. "
            + "A ratio is this checkout's median time over the other's.");
        PrintHeadings(
            "Case", "Same `design`", "Same `branches`", "Same `evaluations`",
            "Largest relative difference of `objective`", "Every result key kept", "Search time ratio",
            "Launch to exit ratio");
        foreach (var id in cases)
        {
            List<RunPair> pairs = [];
            for (var seed = 1; seed <= seeds; seed++)
                pairs.Add(await RunPairAsync(current, other, id, seed));
            PrintCase(id, pairs);
        }
    }

    private static string ProgramIn(string checkout) =>
        Path.GetFullPath(Path.Combine(checkout, ProgramInCheckout)) is var path && File.Exists(path)
            ? path
            : throw new ArgumentException(
                $"There is no {path}. In that checkout, run: dotnet build src/Atoll.Cli --configuration Release");

    private static async Task<IEnumerable<string>> CasesOfAsync(string program)
    {
        var listing = await ChildProcess.RunAsync("dotnet", [program, "cases", "--json"]);
        return listing.Expect().Json.EnumerateArray().Select(each => each.GetProperty("id").GetString()!);
    }

    /// <summary>The two take turns at going first, so that neither gains by its place.</summary>
    private static async Task<RunPair> RunPairAsync(string current, string other, string id, int seed)
    {
        var currentIsFirst = seed % 2 == 1;
        var first = await CaseRun.RunAsync(currentIsFirst ? current : other, id, seed);
        var second = await CaseRun.RunAsync(currentIsFirst ? other : current, id, seed);
        return currentIsFirst ? new(first, second) : new(second, first);
    }

    private static void PrintCase(string id, List<RunPair> pairs)
    {
        var missing = pairs.SelectMany(pair => pair.MissingKeys).Distinct().Select(key => $"`{key}`").ToList();
        PrintRow(
            $"`{id}`", Agreement("design"), Agreement("branches"), Agreement("evaluations"),
            $"{pairs.Max(pair => pair.ObjectiveDifference):g2}",
            missing.Count == 0 ? "yes" : $"**no**: {string.Join(", ", missing)}",
            Ratio(run => run.SearchSeconds), Ratio(run => run.WallSeconds));

        string Agreement(string key) => pairs.Count(pair => !pair.AgreesOn(key)) is > 0 and var differing
            ? $"**no**: {differing} of {pairs.Count} seeds differ"
            : "yes";

        string Ratio(Func<CaseRun, double> time) =>
            $"{pairs.Median(pair => time(pair.Current)) / pairs.Median(pair => time(pair.Other)):F2}";
    }
}
