namespace Atoll.Mechanisms.Fitting;

/// <summary>What each figure counts in a descent: the square of weight × figure is added to the objective.</summary>
/// <param name="Cosine">For the greatest size that the cosine of a transmission angle takes.</param>
internal readonly record struct FigureWeights(double Material, double Size, double Cosine);

/// <summary>How closely a descent looks.</summary>
/// <param name="Poses">On the grid through the travel; a multiple of 4.</param>
/// <param name="CurvePoints">At which a curve is compared.</param>
/// <param name="Margin">
/// On the cosine of the transmission angle, for the error with which the grid finds its peaks.
/// </param>
/// <param name="Room">Likewise on the pose limits, as a share of the task's size.</param>
internal sealed record FitResolution(int Poses, int CurvePoints, double Margin, double Room)
{
    public static FitResolution Coarse { get; } = new(80, 60, 1e-4, 4e-4);

    public static FitResolution Fine { get; } = new(384, Model.Polyline.ComparedPoints, 5e-7, 1e-4);

    /// <summary>
    /// For a verdict. The limit of a <see cref="Layouts.LayoutProblem"/> has twice this margin of its own.
    /// </summary>
    public static FitResolution Verdict { get; } = Fine with { Margin = -5e-7, Room = 5e-5 };
}
