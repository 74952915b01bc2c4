namespace Atoll.Mechanisms.Growth;

/// <summary>
/// What a linkage's fit can be traded against. In lower case, these are the choices of <c>tradeOff</c>.
/// </summary>
internal enum LinkageFigure
{
    Material,
    Size,
    Links,

    /// <summary>As the cosine of the least transmission angle, so that less is better.</summary>
    Transmission,
    Sensitivity,
}
