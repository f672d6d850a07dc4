namespace ShexExchange.Relational;

/// <summary>How an instance is saved.</summary>
public enum RelationalFormat
{
    /// <summary>One file for each table.</summary>
    Csv,

    /// <summary><c>INSERT</c> statements.</summary>
    Sql,
}
