using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Files;

/// <summary>A file that has been read, or was sent.</summary>
internal sealed record NamedFile(string Name, byte[] Content)
{
    /// <summary>Without the folders of any system, and fit for a message.</summary>
    public string ShortName =>
        MessageText.Shorten(Name[(Name.AsSpan().LastIndexOfAny('/', '\\') + 1)..]) is { Length: > 0 } name
            ? name
            : "upload";
}
