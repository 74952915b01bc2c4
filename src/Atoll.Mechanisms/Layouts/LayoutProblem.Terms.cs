using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

// The terms of a score. Most are given for a batch of targets, through which the linkage has just been moved.
internal sealed partial class LayoutProblem
{
    [MethodImpl(Hot.Loop)]
    private void ScorePoints<T, TTerms>(in LayoutKinematics<T> linkage, int first, int count, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var sums = terms;
        var points = linkage.Places(Task.Structure.Point ?? 0);
        for (var pose = 0; pose < count; pose++)
        {
            var (target, ordered) = (Targets[first + pose], Timing.Ordered[first + pose]);
            if (target.XWeight > 0)
                sums.Residual(target.XWeight * (points[pose].X - target.X), ordered);
            if (target.YWeight > 0)
                sums.Residual(target.YWeight * (points[pose].Y - target.Y), ordered);
        }

        terms = sums;
    }

    [MethodImpl(Hot.Loop)]
    private void ScoreAngles<T, TTerms>(
        in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, int first, int count, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        for (var column = 0; column < 2; column++)
        {
            var (pair, relative) = column == 0
                ? (Task.Structure.Body, Task.Targets.RelativeCoupler)
                : (Task.Structure.Output, Task.Targets.RelativeOutput);
            if (pair is null || !Program.IsUsed[pair.From] || !Program.IsUsed[pair.To])
                continue;

            // The body is the link of the traced point, whichever of the two that is.
            var from = column == 0 && Program.Steps[^1] is { Kind: StepKind.Carry, Third: >= 0 } carry
                ? carry.Third
                : pair.From;
            var (side, start) = (genes[Genes.Side], genes[Genes.CouplerStart + column]);
            var drawn = Span(linkage.Drawn[pair.From], linkage.Drawn[from], linkage.Drawn[pair.To], side);
            var back = relative ? (drawn * Directions.Of(start)).Conjugate() : new(1, 0);
            var sense = column == 1 && Task.Targets.OutputFollowsCrank
                ? Task.Targets.Timing.ColumnSense * Gene.SignOf(genes[Genes.Direction])
                : 1;
            for (var pose = 0; pose < count; pose++)
            {
                var target = Targets[first + pose];
                if ((column == 0 ? target.UndoCoupler : target.UndoOutput) is not { } undo)
                    continue;
                var link = Span(
                    linkage.Places(pair.From)[pose], linkage.Places(from)[pose], linkage.Places(pair.To)[pose], side);
                terms.Residual(target.Weight * Turn(link, back, undo, sense), Timing.Ordered[first + pose]);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Point<T> Span<T>(in Point<T> from, in Point<T> otherFrom, in Point<T> to, in T side)
        where T : struct, IReal<T> => to - Point<T>.IfNegative(side, otherFrom, from);

    [MethodImpl(Hot.Loop)]
    private static T Turn<T>(in Point<T> link, in Point<T> back, in Point<Real> undo, in T sense)
        where T : struct, IReal<T> => (link * back * new Point<T>(undo.X.Value, undo.Y.Value * sense)).Angle();

    /// <summary>The output's rate of turn, or without an output the slider's speed beside the crank pin's.</summary>
    [MethodImpl(Hot.Loop)]
    private void ScoreDwells<T, TTerms>(ReadOnlySpan<T> genes, Scratch scratch, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var constants = scratch.Take<Dual<T>>(Genes.FirstOrdered);
        for (var gene = 0; gene < constants.Length; gene++)
            constants[gene] = Dual<T>.Constant(genes[gene]);
        var linkage = Assemble<Dual<T>>(constants, scratch);
        for (var first = 0; first < Dwells.Length; first += Batch)
        {
            var some = Dwells.AsSpan(first, Math.Min(Batch, Dwells.Length - first));
            for (var pose = 0; pose < some.Length; pose++)
                linkage.Inputs[pose] = Dual<T>.Variable(InputAt(some[pose], genes));
            linkage.Run(0, Program.Steps.Length, some.Length);
            for (var pose = 0; pose < some.Length; pose++)
                terms.Residual(Targets[some[pose]].Weight * Rate(linkage, pose), Timing.Ordered[some[pose]]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private T Rate<T>(in LayoutKinematics<Dual<T>> linkage, int pose) where T : struct, IReal<T>
    {
        var drawing = Task.Structure;
        if (drawing.Output is var (from, to))
        {
            var link = linkage.Places(to)[pose] - linkage.Places(from)[pose];
            var value = new Point<T>(link.X.Value, link.Y.Value);
            return value.Cross(new(link.X.Derivative, link.Y.Derivative)) / value.SquaredLength();
        }

        var (slider, (start, end)) = drawing.SlotOfPoint()!;
        var speed = Directions.Unit(linkage.Drawn[end] - linkage.Drawn[start])
            .Dot(linkage.Places(slider)[pose]).Derivative;
        var crank = linkage.Drawn[drawing.Input.Joints.To] - linkage.Drawn[drawing.Input.Joints.From];
        return drawing.HasCrank ? speed / T.Sqrt(crank.SquaredLength().Value) : speed;
    }

    /// <summary>How far the joints are from the targets' centre at the first, the middle and the last target.</summary>
    [MethodImpl(Hot.Loop)]
    private void ScoreSize<T, TTerms>(in LayoutKinematics<T> linkage, int first, int count, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        foreach (var index in (ReadOnlySpan<int>)[0, Targets.Length / 2, Targets.Length - 1])
        {
            foreach (var joint in index >= first && index < first + count ? Genes.Placed : [])
            {
                terms.Residual(sizeWeight * linkage.Places(joint)[index - first].X, Timing.Ordered[index]);
                terms.Residual(sizeWeight * linkage.Places(joint)[index - first].Y, Timing.Ordered[index]);
            }
        }
    }

    /// <summary>
    /// A travel ends at the first and the last target, where a dyad may be at its worst with no peak.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void RequireEnds<T, TTerms>(in LayoutKinematics<T> linkage, int first, int count, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        foreach (var index in (ReadOnlySpan<int>)[0, Targets.Length - 1])
        {
            foreach (var step in index >= first && index < first + count ? Program.Dyads : [])
                terms.AtMostZero(T.Abs(linkage.Cosines(step)[index - first]) - CosineLimit, Timing.Ordered[index]);
            if (index >= first && index < first + count && !Task.Structure.HasCrank)
                terms.AtMostZero(Shortfall(linkage, linkage.Inputs[index - first]), Timing.Ordered[index]);
        }
    }

    /// <summary>By what share an actuator is too short for its stroke.</summary>
    [MethodImpl(Hot.Loop)]
    private T Shortfall<T>(in LayoutKinematics<T> linkage, in T added) where T : struct, IReal<T>
    {
        var (from, to) = Task.Structure.Input.Joints;
        var drawn = LengthConstraints.Distance(linkage.Drawn[from], linkage.Drawn[to]);
        return (ClosedOverStroke * T.Abs(added) - T.Min(added, 0)) / T.Max(drawn, Elementary.Tiny) - 1;
    }

    [MethodImpl(Hot.Loop)]
    private void RequirePeaks<T, TTerms>(
        in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, Scratch scratch, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var inputs = scratch.Take<T>(peaks.StepOf.Length);
        if (typeof(T) != typeof(Gradient))
            Locate(linkage, genes, inputs, scratch);
        else
            LocateOnValues(Cast<T>(genes), Cast(inputs), scratch);

        for (var first = 0; first < inputs.Length; first += Batch)
        {
            var some = inputs.Slice(first, Math.Min(Batch, inputs.Length - first));
            for (var pose = 0; pose < some.Length; pose++)
                linkage.Inputs[pose] = T.IfLess(some[pose], TransmissionPeaks.None, some[pose], 0);
            linkage.Run(0, peaks.StepOf[first + some.Length - 1] + 1, some.Length);
            for (var pose = 0; pose < some.Length; pose++)
            {
                var excess = T.Abs(linkage.Cosines(peaks.StepOf[first + pose])[pose]) - CosineLimit;
                terms.AtMostZero(T.IfLess(some[pose], TransmissionPeaks.None, excess, -1));
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Locate<T>(in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, Span<T> inputs, Scratch scratch)
        where T : struct, IReal<T>
    {
        var (lower, upper) = TravelOf(genes);
        peaks.Locate(linkage, lower, upper, inputs, scratch);
    }

    /// <summary>The least and the greatest input.</summary>
    [MethodImpl(Hot.Inline)]
    private (T Lower, T Upper) TravelOf<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T>
    {
        T from = Task.TurnsFully ? 0 : InputAt(0, genes);
        T to = Task.TurnsFully ? Math.Tau : InputAt(Targets.Length - 1, genes);
        return (T.Min(from, to), T.Max(from, to));
    }

    /// <summary>The one candidate of a Jacobian in every lane, which gives the same bits.</summary>
    [MethodImpl(Hot.Loop)]
    private LayoutKinematics<NativeLanes> AssembleValues(ReadOnlySpan<Gradient> genes, Scratch scratch)
    {
        var values = scratch.Take<NativeLanes>(Genes.FirstOrdered);
        for (var gene = 0; gene < values.Length; gene++)
            values[gene] = genes[gene].Value;
        return Assemble<NativeLanes>(values, scratch);
    }

    [MethodImpl(Hot.Loop)]
    private void LocateOnValues(ReadOnlySpan<Gradient> genes, Span<Gradient> inputs, Scratch scratch)
    {
        var found = scratch.Take<NativeLanes>(inputs.Length);
        var (lower, upper) = TravelOf(genes);
        peaks.Locate<NativeLanes>(AssembleValues(genes, scratch), lower.Value, upper.Value, found, scratch);
        for (var peak = 0; peak < inputs.Length; peak++)
            inputs[peak] = found[peak][0];
    }

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<Gradient> Cast<T>(ReadOnlySpan<T> numbers) where T : struct =>
        MemoryMarshal.Cast<T, Gradient>(numbers);

    [MethodImpl(Hot.Inline)]
    private static Span<Gradient> Cast<T>(Span<T> numbers) where T : struct => MemoryMarshal.Cast<T, Gradient>(numbers);
}
