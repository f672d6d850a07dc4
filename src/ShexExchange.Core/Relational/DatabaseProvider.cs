namespace ShexExchange.Relational;

/// <summary>A kind of database, and the dialect of SQL that it speaks.</summary>
public enum DatabaseProvider
{
    SqlServer,
    PostgreSql,
    Sqlite,
}
