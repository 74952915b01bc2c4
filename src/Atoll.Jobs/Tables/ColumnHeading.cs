using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Tables;

/// <summary>
/// What a column's heading says, in forms such as <c>X (mm)</c>, <c>Position X</c> or <c>crank_angle_deg</c>.
/// </summary>
/// <param name="Word">What is left of the text without its unit and filler, in lower case.</param>
/// <param name="Column">Null for a column that is ignored.</param>
/// <param name="Unit">As written.</param>
internal sealed partial record ColumnHeading(string Text, string Word, TargetColumn? Column, string? Unit)
{
    private static readonly string[] Filler =
        ["angle", "coord", "coordinate", "coordinates", "in", "link", "pos", "position", "point", "target", "value"];

    /// <summary>Stands for the columns of the curves beside the one that is read.</summary>
    public static ColumnHeading OfOtherCurve { get; } = new("another curve", "", null, null);

    /// <summary>Of length or angle, as <see cref="UnitNames"/> spells it.</summary>
    public string? KnownUnit => Unit is null ? null : UnitNames.Length(Unit) ?? UnitNames.Angle(Unit);

    public static ColumnHeading Of(string text)
    {
        var name = NumberText.ToAscii(MessageText.Shorten(text));
        string? unit = null;
        if (Bracketed().Match(name) is { Success: true } bracketed)
            (name, unit) = (name[..bracketed.Index], bracketed.Groups[1].Value.Trim());
        var words = WordIn().Matches(name).Select(match => match.Value.ToLowerInvariant()).ToList();
        if (unit is null && words is [_, .., var last] && (UnitNames.Length(last) ?? UnitNames.Angle(last)) is not null)
            (unit, words) = (last, words[..^1]);
        var word = string.Concat(words.Count > 1 ? words.Where(each => !Filler.Contains(each)) : words);
        var column = TargetColumn.Named(word switch
        {
            "px" or "x1" or "slider" or "xpos" or "posx" or "xcoord" => "x",
            "py" or "y1" or "ypos" or "posy" or "ycoord" => "y",
            "pz" or "zpos" or "posz" or "zcoord" => "z",
            "input" or "crankangle" => "crank",
            "couplerangle" => "coupler",
            "rocker" or "outputangle" => "output",
            "cosine" => "cos",
            "sine" => "sin",
            "weights" => "weight",
            "name" => "label",
            _ => word,
        });
        return new(text, word, column, unit is null or "" or "-" ? null : unit);
    }

    public static bool IsHeader(IEnumerable<GridCell> cells) => cells
        .Where(cell => !cell.LooksNumeric)
        .Select(cell => Of(cell.Text))
        .Select(each => DoubtfulColumns.InputWords.Contains(each.Word) ? TargetColumn.Named("crank") : each.Column)
        .Where(column => column is { Kind: not ColumnKind.Text })
        .Distinct()
        .Count() >= 2;

    [GeneratedRegex(@"[(\[{]([^()\[\]{}]*)[)\]}]\s*$")]
    private static partial Regex Bracketed();

    /// <summary>Words end at punctuation, and where a small letter meets a capital.</summary>
    [GeneratedRegex(@"°|\p{Lu}*[\p{Ll}\p{Lo}\d]+|\p{Lu}+|['\u2032]")]
    private static partial Regex WordIn();
}
