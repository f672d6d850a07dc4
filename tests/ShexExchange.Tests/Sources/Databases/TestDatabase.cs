using Microsoft.Data.Sqlite;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests;

/// <summary>Databases made for one test.</summary>
internal static class TestDatabase
{
    /// <summary>
    /// A new database in which the script has been run. Where PostgreSQL is absent, the test is skipped.
    /// </summary>
    public static PostgreSqlDatabase PostgreSql(string script)
    {
        Prerequisite.Need(PostgreSqlCluster.Absence);
        return PostgreSqlCluster.Shared.CreateDatabase(script);
    }

    public static DatabaseSource Source(this PostgreSqlDatabase database, int queryTimeout = 0) =>
        DatabaseSource.Of(DatabaseProvider.PostgreSql, new Login(database.ConnectionString), new(queryTimeout));

    /// <summary>Runs the script in a SQLite file, which it creates if need be, and gives the file's path.</summary>
    public static string Sqlite(ScratchFolder folder, string script, string name = "test.db")
    {
        using var connection = new SqliteConnection($"Data Source={folder.PathOf(name)};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand($"PRAGMA synchronous = OFF; {script}", connection);
        command.ExecuteNonQuery();
        return folder.PathOf(name);
    }
}
