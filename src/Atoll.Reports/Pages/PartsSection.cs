using Atoll.Jobs.Results;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Reports.Pictures;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>What to cut, and in what order to put it together.</summary>
internal static class PartsSection
{
    public static string Write(DesignReview review, Motion? motion)
    {
        if (review.Kit is not { } kit || motion is null)
            return "";
        var table = new HtmlTable(
            "Part", "At", "Count", "Layers", review.Units.Heading("Length", Quantity.Length),
            review.Units.Heading("Diameter", Quantity.Length));
        foreach (var item in PartsListItem.AllOf(kit))
        {
            table.Add(
                HtmlCell.Text(item.Kind), HtmlCell.Text(item.Name, "name"), HtmlCell.Number(item.Count),
                HtmlCell.Number(
                    item.FromLayer == item.ToLayer ? $"{item.FromLayer}" : $"{item.FromLayer}–{item.ToLayer}"),
                HtmlCell.Number(item.Length), item.Diameter is { } diameter
                    ? HtmlCell.Number(diameter)
                    : HtmlCell.Number(""));
        }

        // The links come last in a motion.
        string ClassOf(int part) => part == 0 ? "frame"
            : part < kit.Parts.Count ? MechanismPicture.ClassOf(motion, motion.Links[^(kit.Parts.Count - part)])
            : "input";
        var steps = Enumerable.Range(0, kit.TopLayer + 1).Select(layer => $"<li>{Escape(Step(kit, layer))}</li>");
        const string Folder = RunFolder.PartsFolder;
        return $"""
            <section class="parts"><h2>Parts and assembly</h2>
            {ExplodedPicture.Of(kit, ClassOf)}
            <div class="split"><div><ol class="steps" start="0">{string.Concat(steps)}</ol>
            <p class="note">Cut <a href="{Folder}/sheet.dxf">sheet.dxf</a> or
            <a href="{Folder}/sheet.svg">sheet.svg</a>, or print the meshes beside them. Keep each part the same side up
            as in the drawing, and each pin flush with its outermost parts, since others pass over its ends.</p></div>
            {table.ToHtml("Parts", "kit")}</div>
            </section>
            """;
    }

    private static string Step(PartsKit kit, int layer)
    {
        var drawing = kit.Drawing;
        string At(Func<KitPin, bool> picks) => drawing.NamesOf(kit.Pins.Where(picks).Select(pin => pin.Joint));
        var parts = drawing.PartJoints().Index().Where(each => each.Index > 0 && kit.Layers[each.Index] == layer)
            .Select(each => each.Index < kit.Parts.Count ? drawing.NameOfBody(each.Index) : "the actuator").ToList();
        var holdsShaft = drawing.HasCrank && kit.Layers[drawing.BodyOf(drawing.Input.Joints)] == layer;
        string?[] sentences =
        [
            layer == 0 ? "Begin with the frame." : parts.Count > 0 ? $"Add {DrawingNames.Series(parts)}." : null,
            holdsShaft ? $"Fix the crank on its shaft at {drawing.Chain(drawing.Input.Joints.From)}." : null,
            At(pin => pin.From == layer) is [_, ..] begun ? $"Put in a pin at {begun}." : null,
            At(pin => pin.Spacers.Any(spacer => spacer.Layer == layer)) is [_, ..] spaced
                ? $"Put a spacer on {spaced}."
                : null,
            At(pin => pin.To == layer) is [_, ..] ended ? $"Secure the pin at {ended}." : null,
            kit.Sizes.Gap > 0 && At(pin => pin.From <= layer && layer < pin.To) is [_, ..] open
                ? $"Put a washer on {open}."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
