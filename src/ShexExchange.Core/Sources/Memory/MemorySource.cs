using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>Rows that a script gave as objects, and the rules by which they find their tables.</summary>
/// <param name="Table">The table that all the rows belong to, if the user said so.</param>
/// <param name="IsPiped">Whether they replace other sources of their tables.</param>
internal sealed record MemorySource(
    IReadOnlyList<RowGroup> Groups, QualifiedName? Table, bool IsPiped, ReadingOptions Options)
    : ITableSource
{
    public string Description =>
        Wording.Count(Groups.Sum(group => (long)group.Rows.Count), IsPiped ? "piped row" : "row")
        + (Table is null ? "" : $" of {Table}");

    public ITableSource WithDefaults(ReadingOptions options) => this with { Options = Options.Over(options) };

    public IOpenSource Open(Operation operation) => Route(new RelationalSchema([]));

    public IOpenSource Route(RelationalSchema declared)
    {
        if (Table is not null)
        {
            return new FeedList([new MemoryFeed(IsPiped ? Resolve(Table, declared) : Table, Groups, IsPiped, Options)]);
        }

        var tables = Groups.GroupBy(group => TableOf(group, declared));
        return new FeedList([.. tables.Select(table => new MemoryFeed(table.Key, [.. table], IsPiped, Options))]);
    }

    /// <summary>
    /// A slip in <c>-Table</c> must not pass, or a stale file would be exported. Only a query can read an undeclared
    /// table.
    /// </summary>
    private static QualifiedName Resolve(QualifiedName name, RelationalSchema declared)
    {
        var meant = declared.Resolve(name);
        if (meant is [var only])
        {
            return only.QualifiedName;
        }

        if (meant.Count == 0 && MayBeUndeclared(name, declared))
        {
            return name;
        }

        var problem = meant.Count > 1
            ? $"could be {Wording.List(meant.Select(table => table.Name), "or")}."
            : "is not a table of the setting. "
                + Wording.DidYouMean(name.ToString(), declared.Tables.Select(table => table.Name));
        throw new ExchangeException(
            ErrorId.MissingTable, Wording.Printable($"-Table {name} {problem}".TrimEnd()), name.ToString());
    }

    private static bool MayBeUndeclared(QualifiedName name, RelationalSchema declared) =>
        declared.Tables.Count == 0 || declared.Tables.Any(table => table.MayRead(name));

    private static QualifiedName TableOf(RowGroup group, RelationalSchema declared)
    {
        var name = group.Shape.TableName is { } given ? QualifiedName.Parse(given) : null;
        if (name is not null
            && (declared.Find(name) is not null || group.Shape.GoesByName || MayBeUndeclared(name, declared)))
        {
            return declared.Find(name)?.QualifiedName ?? name;
        }

        // The best fit has the most of the row's columns, and then the fewest that the row lacks.
        var best = declared.Tables.GroupBy(table => (Shared: group.Names.CountOf(table.Columns), -table.Columns.Count))
            .Where(fit => fit.Key.Shared > 0).MaxBy(fit => fit.Key)?.ToArray() ?? [];
        if (best is [var only])
        {
            return only.QualifiedName;
        }

        var problem = best.Length > 1 ? $"fit {Wording.List(best.Select(table => table.Name))} equally well"
            : declared.Tables.Count > 0 ? "fit no table of the setting"
            : "have no table's name";
        throw new ExchangeException(
            ErrorId.MissingTable,
            Wording.Printable(
                $"Rows with the columns ({string.Join(", ", group.Names.All.Take(30))}) {problem}. "
                + "Give -Table to say which table they are."),
            Array.ConvertAll(best, table => table.Name));
    }
}
