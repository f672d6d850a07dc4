using System.Data;
using System.Globalization;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// One row of a catalog query, read by the names of its columns. The queries for all three databases use the same
/// names, so that one piece of code makes records of them.
/// </summary>
internal sealed class CatalogRow(Dictionary<string, int> places, object[] values)
{
    public QualifiedName Table => Name("table_schema", "table_name");

    public QualifiedName Parent => Name("parent_schema", "parent_name");

    /// <summary>Null for NULL, and for a column that this database's query has no need of.</summary>
    public string? this[string column] => places.TryGetValue(column, out var place) && values[place] is not DBNull
        ? Convert.ToString(values[place], CultureInfo.InvariantCulture)
        : null;

    public static List<CatalogRow> Query(DatabaseSession session, string sql)
    {
        var rows = new List<CatalogRow>();
        session.Read(sql, CommandBehavior.Default, reader =>
        {
            var places = Enumerable.Range(0, reader.FieldCount).ToDictionary(reader.GetName);
            while (reader.Read())
            {
                var values = new object[reader.FieldCount];
                reader.GetValues(values);
                rows.Add(new CatalogRow(places, values));
            }
        });
        return rows;
    }

    /// <param name="rows">One for each column, with those of a table in their order.</param>
    public static IEnumerable<CatalogTable> Tables(
        IEnumerable<CatalogRow> rows, Func<CatalogRow, Collation?> collationOf) =>
        from row in rows
        group row by row.Table into columns
        let first = columns.First()
        select new CatalogTable(
            columns.Key,
            Enum.Parse<TableKind>(first["kind"]!),
            [.. columns.Select(column => column.ToColumn(collationOf(column)))])
        {
            HidesRows = first.Is("hides_rows"),
            IsInternal = first.Is("is_internal"),
        };

    /// <param name="rows">One for each column, with those of a constraint in their order.</param>
    public static IEnumerable<CatalogConstraint> Constraints(IEnumerable<CatalogRow> rows) =>
        from row in rows
        group row by (row.Table, Kind: Enum.Parse<ConstraintKind>(row["kind"]!), Name: row["constraint_name"])
            into parts
        let first = parts.First()
        select new CatalogConstraint(
            parts.Key.Table, parts.Key.Kind, parts.Key.Name, [.. parts.Select(part => part["column_name"])])
        {
            Flaw = first["flaw"],
            Filter = first["index_filter"],
            UsesColumnCollations = !parts.Any(part => part.Is("compares_otherwise")),
            Parent = parts.Key.Kind == ConstraintKind.ForeignKey ? first.Parent : null,
            ParentColumns = [.. parts.Select(part => part["parent_column"]).OfType<string>()],
        };

    public bool Is(string column) => this[column] is "1" or "True";

    private DraftColumn ToColumn(Collation? collation) => new(this["column_name"]!, this["type_name"] ?? "")
    {
        IsNotNull = Is("is_not_null"),
        Collation = collation,
        IsMasked = Is("is_masked"),
        IsEncrypted = Is("is_encrypted"),
        IsHidden = Is("is_hidden"),
    };

    private QualifiedName Name(string schemaColumn, string nameColumn) =>
        this[schemaColumn] is { } schema ? new(schema, this[nameColumn] ?? "") : new(this[nameColumn] ?? "");
}
