namespace Atoll.Reports.Exports;

/// <summary>A file beside the page.</summary>
internal sealed record ExportFile(string Name, string Description, Func<string> Text);
