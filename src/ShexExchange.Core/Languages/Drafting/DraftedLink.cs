using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>A foreign key, as a link between the nodes of a first setting.</summary>
/// <param name="Referenced">The parent's columns, in the order of <paramref name="Columns"/>.</param>
/// <param name="IsTrusted">Whether the database vouches that each row has its parent.</param>
internal sealed record DraftedLink(
    IReadOnlyList<Column> Columns, TableNode Parent, List<Column> Referenced, bool IsTrusted)
{
    /// <summary>
    /// Whether the parent's node can be made from the row itself. Otherwise the parent's row is needed: it may be
    /// missing, spell the value in another way, or be named by another key.
    /// </summary>
    public bool IsDirect =>
        IsTrusted && Parent.Identity.All(Referenced.Contains) && Columns.Zip(Referenced, KeepsText).All(keeps => keeps);

    /// <summary>
    /// The links of a table. Each foreign key that gives none, or gives less than it says, gets a warning.
    /// </summary>
    public static List<DraftedLink> Of(
        Table table, IReadOnlyDictionary<QualifiedName, TableNode> nodes, Action<string> warn)
    {
        var links = new List<DraftedLink>();
        foreach (var key in table.ForeignKeys.Concat(table.UntrustedForeignKeys).DistinctBy(key => key.ToString()))
        {
            var parent = nodes.GetValueOrDefault(key.Parent);
            List<Column> referenced =
                [.. key.ReferencedColumns.Select(name => parent?.Table.FindColumn(name)).OfType<Column>()];
            if (parent is null || referenced.Count < key.Columns.Count
                || !parent.Table.Keys.Any(unique => unique.Columns.All(referenced.Contains)))
            {
                var reason = parent is null ? "is not in this setting" : "has no key there that can be relied on";
                warn($"{key} on {table} gives no link, since {key.Parent} {reason}. "
                    + "Its values are exported as they are.");
                continue;
            }

            links.Add(new DraftedLink(key.Columns, parent, referenced, IsTrusted: table.ForeignKeys.Contains(key)));
            if (!links[^1].IsTrusted)
            {
                warn($"The database does not vouch for {key} on {table}, so its link is optional: a row with no parent "
                    + "gets none. For the reason, see the table's IgnoredConstraints in Get-RelationalSchema.");
            }
        }

        return links;
    }

    /// <summary>The conditions that join a row to its parent's.</summary>
    public IEnumerable<string> Conditions(string row, string parentRow) => Columns.Zip(
        Referenced,
        (own, theirs) => $"{row}.{own} {(KeepsText(own, theirs) ? "=" : "REFERENCES")} {parentRow}.{theirs}");

    /// <summary>That must show in the types' names too, since they are all that the setting keeps.</summary>
    private static bool KeepsText(Column own, Column theirs)
    {
        var test = new ServerEquality(own.ColumnType, theirs.ColumnType, IsReference: true);
        var asDeclared = new ServerEquality(test.Left with { Collation = null }, test.Right with { Collation = null });
        return own.Kind == theirs.Kind && test.IsExact && asDeclared.IsExact;
    }
}
