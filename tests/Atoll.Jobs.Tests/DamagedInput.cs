using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;
using CsCheck;

namespace Atoll.Jobs.Tests;

/// <summary>Seeded property tests, and the damaged files that they feed to the readers.</summary>
internal static class DamagedInput
{
    private static readonly Gen<byte> Telling =
        Gen.OneOf(Gen.Byte, Gen.Char["\n\t ,;.:-+#\"'[]{}&*!|>e019\\"].Select(letter => (byte)letter));

    /// <summary>CsCheck's own seed fixes only its first sample, so each sample gets a stream of its own here.</summary>
    public static void ForAll<T>(Gen<T> generator, int samples, Action<T> check)
    {
        for (var sample = 0u; sample < samples; sample++)
        {
            var value = generator.Generate(new PCG(sample, 2026), null, out _);
            if (Record.Exception(() => check(value)) is { } failure)
                Assert.Fail(
                    $"Sample {sample}: "
                    + $"{(value is byte[] bytes ? System.Text.Encoding.UTF8.GetString(bytes) : value)}\n{failure}");
        }
    }

    /// <summary>Asserts that damaged copies of a file of targets are read, or refused by its name.</summary>
    public static void AreClean(byte[] file, string name, int samples, params string[] options)
    {
        var given = options.Select(each => each.Split('='))
            .ToDictionary(each => each[0], each => DocumentNode.Of(each[1], new(name)));
        var read = TableOptions.Read(given.GetValueOrDefault);
        ForAll(Of(file), samples, bytes => Assert.True(RefusalAssert.IsCleanOrAbsent(
            () => Assert.All(
                TargetTable.PointsOf(TargetFile.Read(bytes, name, read).Rows),
                point => Assert.True(double.IsFinite(point.Length))),
            name)));
    }

    /// <summary>The file with a few bytes changed, added or dropped, or cut short.</summary>
    public static Gen<byte[]> Of(byte[] file) =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, file.Length - 1], Telling).Array[1, 4].Select(edits =>
    {
        var bytes = file.ToList();
        foreach (var (kind, position, value) in edits.Where(edit => edit.Item2 < bytes.Count))
        {
            bytes.RemoveRange(position, kind switch { < 3 => 0, < 9 => 1, _ => bytes.Count - position });
            if (kind < 6)
                bytes.Insert(position, value);
        }

        return bytes.ToArray();
    });
}
