using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms;

/// <summary>Every family of mechanism that a job can name. The first is the default.</summary>
internal static class FamilyCatalog
{
    public static IReadOnlyList<Family> All { get; } =
    [
        FourBars.FourBar.Family,
        Linkages.LinkageMechanism.Family,
        Steering.Ackermann.Family,
        SixBars.PlanarSurface.StephensonFamily,
        Spherical.SphericalSurface.StephensonFamily,
        Spherical.SphericalSurface.FourBarFamily,
        Motors.MotorRocker.Family,
        Balancing.SliderCrank.Family,
        Outlines.LinkShape.Family,
        Standard.StandardMechanism.Family,
        OwnProblems.FormulaMechanism.Family,
        OwnProblems.ProgramMechanism.Family,
    ];
}
