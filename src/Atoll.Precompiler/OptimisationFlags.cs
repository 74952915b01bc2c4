using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Atoll.Precompiler;

/// <summary>
/// The compiler passes over methods that are marked <c>AggressiveOptimization</c>, which the search's loops are. So it
/// is given a copy without the marks, and they are put back in what it writes. The runtime then takes the precompiled
/// loops if they suit its processor, and otherwise optimises them at their first call, as it does in a plain build.
/// </summary>
internal static class OptimisationFlags
{
    /// <summary>In a row of the table of methods, the high byte of ImplFlags (ECMA-335, II.22.26).</summary>
    private const int FlagsByte = 5;

    private const int Flag = (int)MethodImplAttributes.AggressiveOptimization >> 8;

    public static void CopyWithout(string original, string copy) =>
        File.WriteAllBytes(copy, With(isSet: false, original, File.ReadAllBytes(original)));

    public static void Restore(string original, string compiled) =>
        File.WriteAllBytes(compiled, With(isSet: true, original, File.ReadAllBytes(compiled)));

    private static byte[] With(bool isSet, string original, byte[] bytes)
    {
        using PEReader source = new(File.OpenRead(original)), target = new(new MemoryStream(bytes));
        var (marks, metadata) = (source.GetMetadataReader(), target.GetMetadataReader());
        var table = target.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.MethodDef);
        var rowSize = metadata.GetTableRowSize(TableIndex.MethodDef);
        foreach (var method in marks.MethodDefinitions)
        {
            if (!marks.GetMethodDefinition(method).ImplAttributes.HasFlag(MethodImplAttributes.AggressiveOptimization))
                continue;
            var row = table + (MetadataTokens.GetRowNumber(method) - 1) * rowSize;
            bytes[row + FlagsByte] = (byte)(isSet ? bytes[row + FlagsByte] | Flag : bytes[row + FlagsByte] & ~Flag);
        }

        return bytes;
    }
}
