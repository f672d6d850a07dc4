using System.Text.Unicode;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>The programs that run scripts. Each acts on lines of its own, which the server never sees.</summary>
[Flags]
internal enum ScriptTools
{
    Sqlcmd = 1,
    Psql = 2,
    Sqlite3 = 4,
}

/// <summary>
/// How the SQL of one kind of source database differs from that of the others. Code that reads SQL asks what a dialect
/// does and not which it is, and a new dialect does not compile until it has answered every question.
/// </summary>
internal abstract class SourceDialect
{
    /// <summary>Null for <see cref="UnstatedDialect"/>.</summary>
    public required DatabaseProvider? Provider { get; init; }

    /// <summary>
    /// Whether it has T-SQL's grammar: batches, no need for <c>;</c>, <c>@variables</c> and <c>#tables</c>. Any other
    /// is read as statements that end in <c>;</c>.
    /// </summary>
    public required bool IsTransactSql { get; init; }

    // Tokens

    public required ScriptTools Tools { get; init; }

    /// <summary>Whether <c>$tag$...$tag$</c> and <c>E'...'</c> are strings.</summary>
    public required bool HasDollarAndEscapeStrings { get; init; }

    public required bool HasBracketedNames { get; init; }

    public required bool HasBackquotedNames { get; init; }

    /// <summary>Whether <c>@</c> and <c>#</c> are letters of a name.</summary>
    public required bool HasSigils { get; init; }

    public required bool TakesStringsAsNames { get; init; }

    public required bool NestsComments { get; init; }

    // Names

    /// <summary>Whether a name without quotes stands for itself in lower case.</summary>
    public required bool FoldsUnquotedNames { get; init; }

    /// <summary>The bytes after which a name is cut off. Null if a long name is kept or refused.</summary>
    public required int? LongestName { get; init; }

    /// <summary>How a script's names compare.</summary>
    public required StringComparer Names { get; init; }

    /// <summary>How a catalog's do. A server may be set up to tell apart more names than it usually does.</summary>
    public required StringComparer CatalogNames { get; init; }

    public required SearchPath DefaultSearchPath { get; init; }

    /// <summary>Whether <c>main</c> and <c>temp</c> stand for no schema and for that of temporary tables.</summary>
    public required bool HasMainAndTemp { get; init; }

    /// <summary>How the names of the database's own tables begin, if a dump may create those.</summary>
    public required string? ReservedTablePrefix { get; init; }

    /// <summary>Whether a constraint with no name gets the one of <see cref="PostgreSqlNames"/>.</summary>
    public required bool DerivesConstraintNames { get; init; }

    /// <summary>
    /// Whether the name of an index is one of a kind in its schema, and is found along the search path.
    /// </summary>
    public required bool KeepsIndexesInSchemas { get; init; }

    public required bool NamesIndexAfterKey { get; init; }

    // Columns and keys

    /// <summary>What a column gets that names none. Null where the database is not known.</summary>
    public required Collation? DefaultCollation { get; init; }

    /// <summary>Whether <c>serial</c> and its like stand for an integer that is NOT NULL.</summary>
    public required bool HasSerials { get; init; }

    public required bool PrimaryKeysAllowNull { get; init; }

    /// <summary>Whether one statement's keys on the same columns become one key.</summary>
    public required bool MergesLikeKeys { get; init; }

    /// <summary>
    /// Whether a foreign key finds its parent under the collation of an index, and not of the column.
    /// </summary>
    public required bool MatchesByIndexCollation { get; init; }

    /// <summary>Whether a foreign key cannot outlive the key that it refers to.</summary>
    public required bool DropsReferencesWithKey { get; init; }

    /// <summary>If not, a foreign key waits for the next table of that name, which is how a table is rebuilt.</summary>
    public required bool DropsReferencesWithTable { get; init; }

    // Statements

    /// <summary>Whether <c>a::b(c)</c> is a cast to a type with a size. If not, it calls a method of a type.</summary>
    public required bool CastsWithColons { get; init; }

    /// <summary>Whether <c>SELECT a = b</c> may give <c>b</c> the name <c>a</c>.</summary>
    public required bool HasLeadingAliases { get; init; }

    /// <summary>Whether <c>LIKE</c> among a table's columns copies another's. If not, it is a column's name.</summary>
    public required bool HasLikeClause { get; init; }

    /// <summary>
    /// Whether a trigger's statements stand between <c>BEGIN</c> and <c>END</c>, each with its <c>;</c>.
    /// </summary>
    public required bool HasTriggerBodies { get; init; }

    /// <summary>
    /// Whether a key that is dropped under a condition deserves a warning. In a <c>DO</c> block that is hidden from
    /// whoever reads the script, while T-SQL guards most drops as a matter of course.
    /// </summary>
    public required bool HidesConditionalDrops { get; init; }

    // Queries

    public abstract BuiltInFunctions Functions { get; }

    /// <summary>Whether an aggregate query may select a column that it does not group by.</summary>
    public required bool AllowsBareColumns { get; init; }

    /// <summary>Whether one column of a result may hold both the number 1 and the text <c>1</c>.</summary>
    public required bool MixesTypes { get; init; }

    /// <summary>Whether a function that reads the clock may give each row of one query another time.</summary>
    public required bool ReadsClockForEachRow { get; init; }

    public static SourceDialect Of(DatabaseProvider? provider) => provider switch
    {
        DatabaseProvider.SqlServer => SqlServerDialect.Instance,
        DatabaseProvider.PostgreSql => PostgreSqlDialect.Instance,
        DatabaseProvider.Sqlite => SqliteDialect.Instance,
        null => UnstatedDialect.Instance,
    };

    /// <summary>As many whole characters as fit in so many bytes.</summary>
    public static string Clip(string name, int bytes)
    {
        Utf8.FromUtf16(name, new byte[bytes], out var length, out _);
        return name[..length];
    }

    /// <summary>A name as the database keeps it.</summary>
    public string StoredName(string written, bool isQuoted)
    {
        var name = FoldsUnquotedNames && !isQuoted ? AsciiNames.Fold(written) : written;
        return LongestName is { } bytes ? Clip(name, bytes) : name;
    }

    /// <summary>What a type's name means here. One that is not known is text: the server's own text form.</summary>
    /// <param name="name">Empty for a column that states no type.</param>
    /// <param name="collation">The one that the column states, if any.</param>
    public abstract ColumnType TypeNamed(string name, Collation? collation = null);

    /// <summary>The type and collation of a column that a query fills, given those of what the query selects.</summary>
    public abstract (string Type, Collation? Collation) OfSelected(string type, Collation? collation);

    /// <summary>The type that the name has in any database, or else one of this kind.</summary>
    protected static ColumnType KnownOr(ValueKind kind, string name) =>
        name.Length == 0 ? ColumnType.Unstated : ColumnType.Find(name) ?? new ColumnType(name, kind);

    /// <summary>The size that the name gives, if that is a number of characters or bytes.</summary>
    protected static int? LengthOf(ColumnType type, WrittenType written) =>
        type.Kind == ValueKind.Binary || written is { HoldsCharacters: true, IsArray: false } ? written.Size : null;

    /// <summary>A server pads some types, and compares by a collation only those that hold characters.</summary>
    protected ColumnType OnServer(ColumnType type, WrittenType written, Collation? stated)
    {
        var isText = type.Kind == ValueKind.Text;
        var isCollated = isText && (stated is not null || type.Name.Length == 0 || written.HoldsCharacters);
        return type with
        {
            Collation = isCollated ? stated ?? DefaultCollation : null,
            Length = LengthOf(type, written) ?? written.PaddedLength,
            IsPadded = written.IsPadded,
            IsOpaque = isText && !isCollated,
        };
    }
}
