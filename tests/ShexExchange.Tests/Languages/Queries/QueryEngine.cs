using System.Data.Common;
using System.Globalization;
using Npgsql;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Execution;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Tests.Databases;

namespace ShexExchange.Tests.Settings;

/// <summary>An empty database of a real engine, to run SQL on.</summary>
internal abstract class QueryEngine : IDisposable
{
    /// <param name="provider">Null for DuckDB.</param>
    public static QueryEngine Of(DatabaseProvider? provider) => provider is { } known ? new Server(known) : new Duck();

    public abstract void Run(string script);

    /// <summary>The rows as text. Null if the engine refuses the query.</summary>
    public abstract List<string[]> TryRows(string sql);

    public abstract void Dispose();

    private sealed class Server : QueryEngine
    {
        private readonly TestServer _server;
        private readonly DbConnection _connection;

        public Server(DatabaseProvider provider)
        {
            _server = TestServer.Create(provider, "SELECT 1;");
            _connection = _server.Connect();
            _connection.Open();
        }

        public override void Run(string script) => TestServer.Scalar(_connection, script);

        public override List<string[]> TryRows(string sql)
        {
            try
            {
                using var command = _connection.CreateCommand();
                command.CommandText = sql;
                (command as NpgsqlCommand)?.AllResultTypesAreUnknown = true;
                using var reader = command.ExecuteReader();
                var rows = new List<string[]>();
                while (reader.Read())
                {
                    rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i =>
                        reader.IsDBNull(i) ? null : Convert.ToString(reader[i], CultureInfo.InvariantCulture))]);
                }

                return rows;
            }
            catch (DbException)
            {
                return null;
            }
        }

        public override void Dispose()
        {
            _connection.Dispose();
            _server.Dispose();
        }
    }

    private sealed class Duck : QueryEngine
    {
        private readonly ScratchFolder _scratch = new();
        private readonly DuckDatabase _database;
        private readonly DuckConnection _connection;

        public Duck()
        {
            _database = DuckDatabase.Spilling(new EngineOptions(1 << 30, _scratch.Path), Operation.Unattended);
            _connection = _database.Connect();
        }

        public override void Run(string script) =>
            Array.ForEach(script.TrimEnd(';').Split(';'), statement => _connection.Execute(statement));

        public override List<string[]> TryRows(string sql)
        {
            try
            {
                var chunks = _connection.OpenSmall($"SELECT COLUMNS(*)::VARCHAR FROM ({sql})").Chunks();
                return
                [
                    .. chunks.SelectMany(chunk => Enumerable.Range(0, chunk.Count)
                        .Select(row => chunk.Columns.Select(column => column.Read(row, false)).ToArray())),
                ];
            }
            catch (DuckException)
            {
                return null;
            }
        }

        public override void Dispose()
        {
            _connection.Dispose();
            _database.Dispose();
            _scratch.Dispose();
        }
    }
}
