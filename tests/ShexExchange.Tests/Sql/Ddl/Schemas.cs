using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Databases;

/// <summary>Schemas as text, for tests to compare.</summary>
internal static class Schemas
{
    public static RelationalSchema Read(string script, List<string> warnings = null, DatabaseProvider? dialect = null)
    {
        using var folder = new ScratchFolder();
        return DdlReader.Read([folder.Write("schema.sql", script)], Listening(warnings), dialect);
    }

    /// <summary>An operation that collects warnings or, given no list, allows none.</summary>
    public static Operation Listening(List<string> warnings) =>
        new(warnings is null ? Assert.Fail : warnings.Add, _ => { }, CancellationToken.None);

    /// <summary>
    /// A line for each table, with <c>!</c> after a column that is NOT NULL: <c>t(a!, b) PRIMARY KEY (a)</c>.
    /// </summary>
    public static string Show(RelationalSchema schema, bool withKinds = false) =>
        string.Join('\n', schema.TablesAndViews.Select(table => Show(table, withKinds)).Order(StringComparer.Ordinal));

    /// <summary>Each NOT NULL, key and foreign key, with its table.</summary>
    public static HashSet<string> Guarantees(RelationalSchema schema) =>
    [
        .. schema.Tables.SelectMany(table => table.Columns
            .Where(column => !column.IsNullable).Select(column => $"{column} NOT NULL")
            .Concat(table.Keys.Select(key => $"UNIQUE {string.Join(',', key.Columns.Select(c => c.Name).Order())}"))
            .Concat(table.ForeignKeys.Select(key => key.ToString()))
            .Select(guarantee => $"{table}: {guarantee}")),
    ];

    public static string Show(Table table, bool withKinds = false)
    {
        var columns = table.Columns.Select(
            column => $"{column}{(column.IsNullable ? "" : "!")}{(withKinds ? $" {column.Kind}" : "")}");
        var constraints = table.Keys.Select(key => key.ToString()).Order(StringComparer.Ordinal)
            .Concat(table.ForeignKeys.Select(key => key.ToString()).Order(StringComparer.Ordinal));
        return string.Join(' ', constraints.Prepend($"{table.Name}({string.Join(", ", columns)})"));
    }
}
