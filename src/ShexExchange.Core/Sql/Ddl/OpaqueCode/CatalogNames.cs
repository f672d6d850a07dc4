namespace ShexExchange.Sql;

/// <summary>Finds the queries of SQL Server's catalog that can give the names of only one sort of constraint.</summary>
internal static class CatalogNames
{
    /// <summary>The <see cref="Hole"/> for a query's column <c>name</c>, for each alias and for none.</summary>
    public static Dictionary<string, string> In(SqlCursor query)
    {
        var holes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        query.Until("FROM");
        for (var sorts = SortsIn(query.Copy()); !query.AtEnd; query.Until(", JOIN"))
        {
            query.Next();
            var parts = query.TryQualifiedName()?.Parts.Select(part => part.ToUpperInvariant()).ToArray();
            var table = query.Previous.Text;
            query.Accept("AS");
            var alias = query.Peek().Text;
            var hole = parts switch
            {
                [.., "SYS", "DEFAULT_CONSTRAINTS" or "CHECK_CONSTRAINTS"] => Hole.HarmlessName,
                [.., "SYS", "FOREIGN_KEYS"] => Hole.ForeignKeyName,
                [.., "SYS", "OBJECTS" or "ALL_OBJECTS"] or [.., "SYSOBJECTS"] =>
                    sorts.GetValueOrDefault(alias) ?? sorts.GetValueOrDefault(table) ?? sorts.GetValueOrDefault(""),
                _ => null,
            };
            if (hole is not null)
            {
                holes[""] = holes[table] = holes[alias] = hole;
            }
        }

        return holes;
    }

    /// <summary>The hole for each alias, or none, whose every row must pass a test like <c>xtype = 'D'</c>.</summary>
    private static Dictionary<string, string> SortsIn(SqlCursor query)
    {
        const string Before = "WHERE ON AND";
        var holes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (query.Has("OR") || query.Has("CASE"))
        {
            return holes;
        }

        // The condition of an outer join keeps no row out.
        var isOuter = query.Has("LEFT") || query.Has("RIGHT") || query.Has("FULL");
        for (query.Until(isOuter ? "WHERE" : Before); !query.AtEnd;)
        {
            query.Next();
            var test = query.Until(Before).Unwrapped();
            if (!test.Has("OR") && test.TryQualifiedName() is { } column
                && column.Last.ToUpperInvariant() is "TYPE" or "XTYPE"
                && HoleFor(ObjectSorts.CodesIn(test)) is { } hole)
            {
                holes[column.Parts.Count > 1 ? column.Parts[^2] : ""] = hole;
            }
        }

        return holes;
    }

    private static string? HoleFor(string[] codes) => codes switch
    {
        ["F"] => Hole.ForeignKeyName,
        [_, ..] when codes.All(code => code.TrimEnd().ToUpperInvariant() is "D" or "C") => Hole.HarmlessName,
        _ => null,
    };
}
