namespace Atoll.Mechanisms.Growth;

/// <summary>The kinds of change to a linkage. <see cref="LayoutChanges"/> makes all but the first.</summary>
internal enum LayoutChange
{
    /// <summary>Only the dimensions change.</summary>
    Shake,
    Split,
    AddDyad,
    Substitute,
    Rehang,
    Resteer,

    /// <summary>A substitution and then a new dyad, for a layout that has no room to grow.</summary>
    Regrow,

    /// <summary>A substitution that leaves a dyad unused.</summary>
    Prune,
}
