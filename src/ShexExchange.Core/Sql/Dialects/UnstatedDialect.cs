using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>SQL that any of the databases could run. It takes the quotes and comments of them all.</summary>
internal sealed class UnstatedDialect : SourceDialect
{
    public static UnstatedDialect Instance { get; } = new()
    {
        Provider = null,
        IsTransactSql = false,

        Tools = ScriptTools.Sqlcmd | ScriptTools.Psql | ScriptTools.Sqlite3,
        HasDollarAndEscapeStrings = true,
        HasBracketedNames = true,
        HasBackquotedNames = true,
        HasSigils = true,
        TakesStringsAsNames = true,
        NestsComments = true,

        FoldsUnquotedNames = false,
        LongestName = null,
        Names = StringComparer.OrdinalIgnoreCase,
        CatalogNames = StringComparer.Ordinal,
        DefaultSearchPath = SearchPath.None,
        HasMainAndTemp = true,
        ReservedTablePrefix = null,
        DerivesConstraintNames = true,
        KeepsIndexesInSchemas = false,
        NamesIndexAfterKey = true,

        DefaultCollation = null,
        HasSerials = false,
        PrimaryKeysAllowNull = false,
        MergesLikeKeys = true,
        MatchesByIndexCollation = true,
        DropsReferencesWithKey = true,
        DropsReferencesWithTable = false,

        CastsWithColons = false,
        HasLeadingAliases = true,
        HasLikeClause = true,
        HasTriggerBodies = true,
        HidesConditionalDrops = false,
        AllowsBareColumns = true,
        MixesTypes = false,
        ReadsClockForEachRow = false,
    };

    public override BuiltInFunctions Functions => FunctionLists.OfAny;

    public override ColumnType TypeNamed(string name, Collation? collation = null)
    {
        // Only SQLite would take a type that is not known.
        var type = KnownOr(SqliteDialect.KindByAffinity(name), name);
        return type with
        {
            Collation = type.Kind == ValueKind.Text ? collation : null,
            Length = LengthOf(type, WrittenType.Parse(name)),
        };
    }

    public override (string Type, Collation? Collation) OfSelected(string type, Collation? collation) =>
        (type, collation);
}
