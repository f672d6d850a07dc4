using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Holds the tables and columns that a query names against a database, as after a migration.</summary>
internal static class QueryNames
{
    /// <summary>Reports each missing column as a mistake, and returns the missing tables.</summary>
    public static List<QueryDoubt> Check(Table query, RelationalSchema database, Diagnostics diagnostics)
    {
        var names = new MissingNames(database);
        names.Search(QueryParser.Parse(query.Query!, SourceDialect.Of(database.Dialect)), outer: null);
        var columns = names.TablesFound.SelectMany(table => table.Columns).Select(column => column.Name);
        foreach (var name in names.Columns.DistinctBy(name => name.Last.Text))
        {
            diagnostics.Add(
                ErrorId.MissingColumn,
                query.Location,
                Wording.Printable($"The query of {query} reads `{name}`, but the database has no such column."),
                Wording.DidYouMean(name.Last.Text, columns));
        }

        var tables = database.TablesAndViews.Select(table => table.QualifiedName.Last);
        return
        [
            .. from name in names.Tables.DistinctBy(name => name.ToString())
               let message = $"The query of {query} reads {name}, but the database has no such table."
               let hint = Wording.DidYouMean(name.Last.Text, tables) ?? "Mend the query, or the database."
               select new QueryDoubt(query.Location, message, hint, IsFatal: true),
        ];
    }

    /// <summary>The tables that any word of the query may mean.</summary>
    public static IEnumerable<Table> TablesNamedIn(string sql, RelationalSchema database)
    {
        try
        {
            var names = SqlText.Of(sql, UnstatedDialect.Instance).Tokens().Where(token => token.IsName);
            return [.. names.SelectMany(name => database.Resolve(new QualifiedName(name.Text)))];
        }
        catch (ExchangeException)
        {
            return [];
        }
    }
}
