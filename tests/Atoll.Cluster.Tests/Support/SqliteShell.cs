using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Tests.Support;

internal static class SqliteShell
{
    /// <returns>The first value, if it is a whole number.</returns>
    public static long Execute(string file, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar() as long? ?? 0;
    }
}
