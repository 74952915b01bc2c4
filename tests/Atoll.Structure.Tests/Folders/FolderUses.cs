using Atoll.Structure.Tests.Sources;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Atoll.Structure.Tests.Folders;

/// <summary>One folder's use of another in the same project. A folder goes by the name of its namespace.</summary>
/// <param name="Example">A file and line, and the name that is used there.</param>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>
/// Finds which folders use which, by asking the compiler what each name means. Only the names of types and of extension
/// members are asked about, which is much the quicker. Any other member is reached through a declaration that names its
/// type, so it adds a short cut to a chain of uses but never a cycle.
/// </summary>
internal static class FolderUses
{
    private static readonly Dictionary<string, MetadataReference> Assemblies =
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .DistinctBy(Path.GetFileName)
            .ToDictionary(
                path => Path.GetFileNameWithoutExtension(path),
                MetadataReference (path) => MetadataReference.CreateFromFile(path));

    /// <summary>The first use for each pair of folders.</summary>
    public static IReadOnlyCollection<FolderUse> In(SourceProject project)
    {
        var compilation = CSharpCompilation.Create(
            project.Name,
            [.. project.HandWritten, .. project.Generated],
            Assemblies.Where(assembly => assembly.Key != project.Name).Select(assembly => assembly.Value));
        var foldersDeclaring = compilation.SyntaxTrees
            .SelectMany(file => file.GetRoot().DescendantNodes(node => node is not (BlockSyntax or ExpressionSyntax)))
            .SelectMany(NamesDeclaredBy, (node, name) => (Name: name, Folder: NamespaceOf(node) ?? project.Name))
            .Distinct()
            .ToLookup(declared => declared.Name, declared => declared.Folder);

        var uses = new OrderedDictionary<(string From, string To), FolderUse>();
        foreach (var file in project.HandWritten)
        {
            var (from, model) = (SourceProject.FolderOf(file), compilation.GetSemanticModel(file));
            foreach (var name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var text = name.Identifier.ValueText;
                if (foldersDeclaring[text].Any(IsNew) && FolderMeantBy(name, model) is { } to && IsNew(to))
                    uses[(from, to)] = new(from, to, $"{SourceProject.LocationOf(name)} uses {text}");
            }

            bool IsNew(string to) => to != from && !uses.ContainsKey((from, to));
        }

        return uses.Values;
    }

    private static IEnumerable<string> NamesDeclaredBy(SyntaxNode node) => node switch
    {
        // An attribute is applied without its suffix.
        BaseTypeDeclarationSyntax { Identifier.ValueText: var name } => [name, name.Replace("Attribute", "")],
        DelegateDeclarationSyntax type => [type.Identifier.ValueText],
        MethodDeclarationSyntax method when IsExtension(method) => [method.Identifier.ValueText],
        PropertyDeclarationSyntax { Parent: ExtensionBlockDeclarationSyntax } property =>
            [property.Identifier.ValueText],
        _ => [],
    };

    private static bool IsExtension(MethodDeclarationSyntax method) =>
        method.Parent is ExtensionBlockDeclarationSyntax
        || method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.Any(SyntaxKind.ThisKeyword));

    private static string? NamespaceOf(SyntaxNode node) =>
        node.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>()?.Name.ToString();

    /// <summary>Null for a namespace, and for whatever is declared outside the project.</summary>
    private static string? FolderMeantBy(SimpleNameSyntax name, SemanticModel model)
    {
        // Source generators do not run here, so a call with an argument that they declare has only candidates.
        var meaning = model.GetSymbolInfo(name);
        var symbol = meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault();
        if (symbol is null or INamespaceSymbol || symbol.ContainingAssembly?.Name != model.Compilation.AssemblyName)
            return null;
        return symbol.ContainingNamespace is { IsGlobalNamespace: false } folder
            ? folder.ToDisplayString()
            : model.Compilation.AssemblyName;
    }
}
