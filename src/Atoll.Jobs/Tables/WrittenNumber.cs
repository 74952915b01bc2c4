using System.Text.RegularExpressions;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Tables;

/// <summary>
/// A cell that has the shape of a number, such as <c>-27.</c>, <c>1,5E-3</c> or <c>30°</c>, before its decimal mark is
/// known.
/// </summary>
/// <param name="Digits">With their sign, points and commas.</param>
/// <param name="Unit">As <see cref="UnitNames"/> spells it.</param>
internal sealed partial record WrittenNumber(string Digits, string Exponent, string? Unit)
{
    /// <summary>
    /// The decimal mark that this number proves; null if it has none, or if it reads either way like 1,234.
    /// </summary>
    public char? Mark => (Read('.') is not null, Read(',') is not null) switch
    {
        (true, false) => '.',
        (false, true) => ',',
        _ => null,
    };

    public static WrittenNumber? Of(string text)
    {
        if (IsPlain(text))
            return new(text, "", null);
        if (text.Length > 400 || Shape().Match(NumberText.ToAscii(text)) is not { Success: true } match)
            return null;
        var suffix = match.Groups["unit"].Value;
        var unit = UnitNames.Angle(suffix) ?? UnitNames.Length(suffix);
        var digits =
            string.Concat(match.Groups["digits"].Value.Where(letter => letter is not (' ' or '\'' or '\u2019')));
        var numeral = new WrittenNumber(digits, match.Groups["exponent"].Value, unit);
        return (suffix.Length == 0 || unit is not null) && (numeral.Fits('.') || numeral.Fits(',')) ? numeral : null;
    }

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    public bool Has(char mark) => Digits.Contains(mark, StringComparison.Ordinal);

    /// <summary>
    /// Null if it cannot be read with this decimal mark, the other separating thousands, or if it overflows.
    /// </summary>
    public double? Read(char mark) => Fits(mark)
        ? NumberText.Parse(Digits.Replace(mark == '.' ? "," : ".", "").Replace(mark, '.') + Exponent)
        : null;

    /// <summary>Like <c>-12.5</c>, as nearly every cell of a long table is. Those need no pattern.</summary>
    private static bool IsPlain(string text) => text.Length <= 400
        && text.AsSpan(text.StartsWith('-') ? 1 : 0) is [>= '0' and <= '9', ..] digits
        && !digits.ContainsAnyExceptInRange('.', '9') && !digits.Contains('/') && digits.Count('.') <= 1;

    private bool Fits(char mark)
    {
        if (!Has(Other(mark)))
            return Digits.AsSpan().Count(mark) <= 1;
        var parts = Digits.TrimStart('+', '-').Split(mark);
        if (parts.Length > 2 || (parts.Length == 2 && parts[1].Contains(Other(mark), StringComparison.Ordinal)))
            return false;
        var groups = parts[0].Split(Other(mark));
        return groups.Length == 1
            || (Exponent.Length == 0 && groups[0] is [not '0', ..] and { Length: <= 3 }
                && groups[1..].All(group => group.Length == 3));
    }

    [GeneratedRegex(
        @"^(?<digits>[-+]?(?:[1-9][0-9]{0,2}(?:[ '\u2019][0-9]{3})+(?:[.,][0-9]*)?|[.,]?[0-9][0-9.,]*))"
        + @"(?<exponent>[eE][-+]?[0-9]+)? *(?<unit>[\p{L}°\u02DA""]*)$")]
    private static partial Regex Shape();
}
