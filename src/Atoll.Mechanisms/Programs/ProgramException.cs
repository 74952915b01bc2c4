namespace Atoll.Mechanisms.Programs;

internal enum ProgramFault
{
    /// <summary>It died, or took too long. The point may be to blame.</summary>
    NoAnswer,

    /// <summary>What it printed is no answer.</summary>
    Nonsense,

    /// <summary>There is no use in asking again.</summary>
    Final,
}

/// <summary>An outside program did not answer as it must. The message never holds its command.</summary>
internal sealed class ProgramException(ProgramFault fault, string message) : Exception(message)
{
    public ProgramFault Fault { get; } = fault;
}
