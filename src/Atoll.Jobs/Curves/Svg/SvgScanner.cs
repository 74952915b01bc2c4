using System.Globalization;
using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>
/// Reads an attribute's numbers and words, which need nothing between them: <c>M1.5.5-2</c> has three.
/// </summary>
/// <param name="attribute">What messages call the text.</param>
internal sealed partial class SvgScanner(string text, string attribute, InputLocation location)
{
    private int position;

    public bool AtEnd => Next is null;

    public bool AtNumber => Next is (>= '0' and <= '9') or '.' or '-' or '+';

    /// <summary>After any spaces and commas.</summary>
    private char? Next
    {
        get
        {
            while (position < text.Length && (char.IsWhiteSpace(text[position]) || text[position] == ','))
                position++;
            return position < text.Length ? text[position] : null;
        }
    }

    public double Number()
    {
        if (AtNumber)
        {
            foreach (var match in Numeral().EnumerateMatches(text.AsSpan(position)))
            {
                var number = double.Parse(text.AsSpan(position, match.Length), CultureInfo.InvariantCulture);
                if (!double.IsFinite(number))
                    break;
                position += match.Length;
                return number;
            }
        }

        throw Expected("a finite number");
    }

    public Vector3D Point() => new(Number(), Number());

    /// <summary>One digit, since an arc's flags may be run together with the number that follows.</summary>
    public bool Flag() => OneOf("01", "an arc's flag, 0 or 1") == '1';

    public char OneOf(string letters, string expected) =>
        Next is { } letter && letters.Contains(letter, StringComparison.Ordinal)
            ? text[position++]
            : throw Expected(expected);

    /// <summary>The unit that directly follows a number, in lower case; empty if there is none.</summary>
    public string Unit()
    {
        var start = position;
        while (position < text.Length && (char.IsAsciiLetter(text[position]) || text[position] == '%'))
            position++;
        return text[start..position].ToLowerInvariant();
    }

    public string Word() => AtEnd ? "" : Unit();

    public InputException Expected(string expected) => location.Refuse(
        $"{attribute} {(AtEnd ? "ends" : $"has {MessageText.Quote(text[position..])}")} where {expected} must be.");

    public InputException Refuse(string fault) => location.Refuse($"{attribute} is {MessageText.Quote(text)}, {fault}");

    [GeneratedRegex(@"^[-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Numeral();
}
