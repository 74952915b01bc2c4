using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using Atoll.Reports.Pictures;

namespace Atoll.Reports.Exports;

/// <summary>The mechanism in a file that moves with no script, as a README or a slide needs.</summary>
internal static class AnimatedSvg
{
    private const int Width = 800, Height = 420, InsetWidth = 320, TitleHeight = 36, LongestTitle = 70;

    /// <param name="motion">With at least one pose.</param>
    public static string Write(string name, Motion motion, IReadOnlyList<Target> targets, string? unit)
    {
        // A path that is small beside its linkage gets a panel of its own.
        var picture = MechanismPicture.Of(motion, targets, unit, Width - InsetWidth, Height);
        var inset = PathCloseUp.Create(motion, targets, unit, InsetWidth, picture.View.Height);
        if (inset is null || inset.View.Scale < 1.4 * picture.View.Scale)
            (picture, inset) =
                (MechanismPicture.Of(motion, targets, unit, motion.Spherical ? Height + 80 : 640, Height), null);

        var (width, height) = (inset is null ? picture.View.Width : Width, picture.View.Height + TitleHeight);
        var room = LongestTitle * width / Width;
        var title = Markup.Escape(name.Length > room ? name[..(room - 1)] + "…" : name);
        var divider = inset is null ? "" : $"M{picture.View.Width} {TitleHeight}V{height}";
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img"
              width="{width}" height="{height}" viewBox="0 0 {width} {height}">
            <title>{Markup.Escape(name)}</title>
            <style>
            {EmbeddedAssets.Read("sketch.css")}</style>
            <rect width="{width}" height="{height}" rx="6" fill="#fff"/>
            <text class="caption" x="14" y="23">{title}</text>
            {picture.Animated(0, TitleHeight)}
            {inset?.Animated(picture.View.Width, TitleHeight)}
            <g fill="none" stroke="#c9d1da">
            <path d="M0 {TitleHeight}H{width}{divider}"/>
            <rect x=".5" y=".5" width="{width - 1}" height="{height - 1}" rx="6"/>
            </g>
            </svg>

            """;
    }
}
