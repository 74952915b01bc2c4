using System.Text.Json;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Results;

/// <summary>A short run of every published case, as format 1 stored it.</summary>
public class ReleasedResultsTests
{
    private static readonly string Folder = Repository.PathOf("tests/Atoll.Jobs.Tests/Fixtures/results-1");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void It_is_judged_as_it_was_and_keeps_every_key(string file)
    {
        var path = Path.Combine(Folder, file);
        var (stored, again) =
            (JsonElement.Parse(File.ReadAllText(path)), JsonElement.Parse(RunResult.Load(path).ToJson()));

        foreach (var part in stored.EnumerateObject().Where(part => part.Name != "warnings"))
            AssertKept(part.Value, again.GetProperty(part.Name), part.Name);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Its_seed_gives_the_same_design_bit_for_bit(string file)
    {
        var stored = RunResult.Load(Path.Combine(Folder, file));

        var again = RunResult.Create(stored.Job, "again", PlainLoop.Run(stored.Job.Plan), 0);

        Assert.Equal(stored.Design!.Values, again.Design!.Values);
        Assert.Equal(stored.Design.Branches, again.Design.Branches);
        Assert.Equal(stored.Alternatives.Count, again.Alternatives.Count);
    }

    /// <summary>Keys may be added, and a check may be put in other words.</summary>
    private static void AssertKept(JsonElement stored, JsonElement now, string path)
    {
        switch (stored.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var part in stored.EnumerateObject().Where(part => part.Name != "detail"))
                    AssertKept(part.Value, now.GetProperty(part.Name), $"{path}.{part.Name}");
                break;
            case JsonValueKind.Array:
                Assert.Equal(stored.GetArrayLength(), now.GetArrayLength());
                foreach (var (before, after) in stored.EnumerateArray().Zip(now.EnumerateArray()))
                    AssertKept(before, after, path);
                break;
            case JsonValueKind.Number:
                var (was, @is) = (stored.GetDouble(), now.GetDouble());
                Assert.True(Math.Abs(was - @is) <= 1e-9 * (1 + Math.Abs(was)), $"{path} was {was}, and is {@is}.");
                break;
            default:
                Assert.True(JsonElement.DeepEquals(stored, now), $"{path} was {stored}, and is {now}.");
                break;
        }
    }
}
