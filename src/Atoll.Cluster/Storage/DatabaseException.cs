using System.Data.Common;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Atoll.Evolution.Settings;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Atoll.Cluster.Storage;

internal enum DatabaseFault
{
    Unreachable,

    /// <summary>It has no connection to spare.</summary>
    Busy,
    Full,
    ReadOnly,

    /// <summary>It will go on refusing until somebody changes a setting.</summary>
    Refused,

    /// <summary>It answered, with an error of another kind.</summary>
    Failed,
}

/// <summary>Whatever goes wrong with a cluster's database, in words for its operator and with no secret.</summary>
internal sealed class DatabaseException(DatabaseFault fault, string message) : Exception(message)
{
    /// <summary>What PgBouncer says, under one code for everything, when it is the settings that are wrong.</summary>
    private static readonly string[] PoolerRefusals =
        ["authentication failed", "no such database", "no such user", "unsupported startup parameter", "SSL required"];

    public DatabaseFault Fault => fault;

    /// <summary>Null if the database is not the cause.</summary>
    /// <param name="name">See <see cref="Database.Name"/>.</param>
    public static DatabaseException? From(Exception exception, string name)
    {
        if (exception is DatabaseException known)
            return known;

        // With several hosts there is a cause for each. Only if all refuse is there nothing to wait for.
        var causes = Causes(exception).Select(Describe).OfType<(DatabaseFault Fault, string Words)>().ToList();
        if (causes.Count == 0)
            return null;
        var first = causes.MinBy(cause => cause.Fault is DatabaseFault.Refused).Fault;
        var words = string.Join(" Another host ", causes.Select(cause => cause.Words).Distinct());
        return new(first, $"The {name} {words}");
    }

    private static IEnumerable<Exception> Causes(Exception exception) => exception switch
    {
        AggregateException several => several.InnerExceptions.SelectMany(Causes),
        AuthenticationException or CryptographicException or { InnerException: null } => [exception],
        _ => Causes(exception.InnerException),
    };

    private static (DatabaseFault, string)? Describe(Exception cause)
    {
        var said = (cause is PostgresException server ? server.MessageText : cause.Message).TrimEnd('.');
        return cause switch
        {
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } or SqliteException { SqliteErrorCode: 13 } =>
                (DatabaseFault.Full, $"is full ({said}). Make room on its disk; the runs go on by themselves."),
            PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction }
                or SqliteException { SqliteErrorCode: 8 } =>
                (DatabaseFault.ReadOnly, $"is read-only ({said}). It may be a standby, or over its quota."),
            NpgsqlException when said.StartsWith("No suitable host", StringComparison.Ordinal) =>
                (DatabaseFault.ReadOnly, "is read-only on every host."),
            PostgresException { SqlState: PostgresErrorCodes.TooManyConnections } =>
                (DatabaseFault.Busy, $"has no connection to spare: {said}."),
            PostgresException { SqlState: ['2', '8', ..] or "3D000" or "3F000" or "42501" } =>
                (DatabaseFault.Refused, $"refuses this node: {said}."),
            PostgresException when Array.Exists(PoolerRefusals, said.Contains) =>
                (DatabaseFault.Refused, $"refuses this node: {said}."),
            AuthenticationException { InnerException: null } => (DatabaseFault.Refused,
                "has a TLS certificate that this node does not trust: it is not from the authority of sslrootcert, has "
                + $"expired or, under verify-full, is for another host name. {said}."),
            AuthenticationException or CryptographicException =>
                (DatabaseFault.Refused, $"and this node failed to set up TLS: {cause.GetBaseException().Message}"),
            PostgresException { SqlState: not (['0', '8', ..] or ['5', '7', ..]) } or SqliteException =>
                (DatabaseFault.Failed, $"answered with an error: {said}."),
            NpgsqlException and not PostgresException when IsAboutSettings(said) =>
                (DatabaseFault.Refused, $"refuses this node: {said}."),
            DbException or TimeoutException or IOException or SocketException =>
                (DatabaseFault.Unreachable, $"cannot be reached: {said}."),
            _ => null,
        };
    }

    private static bool IsAboutSettings(string said) =>
        Array.Exists(["SSL", "password", "channel binding", "authentication"], word =>
            said.Contains(word, StringComparison.OrdinalIgnoreCase));
}
