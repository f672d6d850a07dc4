using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal sealed class SqliteDialect : SourceDialect
{
    public static SqliteDialect Instance { get; } = new()
    {
        Provider = DatabaseProvider.Sqlite,
        IsTransactSql = false,

        Tools = ScriptTools.Sqlite3,
        HasDollarAndEscapeStrings = false,
        HasBracketedNames = true,
        HasBackquotedNames = true,
        HasSigils = false,
        TakesStringsAsNames = true,
        NestsComments = false,

        FoldsUnquotedNames = false,
        LongestName = null,
        Names = AsciiNames.Instance,
        CatalogNames = AsciiNames.Instance,
        DefaultSearchPath = SearchPath.None,
        HasMainAndTemp = true,
        ReservedTablePrefix = "sqlite_",
        DerivesConstraintNames = false,
        KeepsIndexesInSchemas = false,
        NamesIndexAfterKey = false,

        DefaultCollation = Collation.OfSqlite("BINARY"),
        HasSerials = false,
        PrimaryKeysAllowNull = true,
        MergesLikeKeys = false,
        MatchesByIndexCollation = true,
        DropsReferencesWithKey = false,
        DropsReferencesWithTable = false,

        CastsWithColons = false,
        HasLeadingAliases = false,
        HasLikeClause = false,
        HasTriggerBodies = true,
        HidesConditionalDrops = false,
        AllowsBareColumns = true,
        MixesTypes = true,
        ReadsClockForEachRow = true,
    };

    public override BuiltInFunctions Functions => FunctionLists.Sqlite;

    /// <summary>SQLite takes any name for a type, and goes by its parts ("Datatypes In SQLite", section 3.1).</summary>
    public static ValueKind KindByAffinity(string name)
    {
        var upper = name.ToUpperInvariant();
        var words = upper.Split(' ', '(');
        if (words.Any(word => word is "INT" or "INTEGER" or "TINYINT" or "SMALLINT" or "MEDIUMINT" or "BIGINT"))
        {
            return ValueKind.Integer;
        }

        return upper.Contains("BLOB", StringComparison.Ordinal) ? ValueKind.Binary
            : words.Any(word => word is "REAL" or "FLOAT" or "DOUBLE") ? ValueKind.Double
            : ValueKind.Text;
    }

    public override ColumnType TypeNamed(string name, Collation? collation = null)
    {
        var type = KnownOr(KindByAffinity(name), name);
        var isText = type.Kind == ValueKind.Text;
        return type with
        {
            Collation = isText ? collation ?? DefaultCollation : null,
            Length = LengthOf(type, WrittenType.Parse(name)),
            HasEqualSpellings = name.Length == 0,
            IsOpaque = isText && AffinityOf(name) == "NUM",
        };
    }

    /// <summary>Such a column keeps only its affinity ("CREATE TABLE", section 2.1).</summary>
    public override (string Type, Collation? Collation) OfSelected(string type, Collation? collation) =>
        (AffinityOf(type), null);

    private static string AffinityOf(string name)
    {
        return Has("INT") ? "INT"
            : Has("CHAR", "CLOB", "TEXT") ? "TEXT"
            : name.Length == 0 || Has("BLOB") ? ""
            : Has("REAL", "FLOA", "DOUB") ? "REAL"
            : "NUM";

        bool Has(params string[] parts) => parts.Any(part => name.Contains(part, StringComparison.OrdinalIgnoreCase));
    }
}
