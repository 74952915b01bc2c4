using System.Globalization;
using Atoll.Faults.Tests.Support;

namespace Atoll.Benchmarks.Clusters;

/// <summary>Real node processes of one search thread each, on a real PostgreSQL, all on this machine.</summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    public string Name => "cluster";

    public string Summary =>
        "[rate] [front] [scale] [recovery] [soak MINUTES] [--small]; with no part, all but the soak";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var named = arguments.Except(["--small"]).ToList();
        var minutes = named.IndexOf("soak") is >= 0 and var place
            && double.TryParse(named.ElementAtOrDefault(place + 1), CultureInfo.InvariantCulture, out var given)
                ? given
                : (double?)null;
        if (named.Count(each => each is not ("rate" or "front" or "scale" or "recovery" or "soak"))
            > (minutes is null ? 0 : 1))
            throw new ArgumentException($"The arguments are {Summary}.");

        await using var nodes = await NodeCluster.CreateAsync(3, null);
        var cluster = new BenchmarkCluster(nodes, arguments.Contains("--small"));
        Console.WriteLine(
            $"Nodes of one search thread and PostgreSQL share this machine's {Environment.ProcessorCount} processors.");
        if (Wanted("rate"))
            await RatePart.RunAsync(cluster);
        if (Wanted("front"))
            await FrontPart.RunAsync(cluster);
        if (Wanted("scale"))
            await ScalePart.RunAsync(cluster);
        if (Wanted("recovery"))
            await RecoveryPart.RunAsync(cluster);
        if (named.Contains("soak"))
            await SoakPart.RunAsync(cluster, TimeSpan.FromMinutes(minutes ?? 10));

        bool Wanted(string part) => named.Count == 0 || named.Contains(part);
    }
}
