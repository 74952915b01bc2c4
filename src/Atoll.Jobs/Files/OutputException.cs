namespace Atoll.Jobs.Files;

/// <summary>A file or folder could not be written. The message is fit for a user.</summary>
internal sealed class OutputException(string path, Exception cause)
    : IOException($"Cannot write {path}: {Reason(cause)}.", cause)
{
    /// <summary>.NET reports a file past the size that the system allows as an argument out of range.</summary>
    public static bool IsWriteFailure(Exception exception) => exception
        is (IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        and not OutputException;

    private static string Reason(Exception cause) => cause switch
    {
        UnauthorizedAccessException => "permission is denied",
        DirectoryNotFoundException or FileNotFoundException => "the folder is missing and cannot be made there",
        ArgumentOutOfRangeException => "it is larger than the system allows",

        // ENOSPC, and Windows' ERROR_DISK_FULL.
        { HResult: 28 or unchecked((int)0x80070070) } => "the disk is full",
        _ => cause.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
