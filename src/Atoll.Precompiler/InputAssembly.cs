using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Atoll.Precompiler;

/// <summary>One library of a published Atoll.</summary>
/// <param name="Version">Changes whenever its code does.</param>
/// <param name="NeedsCompiling">It has managed code, and none of that is precompiled.</param>
internal sealed record InputAssembly(string Path, Guid Version, bool NeedsCompiling)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public bool IsManaged => Version != Guid.Empty;

    public bool IsOwn => Name.StartsWith("Atoll.", StringComparison.Ordinal);

    public static InputAssembly Read(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        if (!image.HasMetadata)
            return new(path, Guid.Empty, NeedsCompiling: false);
        var metadata = image.GetMetadataReader();
        return new(
            path, metadata.GetGuid(metadata.GetModuleDefinition().Mvid),
            image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size == 0 && metadata.MethodDefinitions.Count > 0);
    }

    public string PathIn(string folder) => System.IO.Path.Combine(folder, $"{Name}.dll");
}
