using System.Text.Json;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Geometry;
using Atoll.Testing;

namespace Atoll.Reports.Tests.Exports;

/// <summary>A file as ezdxf reads it, which shares no code with Atoll.</summary>
internal sealed record Dxf(string[] Faults, int Units, string[] Layers, DxfEntity[] Entities)
{
    /// <summary>Debian's packages belong to the system's Python, which need not be the first on the PATH.</summary>
    public static string Python => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    public static async Task<List<Dxf>> ReadAsync(params string[] files)
    {
        var read = await ChildProcess.RunAsync(
            Python, [Repository.PathOf("tests/Atoll.Reports.Tests/Exports/read_dxf.py"), .. files]);
        return [.. read.Expect().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<Dxf>(line, JsonSerializerOptions.Web)!)];
    }

    /// <summary>Positive if the outline goes round anticlockwise.</summary>
    public static double Area(IReadOnlyList<Place> outline) =>
        outline.Select((place, index) => place.Cross(outline[(index + 1) % outline.Count]).Z / 2).Sum();

    public List<DxfEntity> On(string layer) => [.. Entities.Where(entity => entity.Layer == layer)];
}

/// <param name="Size">The length of a line, or the degrees of an arc.</param>
internal sealed record DxfEntity(string Layer, string? Name, string? Text, double Size, double[][] Points)
{
    public Place[] Places => [.. Points.Select(point => new Place(point[0], point[1], point[2]))];
}
