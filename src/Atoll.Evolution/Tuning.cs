namespace Atoll.Evolution;

internal static class Tuning
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Values = new();

    public static double Get(string name, double fallback) => Values.GetOrAdd(name, static (key, value) => Environment.GetEnvironmentVariable("T_" + key) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value, fallback);
}
