namespace Atoll.Structure.Tests.Sources;

internal static class FaultAssert
{
    /// <summary>Lists every fault in full, where <c>Assert.Empty</c> would show the start of the first few.</summary>
    public static void None(string heading, IEnumerable<string> faults)
    {
        if (faults.ToList() is [_, ..] found)
            Assert.Fail(string.Join('\n', found.Prepend(heading)));
    }
}
