using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>
/// Finds a view's columns from its text, in any dialect. A column has a type only where it is a table's column or a cast.
/// A view has no keys, so a view that cannot be read costs no guarantee, and is left out.
/// </summary>
internal sealed class ViewDefinition
{
    private const string EndOfSelect = "WHERE GROUP HAVING WINDOW ORDER LIMIT UNION INTERSECT EXCEPT OPTION ;";
    private const string NotAliases =
        "ON USING JOIN INNER LEFT RIGHT FULL CROSS OUTER NATURAL WITH APPLY LATERAL ONLY PIVOT UNPIVOT FOR TABLESAMPLE INDEXED NOT";

    private readonly SchemaDraft _draft;
    private readonly HashSet<string> _commonTables;
    private readonly List<(string Alias, DraftTable? Table)> _sources = [];

    private ViewDefinition(SchemaDraft draft) => (_draft, _commonTables) = (draft, new(draft.Names));

    /// <param name="definition">What follows the view's name.</param>
    public static void Create(SchemaDraft draft, QualifiedName name, SqlCursor definition)
    {
        if (draft.Find(name) is { IsView: true } old)
        {
            draft.Drop(old);
        }

        var view = new DraftTable(name, draft.Names) { IsView = true, Location = definition.Location };
        var names = definition.At("(") ? definition.Group().Items().ConvertAll(item => item.Name()) : [];
        definition.Until("AS");
        definition.Expect("AS");
        view.Sources.AddRange(TablesNamedIn(definition, draft));
        var selected = new ViewDefinition(draft).ReadQuery(definition);
        var columns = names.Count == 0
            ? selected
            : [.. names.Select((column, i) => selected.Count == names.Count ? selected[i].Selected(column) : Computed(column))];
        view.Columns.AddRange(columns.Where(column => column.Name.Length > 0).DistinctBy(column => column.Name, draft.Names));
        draft.Add(view, view.Location);
    }

    /// <summary>A column may have the name of a table, so this may be more than the query reads.</summary>
    private static IEnumerable<DraftTable> TablesNamedIn(SqlCursor query, SchemaDraft draft)
    {
        for (var rest = query.Copy(); !rest.AtEnd; rest.Next())
        {
            var isQualified = rest.Peek(1).Is(".") && rest.Peek(2).IsName;
            var name = new SqlCursor(rest.Sql, rest.Rest[..(isQualified ? 3 : 1)], rest.Peek().End);
            if (rest.Peek().IsName && draft.Find(name.QualifiedName()) is { } table)
            {
                yield return table;
            }
        }
    }

    private static DraftColumn Computed(string name, string type = "") => new(name, type) { Collation = Collation.Unknown };

    private static bool IsPlainName(SqlCursor expression) =>
        expression.Rest.Count % 2 == 1 && expression.Rest.Index().All(token => token.Index % 2 == 0 ? token.Item.IsName : token.Item.Is("."));

    private static string CastType(SqlCursor expression)
    {
        var isCall = expression.Peek().IsOneOf("CAST TRY_CAST CONVERT TRY_CONVERT") && expression.Peek(1).Is("(");
        var typeComesFirst = expression.Peek().IsOneOf("CONVERT TRY_CONVERT") && expression.Sql.Dialect == DatabaseProvider.SqlServer;
        do
        {
            expression.Skip();
        }
        while (expression.Accept("."));
        var arguments = isCall ? expression.Group() : null;
        if (arguments is not null && expression.AtEnd)
        {
            var first = arguments.Until(typeComesFirst ? "," : "AS");
            return typeComesFirst ? TableBody.ReadType(first) : arguments.Accept("AS") ? TableBody.ReadType(arguments) : "";
        }

        var isCast = expression.Accept("::") && !expression.Rest.Any(token => token.Kind == SqlTokenKind.Symbol && !token.IsOneOf("( , )"));
        return isCast ? TableBody.ReadType(expression) : "";
    }

    private List<DraftColumn> ReadQuery(SqlCursor query)
    {
        for (var depth = 0; query.At("("); query = query.Group())
        {
            Limit.Nesting.Check(++depth, query.Location);
        }

        _commonTables.UnionWith(query.Until("SELECT").Rest.Where(token => token.IsName).Select(token => token.Text));
        query.Accept("SELECT");
        query.AcceptAny("ALL");
        if (query.AcceptAny("DISTINCT ON", "DISTINCT TOP", "TOP"))
        {
            query.Skip();
        }

        query.AcceptAny("DISTINCT", "PERCENT WITH TIES", "PERCENT", "WITH TIES");
        var items = query.Until("FROM " + EndOfSelect).Items();
        if (query.Accept("FROM"))
        {
            ReadSources(query.Until(EndOfSelect));
        }

        // The branches of a UNION may differ in type, and the server then picks the wider.
        var isCompound = query.Has("UNION") || query.Has("INTERSECT") || query.Has("EXCEPT");
        return [.. items.SelectMany(ColumnsOf).Select(column => isCompound ? Computed(column.Name) : column)];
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
                var name = from.Peek(1).Is(".") && from.Peek(2).IsName ? from.QualifiedName() : new QualifiedName(from.Name());
                var isTable = !from.At("(") && !(name.Parts.Count == 1 && _commonTables.Contains(name.Last));
                from.Accept("AS");
                var alias = from.Peek().IsName && !from.Peek().IsOneOf(NotAliases) ? from.Name() : name.Last;
                _sources.Add((alias, isTable && !from.At("(") ? _draft.Find(name) : null));
                atSource = false;
            }
            else
            {
                _sources.AddRange(atSource && from.At("(") ? [("", null)] : []);
                atSource = from.Peek().IsOneOf(", JOIN APPLY");
                from.Skip();
            }
        }
    }

    private IEnumerable<DraftColumn> ColumnsOf(SqlCursor item)
    {
        if (item.Rest is [.., { Kind: SqlTokenKind.Symbol, Text: "*" }])
        {
            return ColumnsIn(item.Rest.Count == 3 && item.Peek().IsName ? item.Name() : null).Select(column => column.Selected(column.Name));
        }

        var (alias, expression) = SplitAlias(item);
        if (!IsPlainName(expression))
        {
            return [Computed(alias ?? "", CastType(expression))];
        }

        var name = expression.QualifiedName();
        var matches = ColumnsIn(name.Parts.Count > 1 ? name.Parts[^2] : null).Where(column => _draft.Names.Equals(column.Name, name.Last)).ToArray();
        return [matches is [var only] ? only.Selected(alias ?? name.Last) : Computed(alias ?? name.Last)];
    }

    private IEnumerable<DraftColumn> ColumnsIn(string? alias) =>
        _sources.Where(source => alias is null || _draft.Names.Equals(source.Alias, alias)).SelectMany(source => source.Table?.Columns ?? []);

    private (string? Alias, SqlCursor Expression) SplitAlias(SqlCursor item)
    {
        if (_draft.Dialect == DatabaseProvider.SqlServer && item.Peek().IsName && item.Peek(1).Is("="))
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
