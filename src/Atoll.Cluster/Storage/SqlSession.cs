using System.Data.Common;

namespace Atoll.Cluster.Storage;

/// <summary>Runs statements on one connection. Values are only ever parameters, named @p0, @p1 and so on.</summary>
internal sealed class SqlSession(DbConnection connection, DbTransaction? transaction, CancellationToken cancellation)
{
    public static async Task<T> TransactAsync<T>(
        DbConnection connection, Func<SqlSession, Task<T>> work, CancellationToken cancellation)
    {
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var result = await work(new(connection, transaction, cancellation));
        await transaction.CommitAsync(cancellation);
        return result;
    }

    /// <returns>The number of rows changed.</returns>
    public async Task<int> RunAsync(string sql, params object?[] values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public async Task<List<T>> RowsAsync<T>(string sql, Func<DbDataReader, T> read, params object?[] values)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        List<T> rows = [];
        while (await reader.ReadAsync(cancellation))
            rows.Add(read(reader));
        return rows;
    }

    /// <summary>Null if there is no row.</summary>
    public async Task<long?> NumberAsync(string sql, params object?[] values) =>
        await RowsAsync(sql, row => row.GetInt64(0), values) is [var number, ..] ? number : null;

    /// <summary>Null if there is no row, or no value in it.</summary>
    public async Task<string?> TextAsync(string sql, params object?[] values) =>
        (await RowsAsync(sql, row => row[0] as string, values)).FirstOrDefault();

    private DbCommand Command(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();

            // PostgreSQL has no text with a NUL in it.
            parameter.Value = (value as string)?.Replace('\0', '\uFFFD') ?? value ?? DBNull.Value;
            parameter.ParameterName = $"@p{index}";
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
