using System.Numerics;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Fitting;

/// <summary>The rows as a curve, at equal steps of its length and measured from the task's origin.</summary>
internal sealed class CurveTarget
{
    public CurveTarget(LayoutTask task)
    {
        var rows = task.Targets.Rows;
        Line = Polyline.Of(rows, task.TurnsFully && Polyline.Closes(rows));
        var origin = new Complex(task.Origin.X, task.Origin.Y);
        (Coarse, Fine) = (Sample(FitResolution.Coarse.CurvePoints), Sample(FitResolution.Fine.CurvePoints));

        CurvePoint[] Sample(int count) =>
        [
            .. Enumerable.Range(0, count).Select(point => Line.ShareOf(point, count)).Select(share => new CurvePoint(
                share,
                Line.At(share) - origin,
                Math.Sqrt(
                    task.Targets.LengthWeight * Line.Interpolate(
                        share, row => rows[row % rows.Count].Weight) / count))),
        ];
    }

    public Polyline Line { get; }

    public bool IsClosed => Line.IsClosed;

    public CurvePoint[] Coarse { get; }

    public CurvePoint[] Fine { get; }

    public CurvePoint[] At(FitResolution resolution) => resolution.CurvePoints == Fine.Length ? Fine : Coarse;
}

/// <param name="Share">Of the curve's length, from its first row.</param>
/// <param name="Weight">Multiplies the miss, so that the squares add up to their weighted mean.</param>
internal readonly record struct CurvePoint(double Share, Complex Place, double Weight);
