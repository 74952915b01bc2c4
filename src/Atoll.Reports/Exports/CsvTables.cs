using System.Text;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Statics;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>A design's numbers for a spreadsheet or a script, at full precision, with angles in degrees.</summary>
internal static class CsvTables
{
    public static string Dimensions(DesignReview review)
    {
        var table = new StringBuilder("name,value,unit,lower,upper,description\n");
        for (var index = 0; index < review.Design.Values.Count; index++)
        {
            var variable = review.Variables[index];
            string[] cells =
            [
                Csv.Cell(variable.Name), Csv.Cell(review.Design.Values[index]),
                Csv.Cell(UnitOf(review, variable.Quantity)),
                Csv.Cell(variable.Range.Lower), Csv.Cell(variable.Range.Upper), Csv.Cell(variable.Description),
            ];
            table.AppendJoin(',', cells).Append('\n');
        }

        for (var dyad = 0; dyad < review.Design.Branches.Count; dyad++)
            table.Append("branch").Append(dyad + 1).Append(',').Append(review.Design.Branches[dyad])
                .Append(",,,,Assembly branch\n");
        return Finish(table);
    }

    public static string Positions(DesignReview review, Motion motion)
    {
        var table = new StringBuilder(Heading(review, "input", motion.InputQuantity));
        var quantity = motion.Spherical ? Quantity.Plain : Quantity.Position;
        foreach (var joint in motion.Joints)
        {
            foreach (var axis in motion.Spherical ? "xyz" : "xy")
                table.Append(',').Append(Heading(review, $"{joint.Name}_{axis}", quantity));
        }

        foreach (var pose in motion.Poses)
        {
            table.Append('\n').Append(Csv.Cell(pose.Input));
            for (var joint = 0; joint < pose.Places.Count; joint++)
            {
                var place = pose.Places[joint];
                table.Append(',').Append(Csv.Cell(place.X)).Append(',').Append(Csv.Cell(place.Y));
                if (motion.Spherical)
                    table.Append(',').Append(Csv.Cell(place.Z));
            }
        }

        return Finish(table.Append('\n'));
    }

    public static string Misses(DesignReview review)
    {
        var kinds = MissKind.In(review.Assessment);
        var table = new StringBuilder("target,label,").Append(Heading(review, "input", review.InputQuantity));
        foreach (var kind in kinds)
            table.Append(',').Append(Heading(review, kind.Key, kind.Quantity));
        for (var index = 0; index < review.Assessment.Misses.Count; index++)
        {
            var miss = review.Assessment.Misses[index];
            table.Append('\n').Append(index + 1).Append(',')
                .Append(Csv.Cell(review.Targets.ElementAtOrDefault(index)?.Label));
            table.Append(',').Append(Csv.Cell(miss.Crank));
            foreach (var kind in kinds)
                table.Append(',').Append(Csv.Cell(kind.Of(miss)));
        }

        return Finish(table.Append('\n'));
    }

    public static string Parts(DesignReview review, PartsKit kit)
    {
        var table = new StringBuilder("kind,name,count,fromLayer,toLayer,");
        table.AppendJoin(
            ',', ((string[])["length", "diameter", "bore"]).Select(name => Heading(review, name, Quantity.Length)))
            .Append(",file\n");
        foreach (var item in PartsListItem.AllOf(kit))
        {
            table.AppendJoin(
                ',', item.Kind, Csv.Cell(item.Name), item.Count, item.FromLayer, item.ToLayer, Csv.Cell(item.Length),
                Csv.Cell(item.Diameter), Csv.Cell(item.Bore), item.File).Append('\n');
        }

        return Finish(table);
    }

    /// <summary>The force of each pin on each of its parts, in the poses of <see cref="Positions"/>.</summary>
    public static string Loads(DesignReview review, Motion motion, LoadAnalysis loads)
    {
        var (drawing, parts) = (loads.Drawing, loads.Drawing.PartJoints());
        var contacts = loads.Contacts.Index().Where(each => drawing.IsPin(each.Item.Joint)).ToList();
        var table = new StringBuilder(Heading(review, "input", motion.InputQuantity))
            .Append(',').Append(Heading(review, loads.Effort, loads.EffortQuantity));
        foreach (var (_, (part, joint)) in contacts)
        {
            var name = $"{drawing.Chain(joint)} on {(part == 0 ? "frame" : drawing.Chain(parts[part]))}";
            table.Append(',').Append(Heading(review, $"{name}_x", Quantity.Force))
                .Append(',').Append(Heading(review, $"{name}_y", Quantity.Force));
        }

        foreach (var pose in motion.Poses)
        {
            var (input, forces) = loads.At(pose.Input);
            table.Append('\n').Append(Csv.Cell(pose.Input)).Append(',').Append(Csv.Cell(input));
            foreach (var (index, _) in contacts)
                table.Append(',').Append(Csv.Cell(forces[index].Real)).Append(',')
                    .Append(Csv.Cell(forces[index].Imaginary));
        }

        return Finish(table.Append('\n'));
    }

    private static string UnitOf(DesignReview review, Quantity quantity) =>
        review.Units.Of(quantity).Replace("°", "deg").Replace("N·", "N ");

    private static string Heading(DesignReview review, string name, Quantity quantity) =>
        Csv.Cell(UnitOf(review, quantity) is { Length: > 0 } unit ? $"{name} ({unit})" : name);

    /// <summary>
    /// Excel needs a byte-order mark to read UTF-8, but scripts trip over one, so plain ASCII goes without.
    /// </summary>
    private static string Finish(StringBuilder table) =>
        table.ToString() is var text && Ascii.IsValid(text) ? text : '\uFEFF' + text;
}
