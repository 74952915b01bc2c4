using System.Text;

namespace Atoll.Jobs.Files;

/// <summary>
/// Writes a file whole or not at all: whatever stops the process, a reader finds the old file or the new.
/// </summary>
internal static class AtomicFile
{
    /// <summary>As UTF-8 with no byte-order mark.</summary>
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    /// <exception cref="OutputException">The disk is full, or the folder cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        var temporary =
            Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception) when (OutputException.IsWriteFailure(exception))
        {
            throw new OutputException(path, exception);
        }
        finally
        {
            if (File.Exists(temporary))
                Discard(temporary);
        }
    }

    /// <returns>The same path.</returns>
    /// <exception cref="OutputException">It cannot be made.</exception>
    public static string MakeFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception exception) when (OutputException.IsWriteFailure(exception))
        {
            throw new OutputException(path, exception);
        }
    }

    private static void Discard(string temporary)
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception exception) when (OutputException.IsWriteFailure(exception))
        {
            // The failure that left the draft behind is the one to report.
        }
    }
}
