using Atoll.Structure.Tests.Sources;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Atoll.Structure.Tests.Names;

internal static class SharedTypeNames
{
    /// <summary>Describes each name that several hand-written types have. A partial type counts once.</summary>
    public static IEnumerable<string> In(IEnumerable<SourceProject> projects) =>
        from project in projects
        from file in project.HandWritten
        from node in file.GetRoot().DescendantNodes(node => node is MemberDeclarationSyntax or CompilationUnitSyntax)
        where TypeNameOf(node) is not null
        group node by TypeNameOf(node) into declarations
        let types = declarations.DistinctBy(IdentityOf).ToList()
        where types.Count > 1
        select $"{declarations.Key}: {string.Join(", ", types.Select(SourceProject.LocationOf))}";

    private static string? TypeNameOf(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type and not ExtensionBlockDeclarationSyntax => type.Identifier.ValueText,
        DelegateDeclarationSyntax type => type.Identifier.ValueText,
        _ => null,
    };

    /// <summary>The same for the parts of a partial type, and different for any two types.</summary>
    private static object IdentityOf(SyntaxNode type) =>
        type is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(word => word.Text == "partial")
            ? (SourceProject.FolderOf(type.SyntaxTree), string.Join('.', type.Ancestors().Select(TypeNameOf)),
                declaration.Arity)
            : type;
}
