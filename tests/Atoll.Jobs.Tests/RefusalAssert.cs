using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Tests;

internal static class RefusalAssert
{
    /// <summary>Asserts that the input is refused in a message with all of these parts.</summary>
    public static void Says(Func<object?> read, params string[] parts)
    {
        var message = Assert.Throws<InputException>(read).Message;
        foreach (var part in parts)
            Assert.True(message.Contains(part, StringComparison.Ordinal), $"Expected \"{part}\" in: {message}");
    }

    /// <summary>Lets any other exception through.</summary>
    public static bool IsCleanOrAbsent(Action read, string source)
    {
        try
        {
            read();
            return true;
        }
        catch (InputException refusal)
        {
            return refusal.Message.StartsWith(source, StringComparison.Ordinal) && refusal.Message.Length < 2000;
        }
    }
}
