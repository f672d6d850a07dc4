using ShexExchange.Rdf;

namespace ShexExchange.Relational;

/// <summary>A column's declared type.</summary>
/// <param name="Name">As it was declared, with its size: <c>NVARCHAR(80)</c>.</param>
internal sealed record ColumnType(string Name, ValueKind Kind)
{
    private static readonly Dictionary<string, ValueKind> Kinds = IndexKnown();

    /// <summary>The type of a column that is declared with none, and of a text file's.</summary>
    public static ColumnType Text { get; } = new("TEXT", ValueKind.Text) { IsImplied = true };

    /// <summary>
    /// The type of a column whose source does not say, such as a computed one in a script. It reads as text.
    /// </summary>
    public static ColumnType Unstated { get; } = new("", ValueKind.Text);

    /// <summary>Takes the type that its source has when the data is read, and is text until then.</summary>
    public static ColumnType Auto { get; } = new("AUTO", ValueKind.Text);

    /// <summary>
    /// Of a column that no source has. It is filled as the rows are read, with a text that tells each from the others.
    /// </summary>
    public static ColumnType RowLabel { get; } = new("ROWLABEL", ValueKind.Text);

    public static IEnumerable<string> KnownNames => Kinds.Keys;

    /// <summary>Whether it is text only because nobody has said otherwise.</summary>
    public bool IsImplied { get; private init; }

    public bool IsAuto => Name.Equals(Auto.Name, StringComparison.OrdinalIgnoreCase);

    public bool IsRowLabel => Name.Equals(RowLabel.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>How the database compares its text. Null where it is not text, or no database is known.</summary>
    public Collation? Collation { get; init; }

    /// <summary>Whether we read it as text, but the database does not compare it so: an <c>inet</c>.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>
    /// Whether, under any collation, its database has values that are equal and written differently: <c>1 day</c> and
    /// <c>24:00:00</c>, <c>[1.0]</c> and <c>[1.00]</c>, <c>0</c> and <c>-0</c>.
    /// </summary>
    public bool HasEqualSpellings { get; init; }

    /// <summary>The declared size of a text or binary type, in the database's own unit. Null for none.</summary>
    public int? Length { get; init; }

    /// <summary>Whether the database fills its values up with spaces, and ignores those when it compares.</summary>
    public bool IsPadded { get; init; }

    /// <summary>The datatype of its values' literals (R2RML, section 10.2).</summary>
    public string Datatype => Kind switch
    {
        ValueKind.Integer => Xsd.Integer,
        ValueKind.Decimal => Xsd.Decimal,
        ValueKind.Double => Xsd.Double,
        ValueKind.Boolean => Xsd.Boolean,
        ValueKind.Date => Xsd.Date,
        ValueKind.Time => Xsd.Time,
        ValueKind.DateTime or ValueKind.DateTimeOffset => Xsd.DateTime,
        ValueKind.Binary => Xsd.HexBinary,
        ValueKind.Text or ValueKind.Uuid => Xsd.String,
    };

    /// <summary>
    /// The type with this SQL Server, PostgreSQL or SQLite name, in any case and with any size; null if it is unknown.
    /// </summary>
    public static ColumnType? Find(string name)
    {
        var (open, close) = (name.IndexOf('(', StringComparison.Ordinal), name.LastIndexOf(')'));
        var withoutSize = open >= 0 && close > open ? $"{name[..open]} {name[(close + 1)..]}" : name;
        var words = withoutSize.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Kinds.TryGetValue(string.Join(' ', words), out var kind) ? new ColumnType(name, kind) : null;
    }

    /// <summary>This type or, if it is <see cref="Unstated"/>, another under this one's collation.</summary>
    public ColumnType OrElse(ColumnType other) =>
        Name.Length > 0 ? this : other with { Collation = other.Kind == ValueKind.Text ? Collation : null };

    public override string ToString() => Name;

    private static Dictionary<string, ValueKind> IndexKnown()
    {
        var kinds = new Dictionary<string, ValueKind>(StringComparer.OrdinalIgnoreCase);
        foreach (var kind in Enum.GetValues<ValueKind>())
        {
            Array.ForEach(NamesOf(kind), name => kinds.Add(name, kind));
        }

        return kinds;
    }

    private static string[] NamesOf(ValueKind kind) => kind switch
    {
        ValueKind.Text =>
        [
            "TEXT", "NTEXT", "CHAR", "NCHAR", "VARCHAR", "NVARCHAR", "CHARACTER", "CHARACTER VARYING", "CHAR VARYING",
            "NATIONAL CHARACTER", "NATIONAL CHARACTER VARYING", "VARYING CHARACTER", "NATIVE CHARACTER", "BPCHAR",
            "CITEXT", "NAME", "CLOB", "SYSNAME", "XML", "JSON", "JSONB", "HIERARCHYID", "GEOGRAPHY", "GEOMETRY",
            "SQL_VARIANT", "INTERVAL", "INET", "CIDR", "MACADDR", "TSVECTOR", "BIT VARYING", "VARBIT", "POINT",
            "VECTOR", "AUTO", "ROWLABEL",
        ],
        ValueKind.Integer =>
        [
            "INT", "INTEGER", "BIGINT", "SMALLINT", "TINYINT", "MEDIUMINT", "UNSIGNED BIG INT", "INT2", "INT4", "INT8",
            "SERIAL", "BIGSERIAL", "SMALLSERIAL", "SERIAL2", "SERIAL4", "SERIAL8",
        ],
        ValueKind.Decimal => ["DECIMAL", "DEC", "NUMERIC", "MONEY", "SMALLMONEY"],
        ValueKind.Double => ["FLOAT", "REAL", "DOUBLE", "DOUBLE PRECISION", "FLOAT4", "FLOAT8"],
        ValueKind.Boolean => ["BIT", "BOOLEAN", "BOOL"],
        ValueKind.Date => ["DATE"],
        ValueKind.Time => ["TIME", "TIMETZ", "TIME WITH TIME ZONE", "TIME WITHOUT TIME ZONE"],
        ValueKind.DateTime => ["DATETIME", "DATETIME2", "SMALLDATETIME", "TIMESTAMP", "TIMESTAMP WITHOUT TIME ZONE"],
        ValueKind.DateTimeOffset => ["DATETIMEOFFSET", "TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE"],
        ValueKind.Binary => ["BINARY", "VARBINARY", "BINARY VARYING", "IMAGE", "ROWVERSION", "BYTEA", "BLOB"],
        ValueKind.Uuid => ["UNIQUEIDENTIFIER", "UUID"],
    };
}
