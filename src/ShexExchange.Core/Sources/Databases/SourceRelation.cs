using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>A column as the database has it.</summary>
/// <param name="Sql">How a <c>SELECT</c> names it.</param>
internal sealed record SourceColumn(string Name, string Sql, ColumnType Type)
{
    /// <summary>The name of its type as the server gives it, up to any size.</summary>
    public string BaseTypeName => Type.Name.Split('(')[0];
}

/// <summary>What a database can select rows from: a table, a view, a query or a join of these.</summary>
/// <param name="From">What stands after <c>FROM</c>.</param>
internal sealed record SourceRelation(string From, IReadOnlyList<SourceColumn> Columns)
{
    /// <summary>What must stand after a <c>WITH</c> at the start of the statement, since T-SQL nests none.</summary>
    public IReadOnlyList<string> CommonTables { get; init; } = [];

    /// <summary>The names that the user has given to common tables.</summary>
    public IReadOnlyList<string> GivenNames { get; init; } = [];

    /// <summary>T-SQL's <c>OPTION</c> clause, which must end the statement.</summary>
    public string? Options { get; init; }

    /// <summary>Whether its values are read as they are stored, with no expression or policy on the way.</summary>
    public bool IsStored { get; init; }

    /// <summary>Whether, in one statement, the other might read one of these common tables by mistake.</summary>
    public bool WouldMislead(SourceRelation other) =>
        other.CommonTables.Any(sql => GivenNames.Any(new QueryWords(sql).Mentions));

    public string Select(IEnumerable<string> expressions)
    {
        var with = CommonTables.Count == 0 ? "" : $"WITH {string.Join(", ", CommonTables)}\n";
        var options = Options is null ? "" : $" {Options}";
        return $"{with}SELECT {string.Join(", ", expressions.DefaultIfEmpty("1"))} FROM {From}{options}";
    }
}
