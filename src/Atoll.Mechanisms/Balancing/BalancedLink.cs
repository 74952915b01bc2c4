using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>The crank or the rod as it is now, and the limits on what it may become.</summary>
internal sealed class BalancedLink(BalancedLinkSettings settings, SettingValues values)
{
    public BalancedLinkSettings Settings => settings;

    public string Name => settings.Name;

    public double Length { get; } = values.Number(settings.Link.Length);

    public MassProperties Original { get; } = settings.Link.Read(values);

    public Interval Mass { get; } = values.Range(settings.MassRange);

    public double MinJointInertia { get; } = values.Number(settings.MinInertia);

    /// <summary>How far from the first joint the default bounds let mass be placed.</summary>
    public double Reach =>
        2 * Math.Max(Length, Math.Sqrt(Math.Max(Original.JointInertia / Original.Mass, MinJointInertia / Mass.Upper)));

    [MethodImpl(Hot.Loop)]
    public void Require<T, TTerms>(in MassMoments<T> body, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        if (Mass.IsFixed)
        {
            terms.Zero(1 / Mass.Lower * body.Mass - 1);
        }
        else
        {
            terms.AtMostZero(1 - 1 / Mass.Lower * body.Mass);
            terms.AtMostZero(1 / Mass.Upper * body.Mass - 1);
        }

        if (MinJointInertia > 0)
            terms.AtMostZero(1 - 1 / MinJointInertia * body.JointInertia);
    }

    public IEnumerable<Check> Checks(MassProperties link)
    {
        static string NameOf(Setting setting) => setting.Key.Split('.')[^1];

        var slack = Assessment.Slack * Math.Max(1, Mass.Upper);
        yield return new(
            NameOf(settings.MassRange), link.Mass >= Mass.Lower - slack && link.Mass <= Mass.Upper + slack,
            $"The {Name} has {link.Mass:G5} kg; from {Mass.Lower:G5} to {Mass.Upper:G5} kg is allowed.")
        { Value = link.Mass, Limit = link.Mass < Mass.Middle ? Mass.Lower : Mass.Upper };

        yield return new(
            NameOf(settings.MinInertia),
            link.JointInertia >= MinJointInertia - Assessment.Slack * Math.Max(1, MinJointInertia),
            $"The {Name}'s inertia about its first joint is {link.JointInertia:G5} kg·m²; "
            + $"at least {MinJointInertia:G5} kg·m² is required.")
        { Value = link.JointInertia, Limit = MinJointInertia };
    }
}
