using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>
/// Finds the tables and columns that a query names and a database lacks, as after a migration. A name is reported only
/// where it can mean nothing else, since the query is sound wherever this is wrong.
/// </summary>
internal sealed class QueryNames(QueryOutline outline, RelationalSchema database)
{
    /// <summary>Columns that the servers give a table without listing them.</summary>
    private const string Implicit =
        "ROWID OID _ROWID_ CTID XMIN XMAX CMIN CMAX TABLEOID PHYSLOC IDENTITYCOL ROWGUIDCOL RANK";

    private static readonly string[] SystemSchemas = ["sys", "pg_catalog", "information_schema", "temp", "pg_temp"];
    private static readonly string[] SystemPrefixes = ["pg_", "sqlite_", "sys", "#", "@"];

    private readonly ILookup<string, int> _given =
        outline.Given.ToLookup(given => given.Name, given => given.From, StringComparer.OrdinalIgnoreCase);

    /// <summary>Reports each missing column as a mistake, and returns the missing tables.</summary>
    public static List<QueryDoubt> Check(Table query, RelationalSchema database, Diagnostics diagnostics)
    {
        if (Of(query.Query!, database) is not { } names)
        {
            return [];
        }

        var columns = names.KnownTables().SelectMany(table => table.Columns).Select(column => column.Name);
        foreach (var name in names.MissingColumns().DistinctBy(name => name.Last.Text))
        {
            diagnostics.Add(
                ErrorId.MissingColumn,
                query.Location,
                $"The query of {query} reads `{Wording.Printable(name.ToString())}`, but the database has no such column.",
                Wording.DidYouMean(name.Last.Text, columns));
        }

        var tables = database.TablesAndViews.Select(table => table.QualifiedName.Last);
        return
        [
            .. from name in names.MissingTables().DistinctBy(name => name.ToString())
               let message = $"The query of {query} reads {name}, but the database has no such table."
               let hint = Wording.DidYouMean(name.Last.Text, tables) ?? "Mend the query, or the database."
               select new QueryDoubt(query.Location, message, hint, IsFatal: true),
        ];
    }

    /// <summary>Null for a text that is not SQL as far as we can tell, which only the database can fault.</summary>
    private static QueryNames? Of(string sql, RelationalSchema database)
    {
        try
        {
            return new QueryNames(QueryOutline.Of(SqlCursor.Over(SqlText.Of(sql, null))), database);
        }
        catch (ExchangeException)
        {
            return null;
        }
    }

    private IEnumerable<Table> KnownTables() => outline.Tables.SelectMany(table => Resolve(table.Name));

    private IReadOnlyList<Table> Resolve(WrittenName name) => database.Resolve(name.In(database.Dialect));

    private bool IsCommonTable(WrittenName name) =>
        name.Parts.Count == 1 && outline.CommonTables.Contains(name.Last.Text);

    /// <summary>A name of three parts may be another database's.</summary>
    private IEnumerable<WrittenName> MissingTables() => outline.Tables.Select(table => table.Name).Where(name =>
        name.Parts.Count < 3 && !IsCommonTable(name) && Resolve(name).Count == 0
        && !(name.Parts.Count == 2 && SystemSchemas.Contains(name.Parts[0].Text, StringComparer.OrdinalIgnoreCase))
        && !SystemPrefixes.Any(start => name.Last.Text.StartsWith(start, StringComparison.OrdinalIgnoreCase)));

    private IEnumerable<WrittenName> MissingColumns() => outline.Values.Where(name =>
        name.Last is not { Kind: SqlTokenKind.Word, Text: ['@' or '#', ..] } && !name.Last.IsOneOf(Implicit)
        && (name.Parts.Count == 1 ? IsMissing(name.Last) : IsMissing(name.Parts[^2].Text, name.Last.Text)));

    private bool IsMissing(SqlToken column)
    {
        var knowsAll = !outline.HasOtherSources
            && outline.Tables.TrueForAll(table => IsCommonTable(table.Name) || Resolve(table.Name).Count > 0);
        return knowsAll
            && !_given[column.Text].Any(from => from <= column.Start)
            && !outline.Tables.Exists(table => IsSame(table.Name.Last.Text, column.Text))
            && !KnownTables().Any(table => Has(table, column.Text));
    }

    /// <summary>
    /// An alias is given once for each table that has it. If it is given more often, a subquery has it too.
    /// </summary>
    private bool IsMissing(string qualifier, string column)
    {
        var meant =
            outline.Tables.FindAll(table => IsSame(table.Alias, qualifier) || IsSame(table.Name.Last.Text, qualifier));
        return meant.Count > 0
            && _given[qualifier].Count(from => from == 0) <= meant.Count(table => IsSame(table.Alias, qualifier))
            && meant.TrueForAll(table => !IsCommonTable(table.Name) && Resolve(table.Name) is [_, ..] known
                && !known.Any(each => Has(each, column)))
            && !outline.Given.Exists(given => given.From == 0 && IsSame(given.Name, column));
    }

    private static bool Has(Table table, string column) => table.Columns.Any(own => IsSame(own.Name, column));

    private static bool IsSame(string? a, string b) => b.Equals(a, StringComparison.OrdinalIgnoreCase);
}
