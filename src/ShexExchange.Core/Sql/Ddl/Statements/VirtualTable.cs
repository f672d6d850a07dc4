namespace ShexExchange.Sql;

/// <summary>What a SQLite virtual table's definition says, where its module is one of those for search.</summary>
/// <param name="Columns">Empty where the module is not known.</param>
/// <param name="Suffixes">What the module adds to the table's name for each table that it keeps its data in.</param>
internal sealed record VirtualTable(IReadOnlyList<string> Columns, IReadOnlyList<string> Suffixes)
{
    /// <param name="definition">A <c>CREATE VIRTUAL TABLE</c>, from anywhere before its <c>USING</c>.</param>
    public static VirtualTable Read(SqlCursor definition)
    {
        definition.Until("USING");
        definition.Expect("USING");
        string[] suffixes = definition.Name().ToUpperInvariant() switch
        {
            "FTS3" or "FTS4" => ["content", "segments", "segdir", "docsize", "stat"],
            "FTS5" => ["content", "data", "idx", "docsize", "config"],
            "RTREE" or "RTREE_I32" or "GEOPOLY" => ["node", "parent", "rowid"],
            _ => [],
        };
        var arguments = suffixes.Length > 0 && definition.At("(") ? definition.Group().Items() : [];
        var columns = arguments.Where(argument => !argument.Has("=") && !argument.At("tokenize"))
            .Select(argument => argument.Peek(argument.At("+") ? 1 : 0).Text);

        // With this option the text is in a table of the user's, which may have any name.
        var ownsContent = !arguments.Exists(argument => argument.At("content ="));
        return new VirtualTable([.. columns], [.. suffixes.Where(suffix => ownsContent || suffix != "content")]);
    }

    public IEnumerable<string> ShadowsOf(string table) => Suffixes.Select(suffix => $"{table}_{suffix}");
}
