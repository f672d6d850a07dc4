using System.Collections.Immutable;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>What a part of a query can see of the query around it.</summary>
/// <param name="Run">
/// A subquery that reads the rows around it is run once for each. This value is the same in two rows of one run, and
/// only those does its <c>LIMIT</c> or <c>GROUP BY</c> bind.
/// </param>
internal sealed record Surroundings(QueryValue Run)
{
    /// <summary>The innermost comes first.</summary>
    public ImmutableStack<NameLevel> Levels { get; init; } = [];

    /// <summary>
    /// The innermost comes first. Each has the surroundings of its own query, or none if it is not followed.
    /// </summary>
    public ImmutableStack<(CommonTable Table, Surroundings? Around)> CommonTables { get; init; } = [];

    public Surroundings Within(NameLevel level) => this with { Levels = Levels.Push(level) };

    /// <summary>The value that a name surely means. Null if it may mean another, or one that is not known.</summary>
    public QueryValue? Find(WrittenName name, SourceDialect dialect)
    {
        var (column, source) = (dialect.StoredName(name.Last), name.Qualifier?.In(dialect));
        return Levels.Select(level => level.Find(column, source)).OfType<NameLevel.Meaning>().Take(2).ToArray() switch
        {
            [var only] => only.Value,
            [{ HidesOthers: true } nearer, _] => nearer.Value,
            _ => null,
        };
    }
}
