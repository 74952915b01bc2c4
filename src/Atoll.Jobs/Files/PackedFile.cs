using System.IO.Compression;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Files;

/// <summary>
/// Unpacks in memory. It counts what really comes out, since the sizes that an archive states may be false.
/// </summary>
internal static class PackedFile
{
    private const int MostEntries = 10_000;

    public static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>What a gzip file such as an .svgz holds; any other file as it is.</summary>
    public static byte[] Unwrap(byte[] bytes, InputLocation file, int most = InputLimits.Bytes) =>
        bytes is [0x1F, 0x8B, 8, ..]
            ? Guarded(file, () =>
                Inflate(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress), 0, most, file))
            : bytes;

    /// <summary>For a caller with less room than usual: refuses what unpacks to more than so many bytes.</summary>
    public static void CheckUnpacked(byte[] bytes, InputLocation file, int most)
    {
        // The loader and the reader of targets each take one wrapping off.
        if (Unwrap(Unwrap(bytes, file, most), file, most) is var content && IsZip(content))
            EntriesOf(content, file, most);
    }

    /// <summary>The paths within a zip archive.</summary>
    public static List<string> NamesIn(byte[] zip, InputLocation file) =>
        OverEntries(zip, file, entry => entry.FullName);

    public static List<(string Name, byte[] Content)> EntriesOf(
        byte[] zip, InputLocation file, int most = InputLimits.Bytes)
    {
        var total = 0;
        return OverEntries(zip, file, entry =>
        {
            var content = Inflate(entry.Open(), total, most, file);
            total += content.Length;
            return (entry.FullName, content);
        });
    }

    private static List<T> OverEntries<T>(byte[] zip, InputLocation file, Func<ZipArchiveEntry, T> read) =>
        Guarded(file, () =>
        {
            using var archive = new ZipArchive(new MemoryStream(zip));
            return archive.Entries.Count <= MostEntries
                ? archive.Entries.Select(read).ToList()
                : throw file.Refuse($"this archive holds more than {MostEntries:N0} files, the most that is allowed.");
        });

    /// <param name="before">Bytes that have been unpacked from the same file.</param>
    private static byte[] Inflate(Stream packed, int before, int most, InputLocation file)
    {
        using var source = packed;
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = source.Read(buffer)) > 0; content.Write(buffer, 0, count))
        {
            if (before + content.Length + count > most)
                throw file.Refuse($"it unpacks to more than {most / 1048576.0:G3} MB, the most that is allowed.");
        }

        return content.ToArray();
    }

    private static T Guarded<T>(InputLocation file, Func<T> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException
            or (ArgumentException and not InputException))
        {
            throw file.Refuse($"this packed file is damaged ({fault.Message.TrimEnd('.')}). Save it again.");
        }
    }
}
