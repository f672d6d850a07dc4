using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

internal sealed class DatabaseDrivers : IDatabaseDrivers
{
    public DatabaseDriver For(DatabaseProvider provider) => provider switch
    {
        DatabaseProvider.SqlServer => new SqlServerDriver(),
        DatabaseProvider.PostgreSql => new PostgreSqlDriver(),
        DatabaseProvider.Sqlite => new SqliteDriver(),
    };
}
