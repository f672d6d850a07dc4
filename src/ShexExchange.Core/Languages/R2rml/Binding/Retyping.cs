using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>Changes the columns of tables that a setting did not declare itself.</summary>
internal static class Retyping
{
    /// <summary>
    /// What tells each row from all others: a stored table's primary key, or else a label. A query may repeat a whole
    /// row, key and all, and any other key may hold an invalid value without costing its row.
    /// </summary>
    public static Key? RowKey(this Table table) => table.Keys.FirstOrDefault(key =>
        key.Columns is [{ ColumnType.IsRowLabel: true }]
        || (key.IsPrimary && table.Query is null && !key.Columns.Any(column => column.IsNullable)));

    /// <summary>The table itself if it has a <see cref="RowKey"/>, and else with one more column to be that.</summary>
    public static Table WithRowKey(this Table table)
    {
        if (table.RowKey() is not null)
        {
            return table;
        }

        var name = new DistinctNames(table.Columns.Select(column => column.Name)).Claim("row_label");
        var label = new Column(table.Columns.Count, name, ColumnType.RowLabel, isNullable: false);
        return (table.Query is null ? table : WithKeysAsDependencies(table))
            .WithColumns([.. table.Columns, label], new Key([label], isPrimary: false));
    }

    public static Column WithType(this Column column, ColumnType type) =>
        new(column.Index, column.Name, type, column.IsNullable);

    /// <summary>
    /// Reads as dates the timestamps that the rules use only as <c>xsd:date</c>. Databases often keep dates so, and as
    /// a timestamp no value could pass. One that is not at midnight is still an error.
    /// </summary>
    public static SettingParts WithDates(this SettingParts parts)
    {
        var terms = parts.Rules.SelectMany(rule => rule.Terms);
        var dates = terms.Where(IsDate).Select(term => ((Variable)term.Arguments[0]).Column).ToHashSet();
        if (dates.Count == 0)
        {
            return parts;
        }

        var compared = parts.Rules.SelectMany(rule => rule.Body.Conditions)
            .Concat(terms.SelectMany(term => term.When))
            .Where(condition => condition.Right is not null)
            .SelectMany(condition => condition.Variables);
        var inOtherTerms = terms.Where(term => !IsDate(term)).SelectMany(term => term.Variables);
        dates.ExceptWith(inOtherTerms.Concat(compared).Select(variable => variable.Column));
        var tables = parts.RelationalSchema.Tables.Select(table =>
            table.WithColumns([.. table.Columns.Select(column => dates.Contains(column)
                ? column.WithType(new ColumnType("DATE", ValueKind.Date))
                : column)]));
        return parts.WithTables(parts.RelationalSchema.With([.. tables]));
    }

    /// <summary>A query's key decides its other columns, but not the label that tells two equal rows apart.</summary>
    private static Table WithKeysAsDependencies(Table query)
    {
        var dependencies = query.Dependencies.Where(each => each.Right.Count > 0)
            .Select(each => new FunctionalDependency(each.Left, each.Right));
        return new Table(query.QualifiedName, query.Columns, keys: [], query.ForeignKeys, [.. dependencies])
        {
            Query = query.Query,
            Location = query.Location,
        };
    }

    private static bool IsDate(Term term) =>
        term is
        {
            Datatype: Xsd.Date,
            Constructor.Role: ConstructorRole.Verbatim,
            Arguments: [Variable { Kind: ValueKind.DateTime }],
        };
}
