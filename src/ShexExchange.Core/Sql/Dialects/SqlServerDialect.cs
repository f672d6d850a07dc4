using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal sealed class SqlServerDialect : SourceDialect
{
    public static SqlServerDialect Instance { get; } = new()
    {
        Provider = DatabaseProvider.SqlServer,
        IsTransactSql = true,

        Tools = ScriptTools.Sqlcmd,
        HasDollarAndEscapeStrings = false,
        HasBracketedNames = true,
        HasBackquotedNames = false,
        HasSigils = true,
        TakesStringsAsNames = false,
        NestsComments = true,

        FoldsUnquotedNames = false,
        LongestName = null,
        Names = StringComparer.OrdinalIgnoreCase,
        CatalogNames = StringComparer.Ordinal,
        DefaultSearchPath = new SearchPath(["dbo"], IgnoresCase: true),
        HasMainAndTemp = false,
        ReservedTablePrefix = null,
        DerivesConstraintNames = false,
        KeepsIndexesInSchemas = false,
        NamesIndexAfterKey = true,

        DefaultCollation = Collation.OfSqlServer("DATABASE_DEFAULT"),
        HasSerials = false,
        PrimaryKeysAllowNull = false,
        MergesLikeKeys = true,
        MatchesByIndexCollation = false,
        DropsReferencesWithKey = true,
        DropsReferencesWithTable = true,

        CastsWithColons = false,
        HasLeadingAliases = true,
        HasLikeClause = false,
        HasTriggerBodies = true,
        HidesConditionalDrops = false,
        AllowsBareColumns = false,
        MixesTypes = false,
        ReadsClockForEachRow = false,
    };

    public override BuiltInFunctions Functions => FunctionLists.SqlServer;

    public override ColumnType TypeNamed(string name, Collation? collation = null)
    {
        var type = name.Equals("TIMESTAMP", StringComparison.OrdinalIgnoreCase)
            ? new ColumnType("rowversion", ValueKind.Binary)
            : KnownOr(ValueKind.Text, name);
        return OnServer(type, WrittenType.Parse(name), collation);
    }

    public override (string Type, Collation? Collation) OfSelected(string type, Collation? collation) =>
        (type, collation);
}
