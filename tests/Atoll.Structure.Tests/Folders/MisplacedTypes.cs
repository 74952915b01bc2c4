using Atoll.Structure.Tests.Sources;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Atoll.Structure.Tests.Folders;

internal static class MisplacedTypes
{
    /// <summary>Describes each type whose namespace is not the folder of its file.</summary>
    public static IEnumerable<string> In(SourceProject project) =>
        from file in project.HandWritten
        let folder = SourceProject.FolderOf(file)
        from type in file.GetRoot().DescendantNodes(IsNamespaceOrFile)
        where type is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax
        let names = type.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Select(each => each.Name).Reverse()
        let declared = string.Join('.', names)
        where declared != folder
        select $"{SourceProject.LocationOf(type)} is in the namespace '{declared}', but must be in '{folder}'";

    private static bool IsNamespaceOrFile(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax;
}
