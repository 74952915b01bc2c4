namespace Atoll.Benchmarks;

/// <summary>Prints a table a row at a time, so that a long benchmark shows its figures as they come.</summary>
internal static class MarkdownTable
{
    public static void PrintTitle(string title) => Console.WriteLine($"\n### {title}");

    public static void PrintHeadings(params string[] headings)
    {
        Console.WriteLine();
        PrintRow(headings);
        PrintRow([.. headings.Select(_ => "---")]);
    }

    public static void PrintRow(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
