using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

// What follows FROM.
internal sealed partial class QueryReader
{
    private const string JoinWords = "JOIN APPLY NATURAL INNER CROSS OUTER FULL LEFT RIGHT";

    /// <summary>The servers' own tables, and temporary ones, which no schema lists.</summary>
    [GeneratedRegex(
        @"^((sys|pg_catalog|information_schema|temp|pg_temp)\.|(\w+\.)?(pg_|sqlite_|[#@]"
            + "|sys(objects|columns|indexes|types|users|logins|comments|constraints|databases|files|processes)$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unlisted { get; }

    /// <summary><c>LEFT</c> and <c>RIGHT</c> are functions too.</summary>
    private static bool AtNextSource(SqlCursor from) =>
        from.At(",") || from.Peek().IsOneOf("JOIN APPLY") || (from.Peek().IsOneOf(JoinWords) && !from.Peek(1).Is("("));

    private void ReadSources(SqlCursor from, NamesInScope scope, ExpressionReader conditions)
    {
        Limit.Nesting.Check(++_depth, from.Location);
        while (!from.AtEnd)
        {
            var joined = ReadUntil(from, AtNextSource);
            ReadSource(joined.Until("ON USING"), scope, conditions);
            while (joined.AcceptAny("ON", "USING"))
            {
                conditions.TryRead(joined.Until("ON"));
            }

            from.Until(", JOIN APPLY");
            from.Next();
        }

        _depth--;
    }

    private void ReadSource(SqlCursor source, NamesInScope scope, ExpressionReader conditions)
    {
        source.AcceptAny("LATERAL", "ONLY");
        var (alias, columns) = ((string?)null, (IReadOnlyList<string>?)null);
        if (source.At("("))
        {
            var inner = source.Group();
            if (!ExpressionReader.IsQuery(inner) && inner.Has("JOIN"))
            {
                ReadSources(inner, scope, conditions);
                columns = source.AtEnd ? [] : null;
            }
            else
            {
                columns = ReadQuery(inner, scope);
            }
        }
        else if (source.Peek().IsName && WrittenName.Read(source) is var name && !source.Peek().IsOneOf("( ."))
        {
            (alias, columns) = (name.Last.Text, ColumnsOf(name, scope));
        }

        source.Accept("FOR SYSTEM_TIME ALL");
        if (source.Accept("AS") || (source.Peek().IsName && !source.At("WITH (")))
        {
            alias = source.Next().Text;
        }

        // These are T-SQL's hints, or names for the columns.
        source.Accept("WITH");
        columns = source.At("(") ? Renamed(columns, NamesAmong(source.Group())) : columns;
        scope.AddSource(alias, source.AtEnd ? columns : null);
    }

    private IReadOnlyList<string>? ColumnsOf(WrittenName written, NamesInScope scope)
    {
        if (written.Parts is [var only] && scope.WithCommonTable(only.Text) is { } owner)
        {
            return owner.CommonTables[only.Text];
        }

        // A name of three parts may be another database's.
        var name = written.In(database.Dialect);
        if (name.Parts.Count > 2 || name.Resolve(database.Synonyms, synonym => synonym).Count > 0)
        {
            return null;
        }

        var tables = database.Resolve(name);
        Tables.AddRange(tables);
        MissingTables.AddRange(tables.Count == 0 && !Unlisted.IsMatch(written.ToString()) ? [written] : []);
        return tables.Count == 0 || tables.Any(table => table.MayHaveMoreColumns)
            ? null
            : [.. tables.SelectMany(table => table.Columns).Select(column => column.Name)];
    }
}
