using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Reports the tables and columns that a query names and a database lacks, as after a migration.</summary>
internal static class QueryNames
{
    /// <summary>Reports each missing column as a mistake, and returns the missing tables.</summary>
    public static List<QueryDoubt> Check(Table query, RelationalSchema database, Diagnostics diagnostics)
    {
        if (Read(query.Query!, database) is not { } names)
        {
            return [];
        }

        var columns = names.Tables.SelectMany(table => table.Columns).Select(column => column.Name);
        foreach (var name in names.MissingColumns.DistinctBy(name => name.Last.Text))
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
            .. from name in names.MissingTables.DistinctBy(name => name.ToString())
               let message = $"The query of {query} reads {name}, but the database has no such table."
               let hint = Wording.DidYouMean(name.Last.Text, tables) ?? "Mend the query, or the database."
               select new QueryDoubt(query.Location, message, hint, IsFatal: true),
        ];
    }

    /// <summary>Null for a text that is not SQL as far as we can tell, which only the database can fault.</summary>
    private static QueryReader? Read(string sql, RelationalSchema database)
    {
        try
        {
            var reader = new QueryReader(database);
            reader.ReadQuery(SqlCursor.Over(SqlText.Of(sql, SourceDialect.Of(database.Dialect))));
            return reader;
        }
        catch (ExchangeException)
        {
            return null;
        }
    }
}
