using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// What a maker measures of a drawing: where its ground joints are, and the bars of its links. A joint that lies
/// nearly in line with the two that it is measured from is given along and across that line, since its distances from
/// them would say little.
/// </summary>
internal sealed class DrawingDimensions
{
    /// <summary>The sine of the angle at a joint below which it counts as in line.</summary>
    private const double Flat = 0.2;

    /// <summary>A change is made in steps of this share of the shortest bar, so that the branches stay.</summary>
    private const double Gentle = 0.02;

    private static readonly Interval Unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly Drawing drawing;
    private readonly List<Variable> variables = [];
    private readonly List<double> values = [];

    /// <summary>For each body, the steps that lay out its joints from the values.</summary>
    private readonly List<List<Action<Complex[], double[]>>> layouts = [];

    public DrawingDimensions(Drawing drawing)
    {
        this.drawing = drawing;
        layouts.Add([.. drawing.Ground.Joints.Select(MeasurePivot)]);
        foreach (var link in drawing.Links)
        {
            var bars = drawing.Bars(link);
            var name = bars.Count == 1 ? "link" : $"on the link {drawing.Chain(link.Joints)}";
            var length = Add(drawing.Chain(bars[0]), Quantity.Length, drawing.Span(bars[0]).Magnitude, name);
            layouts.Add(
            [
                (shape, sizes) => shape[bars[0].To] = shape[bars[0].From] + sizes[length],
                .. bars.Skip(1).Chunk(2).Select(pair => MeasureCorner(pair[0], pair[1], name)),
            ]);
        }
    }

    public IReadOnlyList<Variable> Variables => variables;

    public Design Design => new(values, []) { Drawing = drawing };

    /// <summary>
    /// The drawing with other dimensions, assembled on the same branches and with its input where it is drawn; null if
    /// it cannot be.
    /// </summary>
    public Drawing? Resize(IReadOnlyList<double> wanted)
    {
        var change = values.Zip(wanted, (from, to) => Math.Abs(to - from)).Max();
        var shortest = values.Where((_, index) => variables[index].Quantity == Quantity.Length).DefaultIfEmpty(1).Min();
        var (steps, resized) = ((int)Math.Min(200, Math.Ceiling(change / (Gentle * shortest))), drawing);
        for (var step = 1; step <= steps; step++)
        {
            double[] sizes = [.. values.Zip(wanted, (from, to) => from + (to - from) * step / steps)];
            if (sizes.Where((size, index) => variables[index].Quantity == Quantity.Length && size <= 0).Any()
                || new LinkageSolver(resized, body => Shape(body, sizes)).Start() is not { SafeStep: > 0 } state)
            {
                return null;
            }

            resized = resized.Moved(state.PlaceOf);
        }

        return resized;
    }

    private Complex[] Shape(int body, double[] sizes)
    {
        Complex[] shape = [.. drawing.Joints.Select(joint => joint.Position)];
        foreach (var place in layouts[body])
            place(shape, sizes);
        return shape;
    }

    private Action<Complex[], double[]> MeasurePivot(int joint)
    {
        var (name, place) = (drawing.Chain(joint), drawing.PositionOf(joint));
        var x = Add($"{name}.x", Quantity.Position, place.Real, "on the ground");
        var y = Add($"{name}.y", Quantity.Position, place.Imaginary, "on the ground");
        return (shape, sizes) => shape[joint] = new(sizes[x], sizes[y]);
    }

    private Action<Complex[], double[]> MeasureCorner(JointPair one, JointPair other, string link)
    {
        var (joint, line) = (one.To, new JointPair(one.From, other.From));
        var offset = drawing.Span(one) / drawing.Span(line) * drawing.Span(line).Magnitude;
        if (Math.Abs(Math.Sin((drawing.Span(one) / drawing.Span(other)).Phase)) < Flat)
        {
            var name = $"{drawing.Chain(line)}.{drawing.Chain(joint)}";
            var along = Add($"{name}.along", Quantity.Position, offset.Real, $"{link}, along {drawing.Chain(line)}");
            var across = Add($"{name}.across", Quantity.Position, offset.Imaginary, $"{link}, to the left of that");
            return (shape, sizes) =>
                shape[joint] = Construction.Beside(shape[line.From], shape[line.To], new(sizes[along], sizes[across]));
        }

        var first = Add(drawing.Chain(one), Quantity.Length, drawing.Span(one).Magnitude, link);
        var second = Add(drawing.Chain(other), Quantity.Length, drawing.Span(other).Magnitude, link);
        return (shape, sizes) => shape[joint] = Construction.Pin(
            shape[line.From], sizes[first], shape[line.To], sizes[second], offset.Imaginary < 0 ? -1 : 1);
    }

    private int Add(string name, Quantity quantity, double value, string description)
    {
        variables.Add(new(name, quantity, Unbounded, description));
        values.Add(value);
        return values.Count - 1;
    }
}
