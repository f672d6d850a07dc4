using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>
/// Tells which database some scripts are for, from a <c>-- dialect:</c> comment or else from what only one database
/// accepts.
/// </summary>
internal sealed partial class DialectClues
{
    private static readonly (DatabaseProvider Dialect, OwnWords Words)[] Known =
        [.. Enum.GetValues<DatabaseProvider>().Select(dialect => (dialect, WordsOf(dialect)))];

    private static readonly ILookup<string, (DatabaseProvider Dialect, string Phrase)> PhrasesByFirstWord = Known
        .SelectMany(known => known.Words.Phrases.Select(phrase => (known.Dialect, Phrase: phrase)))
        .ToLookup(clue => clue.Phrase.Split(' ')[0], StringComparer.OrdinalIgnoreCase);

    /// <summary>MySQL and Oracle share many of the other clues.</summary>
    private static readonly string[] Conclusive = ["sqlite3", "pragma", "dbo", "::", "KEY AUTOINCREMENT"];

    private readonly HashSet<(DatabaseProvider Dialect, string Clue)> _found = [];
    private readonly DatabaseProvider? _stated;

    private DialectClues(DatabaseProvider? stated) => _stated = stated;

    /// <summary>The one with the most clues. Null where there is none.</summary>
    public DatabaseProvider? Dialect =>
        _stated ?? _found.GroupBy(clue => clue.Dialect).MaxBy(clues => clues.Count())?.Key;

    /// <summary>Whether the scripts say what they are for, or have what leaves no doubt of it.</summary>
    public bool AreConclusive => _stated is not null || _found.Any(found => Conclusive.Contains(found.Clue));

    public bool MayBeSqlite { get; private set; } = true;

    [GeneratedRegex(@"--[ \t]*dialect[ \t]*:[ \t]*(\w*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Statement { get; }

    public static DialectClues In(IReadOnlyList<SqlText> scripts, Operation operation)
    {
        var clues = new DialectClues(scripts.Select(StatedIn).FirstOrDefault(dialect => dialect is not null));
        foreach (var script in clues._stated is null ? scripts : [])
        {
            var tokens = Array.FindAll(script.ReadableTokens(operation), token => token.Kind != SqlTokenKind.Number);
            clues.Search(new SqlCursor(script, tokens, script.Text.Length), operation);
        }

        return clues;
    }

    private static OwnWords WordsOf(DatabaseProvider dialect) => dialect switch
    {
        DatabaseProvider.SqlServer => new(
            [
                "KEY CLUSTERED", "KEY NONCLUSTERED", "CLUSTERED INDEX", "NONCLUSTERED INDEX", "UNIQUE NONCLUSTERED",
                "UNIQUE CLUSTERED", "( MAX )", "WITH NOCHECK", "WITH CHECK ADD", "NOCHECK CONSTRAINT", "OBJECT_ID (",
                "EXEC sp_rename", "EXECUTE sp_rename", "EXEC (", "EXEC sp_executesql", "INT IDENTITY",
                "BIGINT IDENTITY", "NULL IDENTITY", "KEY IDENTITY", "BEGIN TRY", "BEGIN TRAN", "SET NOCOUNT",
                "SET ANSI_NULLS", "OR ALTER",
            ],
            "DATETIME2 DATETIMEOFFSET SMALLDATETIME UNIQUEIDENTIFIER ROWVERSION HIERARCHYID SMALLMONEY SYSNAME"),
        DatabaseProvider.PostgreSql => new(
            [
                "::", "TABLE ONLY", "OWNER TO", "INHERITS (", "PARTITION OF", "WITH TIME ZONE", "WITHOUT TIME ZONE",
                "NOT VALID", "USING btree", "SET NOT NULL", "DROP NOT NULL", "AS IDENTITY", "AS ENUM", "CREATE DOMAIN",
                "CREATE EXTENSION", "OR REPLACE VIEW", "OR REPLACE FUNCTION", "SET search_path", "INDEX CONCURRENTLY",
                "MATERIALIZED VIEW", "FOREIGN TABLE", "COMMENT ON", "RENAME CONSTRAINT", "USING INDEX",
                "CREATE UNLOGGED", "CREATE COLLATION", "ROW LEVEL SECURITY",
            ],
            "SERIAL BIGSERIAL SMALLSERIAL BYTEA JSONB TIMESTAMPTZ CITEXT"),
        DatabaseProvider.Sqlite => new(
            [
                "KEY AUTOINCREMENT", "WITHOUT ROWID", ") STRICT", "VIRTUAL TABLE", "TABLE sqlite_sequence",
                "TABLE sqlite_stat1", "COLLATE NOCASE",
            ],
            "BLOB"),
    };

    private static DatabaseProvider? StatedIn(SqlText script)
    {
        if (Statement.Match(script.Text) is not { Success: true, Groups: [_, var name] })
        {
            return null;
        }

        return Enum.TryParse<DatabaseProvider>(name.Value, ignoreCase: true, out var dialect) && Enum.IsDefined(dialect)
            ? dialect
            : throw script.SyntaxError(
                name.Index, $"The dialect must be {Wording.List(Enum.GetNames<DatabaseProvider>(), "or")}.");
    }

    private static (DatabaseProvider, string)? ClueAt(SqlCursor cursor, SqlToken previous)
    {
        var (token, next, written) = (cursor.Peek(), cursor.Peek(1), cursor.Sql.Text[cursor.Peek().Start]);
        var startsStatement = previous.Kind is SqlTokenKind.End or SqlTokenKind.Directive || previous.Is(";");
        return token switch
        {
            { Kind: SqlTokenKind.Directive } when written == '\\' => (DatabaseProvider.PostgreSql, "psql"),
            { Kind: SqlTokenKind.Directive } when written == '.' => (DatabaseProvider.Sqlite, "sqlite3"),
            { Kind: SqlTokenKind.Directive } => (DatabaseProvider.SqlServer, "sqlcmd"),
            { Kind: SqlTokenKind.String } when written == '$' => (DatabaseProvider.PostgreSql, "dollar quote"),
            { Kind: SqlTokenKind.QuotedName } when written == '`' => (DatabaseProvider.Sqlite, "backquote"),
            { Kind: SqlTokenKind.QuotedName, Text: "" } => (DatabaseProvider.PostgreSql, "array"),
            { IsName: true, Text: "dbo" or "DBO" } when next.Is(".") => (DatabaseProvider.SqlServer, "dbo"),
            { IsName: true, Text: "public" or "pg_catalog" } when next.Is(".") =>
                (DatabaseProvider.PostgreSql, "public"),
            _ when cursor.At("$ (") || (startsStatement && token.IsOneOf("IF DECLARE EXEC PRINT USE")) =>
                (DatabaseProvider.SqlServer, token.Text),
            _ when startsStatement && token.IsOneOf("COPY DO") => (DatabaseProvider.PostgreSql, token.Text),
            _ when startsStatement && token.Is("PRAGMA") => (DatabaseProvider.Sqlite, "pragma"),
            _ when !startsStatement && token.IsOneOf("CREATE ALTER DROP") && next.Is("TABLE") =>
                (DatabaseProvider.SqlServer, "no semicolon"),
            _ => null,
        };
    }

    private void Search(SqlCursor cursor, Operation operation)
    {
        for (var previous = default(SqlToken); !cursor.AtEnd; previous = cursor.Next())
        {
            operation.ThrowIfStopped();
            if (ClueAt(cursor, previous) is { } clue)
            {
                _found.Add(clue);
            }

            _found.UnionWith(PhrasesByFirstWord[cursor.Peek().Text].Where(known => cursor.At(known.Phrase)));
            var mayStartColumn = previous.IsOneOf("( , ADD COLUMN") && cursor.Peek().IsName;
            if (mayStartColumn && cursor.Peek(1) is { Kind: SqlTokenKind.Word } type)
            {
                var owners = Known.Where(known => type.IsOneOf(known.Words.Types));
                _found.UnionWith(owners.Select(known => (known.Dialect, "type")));
            }

            MayBeSqlite &= !(cursor.At("ADD CONSTRAINT")
                || cursor.At("DROP CONSTRAINT")
                || cursor.At("ADD PRIMARY")
                || cursor.At("CREATE SCHEMA"));
        }
    }

    /// <summary>What only one dialect has.</summary>
    /// <param name="Types">Their names, with spaces between them.</param>
    private sealed record OwnWords(string[] Phrases, string Types);
}
