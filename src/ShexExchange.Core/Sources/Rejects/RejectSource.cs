using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>One reading of a table, in which values may be rejected.</summary>
/// <param name="Key">What names a row. It may have no columns.</param>
/// <param name="Query">The query that is given the rows. Null if the rules are.</param>
internal sealed record RejectSource(Table Table, TableFeed Feed, KeyText Key, Table? Query)
{
    /// <summary>Its place among those that its <see cref="RejectLog"/> has opened.</summary>
    public int Number { get; init; }

    /// <summary>The table's name, which is spelled once for all its values.</summary>
    public string Name { get; } = Table.Name;
}
