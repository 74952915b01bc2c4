using System.Globalization;

namespace Atoll.Operations.Tests.Metrics;

internal static class Exposition
{
    /// <summary>Each series, with its labels as written, and its value. A series that is doubled throws.</summary>
    public static Dictionary<string, double> Parse(string text) => text
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Where(line => line[0] != '#')
        .ToDictionary(
            line => line[..line.LastIndexOf(' ')],
            line => double.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));
}
