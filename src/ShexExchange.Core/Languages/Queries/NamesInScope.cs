using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// What a name can mean in one <c>SELECT</c>: its sources, its aliases, and those of the queries around it.
/// </summary>
internal sealed class NamesInScope(NamesInScope? outer)
{
    /// <summary>Columns that the servers give a table without listing them.</summary>
    private const string Implicit =
        "ROWID OID _ROWID_ CTID XMIN XMAX CMIN CMAX TABLEOID PHYSLOC IDENTITYCOL ROWGUIDCOL RANK";

    private readonly List<(string? Alias, IReadOnlyList<string>? Columns)> _sources = [];

    /// <summary>The columns of each common table, or null where they are not known.</summary>
    public Dictionary<string, IReadOnlyList<string>?> CommonTables { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that the items of the list have been given so far.</summary>
    public List<string> Aliases { get; } = [];

    private IEnumerable<NamesInScope> Outward => outer?.Outward.Prepend(this) ?? [this];

    /// <param name="columns">Null if they are not known. Any name may then be one.</param>
    public void AddSource(string? alias, IReadOnlyList<string>? columns) => _sources.Add((alias, columns));

    public NamesInScope? WithCommonTable(string name) =>
        Outward.FirstOrDefault(scope => scope.CommonTables.ContainsKey(name));

    /// <summary>What <c>*</c> or <c>alias.*</c> stands for. Null if that is not known.</summary>
    public IReadOnlyList<string>? Star(string? alias)
    {
        var sources = _sources.FindAll(source => alias is null || IsSame(source.Alias, alias));
        return sources.Count == 0 || sources.Exists(source => source.Columns is null)
            ? null
            : [.. sources.SelectMany(source => source.Columns!)];
    }

    /// <summary>True only if the name can mean nothing here.</summary>
    public bool Lacks(WrittenName name)
    {
        var column = name.Last.Text;
        if (name.Last.IsOneOf($"{Implicit} {QueryParser.SessionFunctions}") || column is ['@' or '#', ..])
        {
            return false;
        }

        var sources = Outward.SelectMany(scope => scope._sources).ToList();
        if (name.Parts is [.., var qualifier, _])
        {
            return sources.FindAll(source => IsSame(source.Alias, qualifier.Text)) is [_, ..] meant
                && meant.TrueForAll(source => IsWithout(source.Columns));
        }

        return sources.TrueForAll(source => IsWithout(source.Columns) && !IsSame(source.Alias, column))
            && Outward.All(scope => IsWithout(scope.Aliases));

        bool IsWithout(IReadOnlyList<string>? names) => names?.Any(each => IsSame(each, column)) == false;
    }

    private static bool IsSame(string? a, string b) => b.Equals(a, StringComparison.OrdinalIgnoreCase);
}
