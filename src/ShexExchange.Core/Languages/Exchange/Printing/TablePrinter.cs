using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>Writes <c>TABLE</c> statements.</summary>
internal static partial class TablePrinter
{
    public static string Print(RelationalSchema schema) =>
        SettingPrinter.Stack(schema.Tables.Select(table => Print(table, schema)));

    /// <summary>Words with an optional size, as a setting can spell a type.</summary>
    [GeneratedRegex(
        @"\A[A-Za-z]\w*(\((\d+|max|MAX)(, ?\d+)?\))?( [A-Za-z]+(\(\d+(, ?\d+)?\))?)*\z", RegexOptions.ECMAScript)]
    private static partial Regex PlainType { get; }

    private static string Print(Table table, RelationalSchema schema)
    {
        // A foreign key to a table that is not declared says nothing, and would not be accepted.
        var foreignKeys =
            table.ForeignKeys.Where(key => key.Parent.Equals(schema.Find(key.Parent)?.QualifiedName)).ToArray();
        var columns = table.Columns
            .Select(column =>
                (Name: column.ToString(), Type: TypeOf(column), Modifiers: Modifiers(column, table, foreignKeys)))
            .ToArray();
        string[] constraints =
        [
            .. table.Keys.Where(key => key.Columns.Count > 1)
                .OrderBy(key => !key.IsPrimary)
                .Select(key => key.ToString()),
            .. foreignKeys.Where(key => key.Columns.Count > 1).Select(key => key.ToString()),
            .. table.Dependencies.Where(dependency => dependency.Key is null)
                .Select(dependency => dependency.ToString()),
        ];
        var query = table.Query is { } sql ? $" AS \"\"\"{Escape(sql)}\"\"\"" : "";
        var items = columns.Select(column => $"{column.Name} {column.Type}".TrimEnd() + column.Modifiers);
        var line = $"TABLE {table} ({string.Join(", ", items.Concat(constraints))})";
        if (line.Length <= SettingPrinter.Width || columns.Length == 0)
        {
            return line + query;
        }

        var nameWidth = columns.Max(column => column.Name.Length);
        var typeWidth = columns.Max(column => column.Type.Length);
        var lines = columns.Select(column =>
                $"{column.Name.PadRight(nameWidth)} {column.Type.PadRight(typeWidth)}{column.Modifiers}".TrimEnd())
            .Concat(constraints);
        return $"TABLE {table} (\n  {string.Join(",\n  ", lines)}\n){query}";
    }

    private static string TypeOf(Column column) => column.ColumnType.IsImplied ? "" : Print(column.ColumnType);

    private static string Modifiers(Column column, Table table, ForeignKey[] foreignKeys)
    {
        var keys = table.Keys.Where(key => key.Columns is [var only] && only == column)
            .OrderBy(key => !key.IsPrimary)
            .ToArray();
        return (column.IsNullable || keys.Any(key => key.IsPrimary) ? "" : " NOT NULL")
            + string.Concat(keys.Select(key => key.IsPrimary ? " PRIMARY KEY" : " UNIQUE"))
            + string.Concat(foreignKeys.Where(key => key.Columns is [var only] && only == column)
                .Select(key => $" REFERENCES {key.Parent} ({QualifiedName.Spell(key.ReferencedColumns[0])})"));
    }

    /// <summary>Its own name if a setting gives that name the same meaning, else the usual name for its kind.</summary>
    private static string Print(ColumnType type) =>
        PlainType.IsMatch(type.Name) && ColumnType.Find(type.Name)?.Kind == type.Kind
            ? type.Name.Replace(", ", ",", StringComparison.Ordinal)
            : type.Kind switch
            {
                ValueKind.Integer => "BIGINT",
                ValueKind.Double => "FLOAT",
                ValueKind.Binary => "VARBINARY",
                ValueKind.Text => "TEXT",
                ValueKind.Decimal => "DECIMAL",
                ValueKind.Boolean => "BOOLEAN",
                ValueKind.Date => "DATE",
                ValueKind.Time => "TIME",
                ValueKind.DateTime => "DATETIME",
                ValueKind.DateTimeOffset => "DATETIMEOFFSET",
                ValueKind.Uuid => "UUID",
            };

    /// <summary>Lines and lone quotes stay as they are, so that the query can still be read.</summary>
    private static string Escape(string query) => string.Concat(query.Select((c, i) => c switch
    {
        '\\' => @"\\",
        '\r' => @"\r",
        '"' when i + 1 == query.Length || query[i + 1] == '"' => "\\\"",
        _ => c.ToString(),
    }));
}
