using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// Finds a query's columns from its text, in any dialect. A column has a type only where it is a table's column or a
/// cast. One whose name the text does not show has an empty name.
/// </summary>
internal sealed class QueryColumns(SchemaDraft draft)
{
    private const string EndOfSelect = "WHERE GROUP HAVING WINDOW ORDER LIMIT UNION INTERSECT EXCEPT OPTION ;";
    private const string NotAliases =
        "ON USING JOIN INNER LEFT RIGHT FULL CROSS OUTER NATURAL WITH APPLY LATERAL ONLY PIVOT UNPIVOT FOR "
        + "TABLESAMPLE INDEXED NOT";

    private readonly HashSet<string> _commonTables = new(draft.Names);
    private readonly List<(string Alias, DraftTable? Table)> _sources = [];

    public static List<DraftColumn> Of(SqlCursor query, SchemaDraft draft) => new QueryColumns(draft).ReadQuery(query);

    private static bool IsPlainName(SqlCursor expression) =>
        expression.Rest.Count % 2 == 1
        && expression.Rest.Index().All(token => token.Index % 2 == 0 ? token.Item.IsName : token.Item.Is("."));

    private static string CastType(SqlCursor expression)
    {
        var isCall = expression.Peek().IsOneOf("CAST TRY_CAST CONVERT TRY_CONVERT") && expression.Peek(1).Is("(");
        var typeComesFirst = expression.Peek().IsOneOf("CONVERT TRY_CONVERT") && expression.Sql.Dialect.IsTransactSql;
        do
        {
            expression.Skip();
        }
        while (expression.Accept("."));
        var arguments = isCall ? expression.Group() : null;
        if (arguments is not null && expression.AtEnd)
        {
            var first = arguments.Until(typeComesFirst ? "," : "AS");
            return typeComesFirst ? TableBody.ReadType(first)
                : arguments.Accept("AS") ? TableBody.ReadType(arguments)
                : "";
        }

        var isCast = expression.Accept("::")
            && !expression.Rest.Any(token => token.Kind == SqlTokenKind.Symbol && !token.IsOneOf("( , )"));
        return isCast ? TableBody.ReadType(expression) : "";
    }

    private List<DraftColumn> ReadQuery(SqlCursor query)
    {
        for (var depth = 0; query.At("("); query = query.Group())
        {
            Limit.Nesting.Check(++depth, query.Location);
        }

        if (query.Accept("TABLE"))
        {
            return [.. AllOf(draft.Find(query.QualifiedName()))];
        }

        _commonTables.UnionWith(query.Until("SELECT").Rest.Where(token => token.IsName).Select(token => token.Text));
        query.Accept("SELECT");
        query.AcceptAny("ALL");
        if (query.AcceptAny("DISTINCT ON", "DISTINCT TOP", "TOP"))
        {
            query.Skip();
        }

        query.AcceptAny("DISTINCT", "PERCENT WITH TIES", "PERCENT", "WITH TIES");
        var items = query.Until("FROM INTO " + EndOfSelect).Items();
        query.Until("FROM " + EndOfSelect);
        if (query.Accept("FROM"))
        {
            ReadSources(query.Until(EndOfSelect));
        }

        // The branches of a UNION may differ in type, and the server then picks the wider.
        var isCompound = query.Has("UNION") || query.Has("INTERSECT") || query.Has("EXCEPT");
        return [.. items.SelectMany(ColumnsOf)
            .Select(column => isCompound ? DraftColumn.Computed(column.Name) : column)];
    }

    private void ReadSources(SqlCursor from)
    {
        for (var atSource = true; !from.AtEnd;)
        {
            if (atSource && from.At("(") && !from.Peek(1).IsOneOf("SELECT WITH VALUES"))
            {
                from.Next();
            }
            else if (atSource && from.Peek().IsName && !from.Peek().IsOneOf(NotAliases) && !from.Peek(2).Is("."))
            {
                var name =
                    from.Peek(1).Is(".") && from.Peek(2).IsName ? from.QualifiedName() : new QualifiedName(from.Name());
                var isTable = !from.At("(") && !(name.Parts.Count == 1 && _commonTables.Contains(name.Last));
                from.Accept("AS");
                var alias = from.Peek().IsName && !from.Peek().IsOneOf(NotAliases) ? from.Name() : name.Last;
                _sources.Add((alias, isTable && !from.At("(") ? draft.Find(name) : null));
                atSource = false;
            }
            else
            {
                var isDerived = (atSource && from.At("(")) || from.Peek().IsOneOf("PIVOT UNPIVOT");
                _sources.AddRange(isDerived ? [("", null)] : []);
                atSource = from.Peek().IsOneOf(", JOIN APPLY");
                from.Skip();
            }
        }
    }

    private IEnumerable<DraftColumn> ColumnsOf(SqlCursor item)
    {
        if (item.Rest is [.., { Kind: SqlTokenKind.Symbol, Text: "*" }])
        {
            var tables = TablesCalled(item.Rest.Count == 3 && item.Peek().IsName ? item.Name() : null);
            return tables.DefaultIfEmpty().SelectMany(AllOf);
        }

        var (alias, expression) = SplitAlias(item);
        if (!IsPlainName(expression))
        {
            // PostgreSQL names a cast after the column that it is of.
            var cast = expression.Copy();
            var operand = cast.TryQualifiedName()?.Last;
            var type = CastType(expression);
            return [DraftColumn.Computed(alias ?? (type != "" && cast.At("::") ? operand : null) ?? "", type)];
        }

        var name = expression.QualifiedName();
        var matches = TablesCalled(name.Parts.Count > 1 ? name.Parts[^2] : null)
            .Select(table => table?.FindColumn(name.Last)).OfType<DraftColumn>().ToArray();
        return [matches is [var only] ? only.Selected(alias ?? name.Last) : DraftColumn.Computed(alias ?? name.Last)];
    }

    private static IEnumerable<DraftColumn> AllOf(DraftTable? table) =>
    [
        .. (table?.Columns ?? []).Where(column => !column.IsHidden).Select(column => column.Selected(column.Name)),
        .. table is { MayHaveMoreColumns: false } ? [] : new[] { DraftColumn.Computed("") },
    ];

    /// <summary>The sources with this alias, or all of them, with null for each that is no known table.</summary>
    private IEnumerable<DraftTable?> TablesCalled(string? alias) =>
        _sources.Where(source => alias is null || draft.Names.Equals(source.Alias, alias))
            .Select(source => source.Table);

    private (string? Alias, SqlCursor Expression) SplitAlias(SqlCursor item)
    {
        if (draft.Dialect.IsTransactSql && item.Peek().IsName && item.Peek(1).Is("="))
        {
            var name = item.Name();
            item.Next();
            return (name, item);
        }

        if (item.Rest is not [.., var before, { IsName: true } last] || last.IsOneOf("END NULL")
            || (before.Kind == SqlTokenKind.Symbol && !before.Is(")")))
        {
            return (null, item);
        }

        var alias = new SqlCursor(item.Sql, item.Rest[^1..], last.End).Name();
        return (alias, new SqlCursor(item.Sql, item.Rest[..^(before.Is("AS") ? 2 : 1)], last.Start));
    }
}
