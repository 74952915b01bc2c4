namespace Atoll.Evolution.Settings;

/// <summary>A closed range of numbers. Equal ends stand for one fixed value.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public double Width => Upper - Lower;

    public double Middle => Lower + Width / 2;

    public bool IsFixed => Lower == Upper;
}
