using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;
using static Atoll.Mechanisms.FourBars.FourBarTask;

namespace Atoll.Mechanisms.FourBars;

/// <summary>Informed starts: a random crank-rocker shape and timing, with all else solved for in closed form.</summary>
internal sealed class FourBarGuess(FourBarEncoding encoding, FourBarTarget[] goals, CrankRockerLimits limits)
{
    private readonly TimingGuess timing = new(encoding.Timing, encoding.Task.Targets);
    private readonly bool canPlace =
        encoding.Task.Targets.Count(each => each is { X: not null, Y: not null, Weight: > 0 }) >= 3;

    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> genes, Box box, RandomStream random)
    {
        box.Draw(genes, random);
        timing.Draw(genes[encoding.FirstOrdered..], random);
        var ground = genes[Ground];
        CrankRockerDraw.Shape(genes.Slice(Ground, 4), limits, random);
        Scale(genes, ground / genes[Ground]);
        if (canPlace)
            Place(genes);
        if (encoding.Task.CouplerStart is not null || encoding.Task.OutputStart is not null)
            MatchStarts(genes);

        for (var index = 0; index < encoding.Branch; index++)
        {
            // An angle is first moved by whole turns to its bounds. A fit without a solution leaves NaN, which the
            // maximum replaces.
            var middle = box[index].Lower + box[index].Width / 2;
            var value = index < Gamma ? genes[index] : Angles.Wrap(genes[index] - middle) + middle;
            genes[index] = Lanes.Min(Lanes.Max(value, box[index].Lower), box[index].Upper);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Scale(Span<Lanes> genes, in Lanes factor)
    {
        foreach (ref var length in genes.Slice(Ground, 4))
            length *= factor;
    }

    [MethodImpl(Hot.Loop)]
    private void Place(Span<Lanes> genes)
    {
        var linkage = new FourBarKinematics<Lanes>(genes, encoding);
        var fit = default(PlacementFit);
        foreach (ref readonly var goal in goals.AsSpan())
        {
            if (goal.XWeight == 0 || goal.YWeight == 0)
                continue;
            var crank = linkage.CrankAt(goal, genes[encoding.FirstOrdered..]);
            fit.Add(crank, linkage.CouplerAt(crank), new(goal.X, goal.Y), goal.XWeight * goal.XWeight);
        }

        Apply(fit, genes);
    }

    [MethodImpl(Hot.Loop)]
    private void Apply(in PlacementFit fit, Span<Lanes> genes)
    {
        // Where angles are prescribed in the world, the linkage may be scaled but not turned.
        var frame = fit.Frame();
        var scale = Lanes.Sqrt(frame.SquaredLength());
        if (encoding.Task.HasWorldAngles)
            frame = new(scale, 0);
        var (pivot, arm) = fit.Place(frame);
        arm = genes[Coupler] / scale * (arm * frame.Conjugate());
        (genes[X0], genes[Y0], genes[Along], genes[Across]) = (pivot.X, pivot.Y, arm.X, arm.Y);
        genes[Gamma] += frame.Angle();
        Scale(genes, scale);
    }

    /// <summary>Sets each free start so that the first target that counts from it is met.</summary>
    [MethodImpl(Hot.Loop)]
    private void MatchStarts(Span<Lanes> genes)
    {
        var linkage = new FourBarKinematics<Lanes>(genes, encoding);
        for (var step = goals.Length - 1; step >= 0; step--)
        {
            var crank = linkage.CrankAt(goals[step], genes[encoding.FirstOrdered..]);
            var coupler = linkage.CouplerAt(crank);
            if (encoding.Task.CouplerStart is { } theta && goals[step].Coupler is { } direction)
                genes[theta] = coupler.Angle() - direction;
            if (encoding.Task.OutputStart is { } phi && goals[step].Output is { } output)
                genes[phi] = (crank + coupler - linkage.Ground).Angle() - output;
        }
    }
}
