using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>
/// The crank-rocker, its load and the motor's rotor, reduced to one inertia and one torque at the crank.
/// </summary>
internal readonly struct LoadedLinkage<T> where T : struct, IReal<T>
{
    private readonly MotorDrive drive;
    private readonly Dyad<T> dyad;
    private readonly T ground;
    private readonly T crank;
    private readonly T tilt;
    private readonly T couplerMass;
    private readonly T crankInertia;
    private readonly T couplerInertia;
    private readonly T rockerInertia;

    /// <param name="genes">Ground, crank, coupler and rocker, and the direction of the ground link.</param>
    [MethodImpl(Hot.Loop)]
    public LoadedLinkage(MotorDrive drive, ReadOnlySpan<T> genes)
    {
        T coupler = genes[2], rocker = genes[3];
        var third = drive.MassPerLength / 3;
        (this.drive, ground, crank, tilt) = (drive, genes[0], genes[1], genes[4]);
        dyad = new(coupler, rocker, 1);
        couplerMass = drive.MassPerLength * coupler;
        crankInertia = (third * crank + couplerMass) * crank * crank + drive.Inertia;
        couplerInertia = third * coupler * coupler * coupler;
        rockerInertia = third * rocker * rocker * rocker;
    }

    /// <param name="angle">Of the crank, from the world's x axis.</param>
    [MethodImpl(Hot.Loop)]
    public CrankLoad<T> At(in T angle, in T speed)
    {
        // The three moving links as vectors in the ground link's frame, where the rocker always points upwards.
        var input = crank * Point<T>.Direction(angle - tilt);
        var span = new Point<T>(ground - input.X, -input.Y);
        var coupler = dyad.FirstLink(span);
        var rocker = coupler - span;

        // Rates and their slopes are first and second derivatives of a link's direction by the crank angle.
        var inverse = 1 / coupler.Cross(rocker);
        T across = coupler.Cross(input), along = coupler.Dot(input);
        T couplerRate = rocker.Cross(input) * inverse, rockerRate = across * inverse;
        T couplerSquare = couplerRate * couplerRate, rockerSquare = rockerRate * rockerRate;
        var pull = input + couplerSquare * coupler - rockerSquare * rocker;
        T couplerSlope = pull.Dot(rocker) * inverse, rockerSlope = pull.Dot(coupler) * inverse;

        var inertia = crankInertia + couplerInertia * couplerSquare + rockerInertia * rockerSquare
            + couplerMass * couplerRate * along;
        var halfSlope = couplerInertia * couplerRate * couplerSlope + rockerInertia * rockerRate * rockerSlope
            + 0.5 * couplerMass * (couplerSlope * along + (couplerSquare - couplerRate) * across);
        var damping = drive.Damping * rockerSquare + drive.Friction;
        var torque = (halfSlope * speed + damping) * speed;
        if (drive.Stiffness > 0)
            torque += drive.Stiffness * rockerRate * (rocker.Angle() + tilt - drive.RestAngle);
        return new(inertia, torque, damping, drive.Stiffness * rockerSquare);
    }
}

/// <summary>What the crank feels. Damping and stiffness are rough slopes of the torque by speed and by angle.</summary>
internal readonly struct CrankLoad<T>(T inertia, T torque, T damping, T stiffness) where T : struct, IReal<T>
{
    public readonly T Inertia = inertia;
    public readonly T Torque = torque;
    public readonly T Damping = damping;
    public readonly T Stiffness = stiffness;
}
