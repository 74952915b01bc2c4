namespace Atoll.Testing;

/// <summary>How tests and benchmarks start Atoll.</summary>
public static class AtollCommand
{
    /// <summary>The path of the tool as a user installs it, which the scripts give in ATOLL_TOOL; or null.</summary>
    public static string? Installed { get; } = Environment.GetEnvironmentVariable("ATOLL_TOOL");

    /// <summary>The installed tool, or else the plain build beside the calling assembly.</summary>
    public static string[] Words { get; } =
        Installed is null ? ["dotnet", Path.Combine(AppContext.BaseDirectory, "Atoll.Cli.dll")] : [Installed];

    /// <summary>The environment in which an x86 processor works in 128 bits, as ARM64 does.</summary>
    public static Dictionary<string, string> Narrow => new()
    {
        ["DOTNET_MaxVectorTBitWidth"] = "128",
        ["DOTNET_EnableAVX512"] = "0",
    };

    public static Dictionary<string, string> WithoutAvx512 => new() { ["DOTNET_EnableAVX512"] = "0" };
}
