using System.Text;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Charts;

/// <summary>The <c>d</c> attribute of an SVG path, without the points that are too close together to see.</summary>
/// <param name="spacing">In pixels.</param>
internal sealed class SvgPath(double spacing = 1.5)
{
    private readonly StringBuilder text = new();
    private double lastX = double.NaN, lastY, heldX, heldY;
    private bool penDown, holding;

    /// <summary>
    /// Carries the line on to a point, or begins one there. A point that is not finite ends the line.
    /// </summary>
    public void LineTo(double x, double y)
    {
        if (!double.IsFinite(x + y))
        {
            LiftPen();
        }
        else if (penDown && IsNearLast(x, y))
        {
            (heldX, heldY, holding) = (x, y, true);
        }
        else
        {
            // Before a long stroke, the point left out is a corner.
            if (holding && Math.Abs(x - heldX) + Math.Abs(y - heldY) > 4 * spacing)
                text.Append(' ').Pixel(heldX, heldY);
            text.Append(penDown ? ' ' : 'M').Pixel(x, y);
            (lastX, lastY, penDown, holding) = (x, y, true, false);
        }
    }

    public void LiftPen()
    {
        if (holding)
            text.Append(' ').Pixel(heldX, heldY);
        penDown = holding = false;
    }

    /// <summary>A stroke of no length, which a round cap shows as a dot.</summary>
    public void Dot(double x, double y)
    {
        if (!double.IsFinite(x + y) || IsNearLast(x, y))
            return;
        text.Append('M').Pixel(x, y).Append("h0");
        (lastX, lastY) = (x, y);
    }

    public void Segment(double fromX, double fromY, double toX, double toY) =>
        text.Append('M').Pixel(fromX, fromY).Append(' ').Pixel(toX, toY);

    public override string ToString()
    {
        LiftPen();
        return text.ToString();
    }

    private bool IsNearLast(double x, double y) => Math.Abs(x - lastX) < spacing && Math.Abs(y - lastY) < spacing;
}
