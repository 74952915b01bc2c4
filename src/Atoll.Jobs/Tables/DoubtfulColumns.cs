using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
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

    /// <summary>Angles that a program reports of a linkage, and that no row can prescribe.</summary>
    private static readonly string[] ReportedWords = ["transmission", "pressure"];

    public static IReadOnlyList<string> InputWords { get; } = ["stroke", "actuator", "cylinder", "extension"];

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
                var vector = UnitVector().IsMatch(heading.Word) || Cosine().IsMatch(heading.Word);
                if (!vector && !MayBePoint(headings, index, partner, numbers))
                    continue;
                headings[index] = heading with { Column = vector ? BodyDirections.Cosine : BodyDirections.SecondX };
                headings[partner] = headings[partner] with
                {
                    Column = vector ? BodyDirections.Sine : BodyDirections.SecondY,
                };
            }
            else if (heading.Word == "qw" && numbers(index).Distinct().Count() > 1)
            {
                throw header.Ask(
                    $"the column {MessageText.Quote(heading.Text)} is part of a quaternion, which is not read. The "
                    + "body's turn must be a column of its own, headed angle.",
                    [ColumnHints.Renaming(headings, "the path alone", (index, null))]);
            }
            else if (InputWords.Contains(heading.Word))
            {
                headings[index] = options.HasActuator && !Has(headings, "crank")
                    ? heading with { Column = TargetColumn.Named("crank") }
                    : throw Doubt(headings, index, header, "an actuator's stroke or a slider's x",
                        new InputChoice("it is a stroke", "input", "actuator") { IsGuess = true }, "x");
            }
            else if (IsIdleTurn(heading, numbers(index)))
            {
                // Of three angles in space, those out of the plane are 0. A CAD program writes 0 for a bare point too.
                if (!headings.Where((each, place) => BodyWords.Contains(each.Word) && numbers(place).Exists(IsNotZero))
                    .Any())
                {
                    throw Doubt(headings, index, header,
                        "the angle of a body that stays level, as it is 0 throughout, or no part of the task", null,
                        "angle");
                }
            }
            else if (IsAngle(heading))
            {
                headings[index] = IsOfBody(headings, index, numbers(index), options)
                    ? heading with { Column = BodyDirections.Angle }
                    : throw Doubt(headings, index, header,
                        "the angle of the crank, of the moving body or of the output", null,
                        "crank", "angle", "output");
            }
        }

        RefuseLeadingVector(headings, header);
        return headings.Where(each => each.Column is not null).GroupBy(each => each.Column)
            .FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw header.Ask(
                $"{MessageText.JoinWithAnd([.. twice.Take(2).Select(each => MessageText.Quote(each.Text))])} both look "
                + $"like {twice.Key!.Name}, but only one may be.", ColumnHints.KeepingOne(headings))
            : headings;
    }

    /// <summary>Whether a pair of columns, such as <c>toe_x</c> and <c>toe_y</c>, holds a point and no rate.</summary>
    public static bool IsPoint(List<ColumnHeading> headings, int index, int partner, Func<int, List<double>> numbers)
    {
        var (text, word) = (headings[index].Text, headings[index].Word);
        if (UnitVector().IsMatch(word) || (word == "qx" && headings.Exists(each => each.Word == "qw")))
            return false;

        // With no plain x beside it, Ax is no rate of that.
        return (!Has(headings, "x") && word is [not 'v', 'x'] && char.IsUpper(text[0]))
            || MayBePoint(headings, index, partner, numbers);
    }

    /// <summary>A spreadsheet works out a curve's points from a cosine and a sine to their left.</summary>
    private static void RefuseLeadingVector(List<ColumnHeading> headings, InputLocation header)
    {
        var index = headings.FindIndex(each => each.Column == BodyDirections.Cosine);
        if (index < 0 || !Has(headings[index..], "x") || !Has(headings, "sin"))
            return;
        var sine = headings.FindIndex(each => each.Column == BodyDirections.Sine);
        throw header.Ask(
            "cos and sin come before x and y, so they may be the body's direction or only have served to work out the "
            + "points.",
            [
                ColumnHints.Renaming(headings, "the body's direction"),
                ColumnHints.Renaming(headings, "skip them", (index, null), (sine, null)),
            ]);
    }

    private static bool Has(List<ColumnHeading> headings, string name) =>
        headings.Exists(each => each.Column?.Name == name);

    /// <summary>The column that is to y what this one is to x, as Qy is to Qx.</summary>
    private static int? PartnerOf(List<ColumnHeading> headings, int index)
    {
        var word = headings[index].Word;
        string?[] words =
        [
            word.EndsWith('x') ? word[..^1] + "y" : null, word.StartsWith('x') ? "y" + word[1..] : null,
            Cosine().IsMatch(word) ? Cosine().Replace(word, "sin") : null,
        ];
        var partner = headings.FindIndex(each => each.Column is null && words.Contains(each.Word));
        return partner >= 0 ? partner : null;
    }

    /// <summary>A letter such as the A of Ax names a point as well as a rate, so there the numbers decide.</summary>
    private static bool MayBePoint(
        List<ColumnHeading> headings, int index, int partner, Func<int, List<double>> numbers)
    {
        var (word, xs, ys) = (headings[index].Word, numbers(index), numbers(partner));
        var name = word.EndsWith('x') ? word[..^1] : word[1..];
        if (!NoPoint().IsMatch(name))
            return xs.Exists(IsNotZero) || ys.Exists(IsNotZero);
        List<double> Offsets(List<double> values, string axis) =>
            headings.FindIndex(each => each.Column?.Name == axis) is >= 0 and var first
                ? [.. values.Zip(numbers(first), (one, other) => one - other)]
                : [];
        var distances = Offsets(xs, "x").Zip(Offsets(ys, "y"), double.Hypot).ToList();
        return name is [not 'v' and var letter] && headings[index].Text.Contains(char.ToUpperInvariant(letter))
            && xs.Zip(ys).Distinct().Count() > 1 && distances is [> 0 and var length, _, ..]
            && distances.TrueForAll(each => Math.Abs(each - length) <= BodyDirections.Rigid * length);
    }

    private static bool IsNotZero(double number) => number != 0;

    private static bool IsIdleTurn(ColumnHeading heading, List<double> angles) =>
        BodyWords.Contains(heading.Word) && heading.Word is not ("tilt" or "body") && !angles.Exists(IsNotZero);

    /// <summary>A bare <c>body</c> is a tracker's number for what it follows.</summary>
    private static bool IsAngle(ColumnHeading heading) => !ReportedWords.Contains(heading.Word)
        && (heading.Column is not null || (BodyWords.Contains(heading.Word) && heading.Word != "body")
            || (heading.Unit is { } unit && UnitNames.Angle(unit) is not null) || AngleName().IsMatch(heading.Word)
            || heading.Text.Contains("angle", StringComparison.OrdinalIgnoreCase));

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
        List<ColumnHeading> headings, int index, InputLocation header, string meanings, InputChoice? other,
        params string[] names)
    {
        var free = names.Where(name => !Has([.. headings.Where((_, place) => place != index)], name));
        return header.Ask(
            $"the column {MessageText.Quote(headings[index].Text)} may be {meanings}.",
            [
                .. other is null ? [] : (InputChoice[])[other],
                .. free.Select(name => ColumnHints.Renaming(headings, ColumnHints.MeaningOf(name), (index, name))),
                ColumnHints.Renaming(headings, "skip it", (index, null)),
            ]);
    }

    [GeneratedRegex("^cos(?:ine)?(?=theta|phi|psi|alpha|[aθφ]$)")]
    private static partial Regex Cosine();

    [GeneratedRegex("^(?:u|e|dir|direction|unit)x$")]
    private static partial Regex UnitVector();

    /// <summary>What a tracker, a simulation or a CAD program adds to a path: speeds, errors, normals.</summary>
    [GeneratedRegex("^(?:[vadfsnt]|dd|'+|(?:vel|acc|speed|force|delta|err|sigma|std|sd|pixel|dot|raw|smooth|filt|scale"
        + "|size|norm|tang)[a-z]*)$")]
    private static partial Regex NoPoint();

    [GeneratedRegex(@"^(?:ang|heading|deg|degrees|rad|radians|theta|th|phi|psi|alpha|beta|gamma|[θϑφϕψαβγ])\d*$")]
    private static partial Regex AngleName();
}
