using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>A link's mass and its first and second moments about its first joint, with x towards its second.</summary>
internal readonly struct MassMoments<T>(T mass, Point<T> moment, T jointInertia) where T : struct, IReal<T>
{
    public readonly T Mass = mass;
    public readonly Point<T> Moment = moment;
    public readonly T JointInertia = jointInertia;

    public Point<T> Centre => 1 / Mass * Moment;

    /// <summary>About the centre of mass.</summary>
    public T Inertia => JointInertia - Moment.SquaredLength() / Mass;
}

/// <summary>
/// A link as a user describes it, in kilograms and metres, in the frame of <see cref="MassMoments{T}"/>.
/// </summary>
/// <param name="Inertia">About the centre of mass.</param>
internal sealed record MassProperties(double Mass, double CentreX, double CentreY, double Inertia)
{
    public double JointInertia => Inertia + Mass * (CentreX * CentreX + CentreY * CentreY);

    /// <summary>A result's key, with the link's name in front unless that is just "link".</summary>
    public static string Key(string link, string key) =>
        link == "link" ? key : $"{link}{char.ToUpperInvariant(key[0])}{key[1..]}";

    public IEnumerable<Figure> Figures(string link) =>
    [
        new(Key(link, "mass"), $"Mass of the {link}", Mass, Quantity.Mass),
        new(Key(link, "centreX"), $"Centre of the {link}, along it", CentreX, Quantity.Position),
        new(Key(link, "centreY"), $"Centre of the {link}, across it", CentreY, Quantity.Position),
        new(Key(link, "inertia"), $"Inertia of the {link}", Inertia, Quantity.Plain, "kg·m²"),
    ];
}
