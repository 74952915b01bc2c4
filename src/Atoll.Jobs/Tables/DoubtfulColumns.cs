using System.Text.RegularExpressions;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Tables;

/// <summary>
/// Settles the headings that are none of ours but may be part of the task. To ignore one would give a perfect fit to
/// half a task, so each is read if its meaning is plain, and refused if it is not.
/// </summary>
internal static partial class DoubtfulColumns
{
    /// <summary>In degrees. An angle that sweeps more is as likely the crank's, or the curve's parameter.</summary>
    private const double NearlyRound = 270;

    private static readonly string[] BodyWords =
        ["rotation", "rot", "orientation", "tilt", "pitch", "yaw", "attitude", "rz", "body"];

    private static readonly string[] InputWords = ["stroke", "actuator", "cylinder", "extension"];

    /// <param name="numbers">Those of a column.</param>
    public static List<ColumnHeading> Settle(
        List<ColumnHeading> headings, Func<int, List<double>> numbers, TableOptions options, InputLocation header)
    {
        for (var index = 0; index < headings.Count; index++)
        {
            var heading = headings[index];
            if ((heading.Column is not null && heading.Column != BodyDirections.Angle) || numbers(index).Count == 0)
                continue;
            if (PartnerOf(headings, index) is { } partner)
            {
                var vector = UnitVector().IsMatch(heading.Word);
                if (!vector && IsRate(heading.Word))
                    continue;
                headings[index] = heading with { Column = vector ? BodyDirections.Cosine : BodyDirections.SecondX };
                headings[partner] = headings[partner] with
                {
                    Column = vector ? BodyDirections.Sine : BodyDirections.SecondY,
                };
            }
            else if (InputWords.Contains(heading.Word))
            {
                headings[index] = options.HasActuator && !Has(headings, "crank")
                    ? heading with { Column = TargetColumn.Named("crank") }
                    : throw Doubt(headings, index, header,
                        "an actuator's stroke, with --input actuator, or a slider's x", "crank", "x");
            }
            else if (IsAngle(heading))
            {
                headings[index] = IsOfBody(headings, index, numbers(index), options)
                    ? heading with { Column = BodyDirections.Angle }
                    : throw Doubt(headings, index, header,
                        "the angle of the crank, of the moving body or of the output", "crank", "angle", "output");
            }
        }

        return headings.Where(each => each.Column is not null).GroupBy(each => each.Column)
            .FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw header.Refuse(
                $"{MessageText.JoinWithAnd([.. twice.Select(each => MessageText.Quote(each.Text))])} both look like "
                + $"{twice.Key!.Name}, but only one may be. Choose {TableLayout.NameThem}, such as x,y,-,-.")
            : headings;
    }

    private static bool Has(List<ColumnHeading> headings, string name) =>
        headings.Exists(each => each.Column?.Name == name);

    /// <summary>The column that is to y what this one is to x, as Qy is to Qx.</summary>
    private static int? PartnerOf(List<ColumnHeading> headings, int index)
    {
        var word = headings[index].Word;
        string?[] words = [word.EndsWith('x') ? word[..^1] + "y" : null, word.StartsWith('x') ? "y" + word[1..] : null];
        var partner = headings.FindIndex(each => each.Column is null && words.Contains(each.Word));
        return partner >= 0 ? partner : null;
    }

    private static bool IsRate(string word) => Rate().IsMatch(word.EndsWith('x') ? word[..^1] : word[1..]);

    private static bool IsAngle(ColumnHeading heading) => heading.Column is not null || BodyWords.Contains(heading.Word)
        || (heading.Unit is { } unit && UnitNames.Angle(unit) is not null) || AngleName().IsMatch(heading.Word)
        || heading.Text.Contains("angle", StringComparison.OrdinalIgnoreCase);

    /// <summary>A pose is written x, y, angle, and seldom goes round.</summary>
    private static bool IsOfBody(List<ColumnHeading> headings, int index, List<double> angles, TableOptions options)
    {
        var (heading, before) = (headings[index], headings[..index]);
        var radians = heading.Unit is { } unit ? UnitNames.Angle(unit) == UnitNames.Radians : options.Radians;
        var sweep = (angles.Max() - angles.Min()) * (radians ? 180 / Math.PI : 1);
        return (heading.Column is not null || BodyWords.Contains(heading.Word))
            && Has(before, "x") && Has(before, "y") && !Has(headings, "coupler")
            && (Has(headings, "crank") || sweep < NearlyRound);
    }

    private static Exception Doubt(
        List<ColumnHeading> headings, int index, InputLocation header, string meanings, params string[] names)
    {
        string Columns(string name) =>
            string.Join(
                ",", headings.Select((each, place) => place == index ? name : each.Column?.Name ?? TableOptions.Skip));
        var free = names.Where(name => !Has([.. headings.Where((_, place) => place != index)], name));
        return header.Refuse(
            $"the column {MessageText.Quote(headings[index].Text)} may be {meanings}. "
            + $"Say which {TableLayout.NameThem}: {string.Join(" or ", free.Select(Columns))}; "
            + $"or skip it with {Columns(TableOptions.Skip)}.");
    }

    [GeneratedRegex("^(?:u|e|dir|direction|unit)x$")]
    private static partial Regex UnitVector();

    /// <summary>What a tracker or a simulation adds to a path: speeds, forces, errors and pixels.</summary>
    [GeneratedRegex("^(?:[vadfs]|dd|(?:vel|acc|speed|force|delta|err|sigma|std|sd|pixel|dot)[a-z]*|'+)$")]
    private static partial Regex Rate();

    [GeneratedRegex(@"^(?:ang|deg|degrees|rad|radians|theta|th|phi|psi|alpha|beta|gamma|[θϑφϕψαβγ])\d*$")]
    private static partial Regex AngleName();
}
