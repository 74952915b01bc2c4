namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// Where each gene of a Stephenson linkage is, in the plane and on the sphere alike. A gene that a job has no use for
/// is fixed. Names are the planar variable's and then the spherical one's.
/// </summary>
internal static class GeneIndex
{
    /// <summary>The crank's pivot: x0 and y0, from the centre of the targets; or eta1 and phi1.</summary>
    public const int PivotFirst = 0, PivotSecond = 1;

    /// <summary>theta0, the direction of the ground link.</summary>
    public const int Heading = 2;

    /// <summary>r1 to r4, or alpha1 to alpha4.</summary>
    public const int Ground = 3, Crank = 4, Coupler = 5, Rocker = 6;

    /// <summary>The coupler point: rcx and rcy, or beta and gamma.</summary>
    public const int Along = 7, Across = 8;

    /// <summary>r5 and r6, or alpha5 and alpha6.</summary>
    public const int Link = 9, Output = 10;

    /// <summary>The output's pivot: r1p or alpha1p, and theta1p.</summary>
    public const int OutputGround = 11, OutputHeading = 12;

    public const int FirstBranch = 13, SecondBranch = 14;

    /// <summary>How many genes describe the linkage itself.</summary>
    public const int Dimensions = 15;

    /// <summary>theta2_0; with world crank angles, the first of them.</summary>
    public const int CrankStart = 15;

    /// <summary>What a relative output or coupler column counts from: theta6_0 and theta3_0.</summary>
    public const int OutputStart = 16, CouplerStart = 17;

    public const int Direction = 18;

    /// <summary>The turns of the rows whose timing is free begin here.</summary>
    public const int FirstOrdered = 19;

    public static bool IsOfOutputDyad(int gene) =>
        gene is (>= Link and <= OutputHeading) or SecondBranch or OutputStart;
}
