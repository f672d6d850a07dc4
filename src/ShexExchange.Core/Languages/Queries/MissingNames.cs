using System.Diagnostics;
using System.Text.RegularExpressions;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Finds the tables and columns that a query names and a database lacks. It lists a name only where that can mean
/// nothing else: whatever was not understood may supply any column. Each method that returns the names of columns gives
/// null where they are not known.
/// </summary>
internal sealed partial class MissingNames(RelationalSchema database)
{
    public List<Table> TablesFound { get; } = [];

    public List<WrittenName> Tables { get; } = [];

    public List<WrittenName> Columns { get; } = [];

    /// <summary>The servers' own tables, and temporary ones, which no schema lists.</summary>
    [GeneratedRegex(
        @"^((sys|pg_catalog|information_schema|temp|pg_temp)\.|(\w+\.)?(pg_|sqlite_|[#@]"
            + "|sys(objects|columns|indexes|types|users|logins|comments|constraints|databases|files|processes)$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unlisted { get; }

    public IReadOnlyList<string>? Search(QuerySyntax query, NamesInScope? outer) => query switch
    {
        WithQuery common => SearchWith(common, new NamesInScope(outer)),
        CompoundQuery compound => compound.Branches.Select(branch => Search(branch, outer)).ToArray()[0],
        SelectQuery select => SearchSelect(select, new NamesInScope(outer)),
        UnreadQuery => null,
        _ => throw new UnreachableException(),
    };

    /// <summary>A list of names may rename only the first columns, so the query's own still count.</summary>
    private static IReadOnlyList<string>? Renamed(IReadOnlyList<string>? columns, IEnumerable<SqlToken> names) =>
        columns is null ? null : [.. names.Select(name => name.Text), .. columns];

    /// <summary>A common table may read itself or a later one, so all their names are known from the start.</summary>
    private IReadOnlyList<string>? SearchWith(WithQuery query, NamesInScope scope)
    {
        foreach (var table in query.Tables)
        {
            scope.CommonTables[table.Name.Text] = null;
        }

        foreach (var table in query.Tables)
        {
            scope.CommonTables[table.Name.Text] = Renamed(Search(table.Query, scope), table.ColumnNames);
        }

        return Search(query.Body, scope);
    }

    private List<string>? SearchSelect(SelectQuery select, NamesInScope scope)
    {
        var conditions = AddSources(select.From, scope);
        var outputs = select.Items.Select(item => SearchItem(item, scope)).ToList();
        Search(
            [
                .. conditions, .. select.DistinctOn, .. select.Where, .. select.GroupBy, .. select.Having,
                .. select.Windows, .. select.Qualify, .. select.OrderBy,
            ],
            scope);
        return outputs.Contains(null) ? null : [.. outputs.SelectMany(columns => columns!)];
    }

    private IReadOnlyList<string>? SearchItem(SelectItem item, NamesInScope scope)
    {
        if (item is not ValueItem value)
        {
            return scope.Star(((StarItem)item).Source?.Last.Text);
        }

        Search([value.Value], scope);
        var isRead = value.Value is not UnreadExpression;
        var names = isRead && value.Alias is { } alias ? [alias.Text] : value.Words;
        scope.Aliases.AddRange(names);
        return isRead ? names : null;
    }

    private void Search(IEnumerable<SqlExpression> expressions, NamesInScope scope)
    {
        SqlExpression[] parts = [.. expressions.SelectMany(expression => expression.AllParts)];
        Columns.AddRange(parts.OfType<SqlColumn>().Select(column => column.Name).Where(scope.Lacks));
        foreach (var subquery in parts.OfType<SqlSubquery>())
        {
            Search(subquery.Query, scope);
        }
    }

    /// <returns>The joins' conditions, which in SQLite may name anything that the whole <c>SELECT</c> has.</returns>
    private List<SqlExpression> AddSources(IEnumerable<SqlJoin> joins, NamesInScope scope)
    {
        var conditions = new List<SqlExpression>();
        foreach (var join in joins)
        {
            var source = join.Source;
            conditions.AddRange(source is JoinedSource nested ? AddSources(nested.Joins, scope) : []);
            conditions.AddRange([.. join.On, .. join.Using]);
            var columns = Renamed(ColumnsOf(source, scope), source.ColumnNames);
            scope.AddSource(
                (source.Alias ?? (source as NamedSource)?.Name.Last)?.Text,
                source.Suffix is SourceSuffix.None or SourceSuffix.History ? columns : null);
        }

        return conditions;
    }

    private IReadOnlyList<string>? ColumnsOf(SqlSource source, NamesInScope scope) => source switch
    {
        NamedSource named => ColumnsOf(named.Name, scope),
        QuerySource derived => Search(derived.Query, scope),
        JoinedSource => source.Alias is null ? [] : null,
        UnreadSource => null,
        _ => throw new UnreachableException(),
    };

    private IReadOnlyList<string>? ColumnsOf(WrittenName written, NamesInScope scope)
    {
        if (written.Parts is [var only] && scope.WithCommonTable(only.Text) is { } owner)
        {
            return owner.CommonTables[only.Text];
        }

        // A name of three parts may be another database's.
        var name = written.In(SourceDialect.Of(database.Dialect));
        if (name.Parts.Count > 2 || name.Resolve(database.Synonyms, synonym => synonym).Count > 0)
        {
            return null;
        }

        var tables = database.Resolve(name);
        TablesFound.AddRange(tables);
        Tables.AddRange(tables.Count == 0 && !Unlisted.IsMatch(written.ToString()) ? [written] : []);
        return tables.Count == 0 || tables.Any(table => table.MayHaveMoreColumns)
            ? null
            : [.. tables.SelectMany(table => table.Columns).Select(column => column.Name)];
    }
}
