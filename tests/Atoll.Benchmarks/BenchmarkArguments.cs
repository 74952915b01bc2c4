using Atoll.Jobs.Documents;

namespace Atoll.Benchmarks;

internal static class BenchmarkArguments
{
    /// <summary>The whole number that follows <paramref name="option"/>; null if the option is not given.</summary>
    public static int? NumberAfter(this IReadOnlyList<string> arguments, string option) =>
        arguments.SkipWhile(argument => argument != option).Skip(1).FirstOrDefault() is { } text
            ? (int)DocumentNode.Of(text, new(option)).AsWhole(option)
            : null;
}
