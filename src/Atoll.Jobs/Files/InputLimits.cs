namespace Atoll.Jobs.Files;

/// <summary>Far above real use. Past them a reader refuses, before it has spent much time or memory.</summary>
internal static class InputLimits
{
    /// <summary>Of any input, and of a workbook once unpacked.</summary>
    public const int Bytes = 64 << 20;

    public const int Targets = 100_000;

    /// <summary>Of a table, counting blank ones and comments: as many as a spreadsheet has.</summary>
    public const int Lines = 1 << 20;

    /// <summary>In one table or array.</summary>
    public const int Curves = 20_000;

    public const int Columns = 1024;

    /// <summary>
    /// Values in a document, with every YAML alias counted as what it stands for; or cells in a table.
    /// </summary>
    public const int Values = 2_000_000;

    public const int Nesting = 32;

    /// <summary>Of groups in an SVG, and of blocks in a DXF.</summary>
    public const int DrawingNesting = 64;

    /// <summary>Like <see cref="DrawingPieces"/>, with every copy of a symbol or block counted.</summary>
    public const int DrawingElements = 200_000;

    /// <summary>Lines, Bézier curves, quarters of arcs and spans of splines.</summary>
    public const int DrawingPieces = 200_000;

    public const int SplineDegree = 15;

    /// <summary>Of a name, a label or one cell.</summary>
    public const int TextLength = 4096;

    /// <summary>Of a target's numbers, so that sums of their squares stay far from overflow.</summary>
    public const double TargetMagnitude = 1e12;

    /// <summary>Leaves room for the bounds that follow from the largest targets.</summary>
    public const double BoundMagnitude = 1e18;
}
