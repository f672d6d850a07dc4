using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal sealed class PostgreSqlDialect : SourceDialect
{
    /// <summary>PostgreSQL cuts a longer name short, with no more than a notice.</summary>
    public const int NameBytes = 63;

    public static PostgreSqlDialect Instance { get; } = new()
    {
        Provider = DatabaseProvider.PostgreSql,
        IsTransactSql = false,

        Tools = ScriptTools.Psql,
        HasDollarAndEscapeStrings = true,
        HasBracketedNames = false,
        HasBackquotedNames = false,
        HasSigils = false,
        TakesStringsAsNames = false,
        NestsComments = true,

        FoldsUnquotedNames = true,
        LongestName = NameBytes,
        Names = StringComparer.Ordinal,
        CatalogNames = StringComparer.Ordinal,
        DefaultSearchPath = new SearchPath(["public"], IgnoresCase: false),
        HasMainAndTemp = false,
        ReservedTablePrefix = null,
        DerivesConstraintNames = true,
        KeepsIndexesInSchemas = true,
        NamesIndexAfterKey = true,

        DefaultCollation = new Collation("default", IsExact: true),
        HasSerials = true,
        PrimaryKeysAllowNull = false,
        MergesLikeKeys = true,
        MatchesByIndexCollation = false,
        DropsReferencesWithKey = true,
        DropsReferencesWithTable = true,

        CastsWithColons = true,
        HasLeadingAliases = false,
        HasLikeClause = true,
        HasTriggerBodies = false,
        HidesConditionalDrops = true,
        AllowsBareColumns = false,
        MixesTypes = false,
        ReadsClockForEachRow = false,
    };

    public override BuiltInFunctions Functions => FunctionLists.PostgreSql;

    public override ColumnType TypeNamed(string name, Collation? collation = null)
    {
        var isBitString = name.ToUpperInvariant() is ['B', 'I', 'T', '(', ..] and not "BIT(1)";
        var named = isBitString ? new ColumnType(name, ValueKind.Text) : KnownOr(ValueKind.Text, name);
        var written = WrittenType.Parse(name);
        var type = OnServer(named, written, collation);
        return type with
        {
            Collation = CollationInEffect(type, written),
            HasEqualSpellings = type.Kind == ValueKind.Double || IsComparedByValue(written),
        };
    }

    public override (string Type, Collation? Collation) OfSelected(string type, Collation? collation) =>
        (type, collation);

    /// <summary>
    /// Whatever the collation, citext ignores case, and a bpchar of no size keeps spaces that it then ignores.
    /// </summary>
    private static Collation? CollationInEffect(ColumnType type, WrittenType written) => written.BaseName switch
    {
        _ when type.Collation is null => null,
        "CITEXT" => new Collation("citext", IsExact: false),
        "BPCHAR" when type.Length is null => type.Collation with { IsExact = false },
        _ => type.Collation,
    };

    /// <summary>An array compares as its elements do.</summary>
    private static bool IsComparedByValue(WrittenType written) =>
        written.BaseName.Split(' ')[0] is "INTERVAL" or "JSONB" or "NUMERIC" or "NUMRANGE" or "NUMMULTIRANGE";
}
