using System.Runtime.Intrinsics.X86;

namespace Atoll.Numerics;

/// <summary>What the search finds in the processor that it runs on.</summary>
internal static class Processor
{
    /// <summary>Of the registers that it works in.</summary>
    public static int VectorBits => 64 * (Lanes.FitOneRegister ? Lanes.Count : NativeLanes.Count);

    /// <summary>Why a search is far slower here than it should be; null if it is not.</summary>
    public static string? Handicap => X86Base.IsSupported && !Fma.IsSupported
        ? "This processor offers no fused multiply-add (FMA, which comes with AVX2), so a search is over 20 times "
            + "slower. Atoll works that operation out in software, since one seed must give one answer on every "
            + "machine. A virtual machine may hide it: choose its host's processor type. DOTNET_EnableAVX2=0 does too."
        : null;
}
