using System.Text.Json;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Reports.Tests.Parts;

/// <summary>Programs that share no code with Atoll.</summary>
internal static class OutsideReaders
{
    /// <summary>Shapely's least gaps by kind, at ten times the checker's number of poses.</summary>
    public static async Task<Dictionary<string, double>> GapsAsync(Job job, Design design, TemporaryFolder folder)
    {
        var drawing = job.Mechanism.Assess(design).Drawing!;
        var poses = job.Mechanism.Animate(design, 10 * new SweptParts(LinkageMovement.Follow(drawing)!).Poses)!.Poses;
        var file = folder.Write("motion.json", JsonText.Write(new JsonMap
        {
            ["job"] = job.ToMap(),
            ["drawing"] = DrawingFormat.Write(drawing),
            ["poses"] = poses.Select(pose => pose.Places.Select(place => new[] { place.X, place.Y })),
        }));
        return await RunAsync<Dictionary<string, double>>("measure_motion.py", file);
    }

    public static Task<ReadKit> PartsAsync(TemporaryFolder folder) =>
        RunAsync<ReadKit>("read_parts.py", folder.PathOf("parts"));

    private static async Task<T> RunAsync<T>(string script, string argument)
    {
        var run = await ChildProcess.RunAsync(
            Exports.Dxf.Python, [Repository.PathOf($"tests/Atoll.Reports.Tests/Parts/{script}"), argument]);
        return JsonSerializer.Deserialize<T>(run.Expect().Output, JsonSerializerOptions.Web)!;
    }
}

internal sealed record ReadKit(ReadSheet Dxf, ReadSheet Svg, Dictionary<string, ReadSolid> Solids);

internal sealed record ReadSheet(string[] Faults, ReadPart[] Parts);

/// <param name="Holes">Each as x, y and its radius.</param>
internal sealed record ReadPart(double Area, double[][] Holes);

internal sealed record ReadSolid(string[] Faults, double Volume, double[][] Holes);
