namespace Atoll.Evolution.Fronts;

internal static class Tuning
{
    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text) : value;

    public static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Counts = Make();

    public static void Add(string name, double value = 1) => Counts.AddOrUpdate(name, value, (_, old) => old + value);

    private static System.Collections.Concurrent.ConcurrentDictionary<string, double> Make()
    {
        if (Get("stats", 0) > 0)
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.Error.WriteLine(string.Join("\n", Counts.OrderBy(p => p.Key).GroupBy(p => p.Key.Split('.')[0]).Select(g => string.Join(" ", g.Select(p => $"{p.Key}={p.Value:G4}")))));
        return new();
    }
}
