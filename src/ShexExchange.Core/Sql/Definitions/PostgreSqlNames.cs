using System.Text;

namespace ShexExchange.Sql;

/// <summary>
/// The names that PostgreSQL makes up, such as <c>email_uid_key</c>, by which a later migration drops what had none.
/// </summary>
internal static class PostgreSqlNames
{
    /// <summary>
    /// The table, the columns and the kind, with a number after the kind if the schema has that name already.
    /// </summary>
    /// <returns>Null for a check, which is known by the form of its name.</returns>
    public static string? Choose(SchemaDraft draft, DraftTable table, DraftConstraint constraint)
    {
        var columns = constraint.Kind == ConstraintKind.PrimaryKey
            ? ""
            : string.Join('_', constraint.Columns.Concat(constraint.Included).Select(column => column.Name));
        var kind = constraint.IsIndex ? "idx" : constraint.Kind switch
        {
            ConstraintKind.PrimaryKey => "pkey",
            ConstraintKind.Unique => "key",
            ConstraintKind.ForeignKey => "fkey",
            ConstraintKind.Other => null,
        };
        if (kind is null)
        {
            return null;
        }

        var name = Join(table.Name.Last, columns, kind);
        for (var number = 1; draft.IsTaken(name, table); number++)
        {
            name = Join(table.Name.Last, columns, $"{kind}{number}");
        }

        return name;
    }

    /// <summary>The longer of the first two parts gives way until the whole fits.</summary>
    private static string Join(string table, string columns, string kind)
    {
        var (first, second) = (Encoding.UTF8.GetByteCount(table), Encoding.UTF8.GetByteCount(columns));
        var room = PostgreSqlDialect.NameBytes - kind.Length - (columns.Length == 0 ? 1 : 2);
        while (first + second > room)
        {
            _ = first > second ? first-- : second--;
        }

        var middle = columns.Length == 0 ? "" : "_" + SourceDialect.Clip(columns, second);
        return $"{SourceDialect.Clip(table, first)}{middle}_{kind}";
    }
}
