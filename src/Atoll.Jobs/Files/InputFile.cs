using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Files;

/// <summary>Reads a user's file whole, within the limit on size.</summary>
internal static class InputFile
{
    public static byte[] Read(string path)
    {
        var location = new InputLocation(path);
        if (Directory.Exists(path))
            throw location.Refuse("this is a folder, but must be a file.");
        try
        {
            // A spreadsheet program may still have the file open.
            using var stream =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, path);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw location.Refuse($"no such file.{MessageText.Suggest(path, FilesBeside(path))}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw location.Refuse($"cannot be read. {exception.Message}");
        }
    }

    public static byte[] Read(Stream stream, string source)
    {
        if (stream.CanSeek)
            CheckSize(stream.Length, source);
        using var bytes = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            CheckSize(bytes.Length + count, source);
            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    public static void CheckSize(long bytes, string source)
    {
        if (bytes > InputLimits.Bytes)
            throw new InputLocation(source).Refuse(
                $"it is larger than {InputLimits.Bytes >> 20} MB, the most that is allowed.");
    }

    /// <summary>The files beside <paramref name="path"/>, spelt as the user would spell them.</summary>
    public static IEnumerable<string> FilesBeside(string path)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var listed = folder.Length > 0 ? folder : ".";
        return Directory.Exists(listed)
            ? Directory.EnumerateFiles(listed, "*", new EnumerationOptions())
                .Take(10_000)
                .Select(file => Path.Combine(folder, Path.GetFileName(file)))
                .Order(StringComparer.Ordinal)
            : [];
    }
}
