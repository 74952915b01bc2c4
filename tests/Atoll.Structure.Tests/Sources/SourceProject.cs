using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Atoll.Structure.Tests.Sources;

/// <summary>The parsed C# files of one project under <c>src</c>.</summary>
/// <param name="Name">Of its folder, its assembly and its root namespace.</param>
/// <param name="Generated">What the build writes: the global usings and the Protobuf messages.</param>
internal sealed record SourceProject(
    string Name, IReadOnlyList<SyntaxTree> HandWritten, IReadOnlyList<SyntaxTree> Generated)
{
    /// <summary>A made-up project named Shop.</summary>
    /// <param name="files">With paths from the project's folder.</param>
    public static SourceProject Example(params SourceFile[] files) =>
        new("Shop", [.. files.Select(file => Parse(file with { Path = $"src/Shop/{file.Path}" }))], []);

    public static SyntaxTree Parse(SourceFile file) =>
        CSharpSyntaxTree.ParseText(file.Text, new(documentationMode: DocumentationMode.None), file.Path);

    /// <summary>The file's folder as a namespace, such as <c>Atoll.Jobs.Studies.Analysis</c>.</summary>
    public static string FolderOf(SyntaxTree file) => string.Join('.', file.FilePath.Split('/')[1..^1]);

    /// <summary>Such as <c>src/Atoll.Jobs/Job.cs:12</c>.</summary>
    public static string LocationOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
}
