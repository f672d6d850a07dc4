using System.Globalization;

namespace ShexExchange.Relational;

/// <summary>What a type's name means in one database, where that is not what it means in a setting.</summary>
internal static class VendorTypes
{
    private static readonly HashSet<string> Padded = ["CHAR", "CHARACTER", "NCHAR", "NATIONAL CHARACTER", "BPCHAR"];

    private static readonly HashSet<string> Characters =
    [
        .. Padded, "TEXT", "NTEXT", "VARCHAR", "NVARCHAR", "CHARACTER VARYING", "CHAR VARYING", "NCHAR VARYING",
        "NATIONAL CHARACTER VARYING", "CITEXT", "NAME", "SYSNAME", "SQL_VARIANT",
    ];

    /// <summary>Each stands for its arrays too.</summary>
    private static readonly HashSet<string> ComparedByValue =
        ["INTERVAL", "JSONB", "NUMERIC", "NUMRANGE", "NUMMULTIRANGE"];

    /// <summary>A type that is not known is text: the server's own text form.</summary>
    /// <param name="collation">The one that the column states, if any.</param>
    public static ColumnType Find(string name, DatabaseProvider? dialect, Collation? collation = null)
    {
        var type = Named(name, dialect);

        // An extension's type comes with its schema, and an array compares as its elements do.
        var parts = name.ToUpperInvariant().Split('(', ')', '[');
        var (baseName, isArray) = (parts[0].Split('.')[^1].Trim(), name.EndsWith(']'));
        var isOnServer = dialect is DatabaseProvider.SqlServer or DatabaseProvider.PostgreSql;
        var isPadded = isOnServer && Padded.Contains(baseName) && !isArray;
        var isSized = type.Kind == ValueKind.Binary || (Characters.Contains(baseName) && !isArray);
        var length = isSized ? SizeIn(parts) : null;
        var isCollated = type.Kind == ValueKind.Text
            && (!isOnServer || collation is not null || name.Length == 0 || Characters.Contains(baseName));
        return type with
        {
            Collation = isCollated ? Compared(collation ?? Collation.DefaultOf(dialect)) : null,
            Length = length ?? (isPadded && baseName != "BPCHAR" ? 1 : null),
            IsPadded = isPadded,
            HasEqualSpellings = dialect switch
            {
                DatabaseProvider.PostgreSql =>
                    type.Kind == ValueKind.Double || ComparedByValue.Contains(baseName.Split(' ')[0]),
                DatabaseProvider.Sqlite => name.Length == 0,
                DatabaseProvider.SqlServer or null => false,
            },
            IsOpaque = type.Kind == ValueKind.Text
                && (dialect == DatabaseProvider.Sqlite ? AffinityOf(name) == "NUM" : !isCollated),
        };

        // Whatever the collation, citext ignores case, and a bpchar of no size keeps spaces that it then ignores.
        Collation? Compared(Collation? stated) => (dialect, baseName, length) switch
        {
            (DatabaseProvider.PostgreSql, "CITEXT", _) => new Collation("citext", IsExact: false),
            (DatabaseProvider.PostgreSql, "BPCHAR", null) => stated! with { IsExact = false },
            _ => stated,
        };

        static int? SizeIn(string[] parts) =>
            parts is [_, var text, ..] && int.TryParse(text, CultureInfo.InvariantCulture, out var size) ? size : null;
    }

    /// <summary>The type that SQLite gives a column that a query fills ("CREATE TABLE", section 2.1).</summary>
    public static string AffinityOf(string name)
    {
        return Has("INT") ? "INT"
            : Has("CHAR", "CLOB", "TEXT") ? "TEXT"
            : name.Length == 0 || Has("BLOB") ? ""
            : Has("REAL", "FLOA", "DOUB") ? "REAL"
            : "NUM";

        bool Has(params string[] parts) => parts.Any(part => name.Contains(part, StringComparison.OrdinalIgnoreCase));
    }

    private static ColumnType Named(string name, DatabaseProvider? dialect)
    {
        var known = ColumnType.Find(name);
        return (dialect, name.ToUpperInvariant()) switch
        {
            (_, "") => ColumnType.Unstated,
            (DatabaseProvider.SqlServer, "TIMESTAMP") => new ColumnType("rowversion", ValueKind.Binary),
            (DatabaseProvider.PostgreSql, ['B', 'I', 'T', '(', ..] and not "BIT(1)") => new ColumnType(name, ValueKind.Text),
            (DatabaseProvider.Sqlite or null, var upper) when known is null => new ColumnType(name, KindByAffinity(upper)),
            _ => known ?? new ColumnType(name, ValueKind.Text),
        };
    }

    /// <summary>SQLite takes any name for a type, and goes by its parts ("Datatypes In SQLite", section 3.1).</summary>
    private static ValueKind KindByAffinity(string name)
    {
        var words = name.Split(' ', '(');
        return words.Any(word => word is "INT" or "INTEGER" or "TINYINT" or "SMALLINT" or "MEDIUMINT" or "BIGINT") ? ValueKind.Integer
            : name.Contains("BLOB", StringComparison.Ordinal) ? ValueKind.Binary
            : words.Any(word => word is "REAL" or "FLOAT" or "DOUBLE") ? ValueKind.Double
            : ValueKind.Text;
    }
}
