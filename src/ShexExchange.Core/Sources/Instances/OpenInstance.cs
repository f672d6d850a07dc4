using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>An instance for the length of one cmdlet call. It decides which source supplies each table.</summary>
internal sealed class OpenInstance : IDisposable
{
    private readonly RelationalSchema _declared;
    private readonly List<(ITableSource Source, IOpenSource Open)> _sources = [];
    private readonly List<Supply> _supplies = [];
    private readonly HashSet<Supply> _replaced = [];
    private readonly Dictionary<Table, TableFeed> _derived = [];

    private OpenInstance(RelationalSchema declared) => _declared = declared;

    /// <summary>Every table of every source, declared or not, but for those that piped rows replace.</summary>
    public IReadOnlyList<TableFeed> Feeds => field ??= [.. _supplies.Except(_replaced).Select(supply => supply.Feed)];

    /// <summary>A file's name with dots in it is listed both under its last part and as a whole.</summary>
    private ILookup<string, Supply> ByLastName => field ??= (
        from supply in _supplies
        from name in new[] { supply.Feed.Name.Last, string.Join('.', supply.Feed.Name.Parts) }.Distinct()
        select (name, supply))
        .ToLookup(entry => entry.name, entry => entry.supply, StringComparer.OrdinalIgnoreCase);

    public static OpenInstance Of(IReadOnlyList<ITableSource> parts, RelationalSchema declared, Operation operation)
    {
        var instance = new OpenInstance(declared);
        try
        {
            foreach (var part in parts)
            {
                instance.Add(part, part is MemorySource rows ? rows.Route(declared) : part.Open(operation));
            }

            instance._supplies.FindAll(supply => supply.IsPiped).ForEach(piped => instance.Replace(piped, operation));
            return instance;
        }
        catch
        {
            instance.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The table's rows. Null if no source has them, or if they come from a query and there is no database to run it.
    /// </summary>
    public TableFeed? Find(Table table)
    {
        if (_derived.TryGetValue(table, out var derived))
        {
            return derived;
        }

        var supplies = SuppliesOf(table.QualifiedName);
        if (table.Query is { } query)
        {
            // A query may read a table of its own name, whose rows are then its input and not its result.
            var readsNamesake = table.MayRead(table.QualifiedName);
            supplies.RemoveAll(supply => supply.Feed is not TableRowsFeed && (readsNamesake || !supply.IsFileOrMemory));
            if (supplies.Count == 0)
            {
                supplies.AddRange(
                    from source in _sources
                    let feed = source.Open.Query(table.QualifiedName, query)
                    where feed is not null
                    select new Supply(source.Source, feed, isFileOrMemory: false));
            }
        }

        return supplies switch
        {
            [] => null,
            [var only] => only.Feed,
            _ => throw new ExchangeException(
                ErrorId.SourceFailed,
                Wording.Printable(
                    $"Table {table.Name} has {supplies.Count} sources: "
                    + $"{Wording.List(supplies.Select(supply => supply.ToString()))}. Give only one."),
                table.Name),
        };
    }

    /// <summary>
    /// Has one table read with these options where the user gave none. Call it before any feed is asked for.
    /// </summary>
    public void SetDefaults(QualifiedName table, ReadingOptions options) =>
        SuppliesOf(table).ForEach(supply => supply.Feed = supply.Feed.WithDefaults(options));

    /// <summary>Supplies a table that the module itself has added to a setting.</summary>
    public void Add(Table table, TableFeed feed) => _derived.Add(table, feed);

    /// <summary>The error for tables that are needed, and that <see cref="Find"/> did not find.</summary>
    public ExchangeException Missing(IEnumerable<Table> tables)
    {
        var missing = tables.ToArray();
        var (first, names) = (missing[0].QualifiedName, missing.Select(table => table.Name).ToArray());
        var unused = Feeds.Where(feed => _declared.Find(feed.Name) is null).ToArray();
        var near = Wording.Nearest(first.Last, unused.Select(feed => feed.Name.Last));
        var quotable = first.ToString().Replace("'", "''", StringComparison.Ordinal);
        string?[] sentences =
        [
            $"No source has {(names.Length == 1 ? "table" : "tables")} {Wording.List(names)}.",
            _sources.Count == 0
                ? "No -Instance was given."
                : $"Looked in {Wording.List(_sources.Select(source => source.Source.Description))}.",
            near is null ? null : $"Is {unused.First(feed => feed.Name.Last == near).Origin} meant for {first}?",
            .. _sources.Select(source => near is null ? source.Open.WhyTablesMayBeMissing : null),
            $"Add a file such as {TableFileName.Of(first)}.csv, or pipe the rows in with -Table.",
            $"If the table is empty, add @{{ '{quotable}' = @() }} to -Instance.",
        ];
        return new ExchangeException(
            ErrorId.MissingTable, Wording.Printable(string.Join(' ', sentences.OfType<string>())), names);
    }

    /// <summary>
    /// Tells each source which feeds are about to be read, so that it can show them all as of one moment.
    /// </summary>
    public void Hold(IReadOnlyList<TableFeed> feeds, Operation operation) =>
        _sources.ForEach(source => source.Open.Hold(feeds, operation));

    public void Dispose() => _sources.ForEach(source => source.Open.Dispose());

    /// <summary>The name that a source gives a table. In a file's name, a dot may be part of the table's own.</summary>
    private static QualifiedName NameOf(Supply supply, QualifiedName sought)
    {
        var name = supply.Feed.Name;
        var joined = string.Join('.', name.Parts);
        var isOnePart = name.Parts.Count > 1 && joined.Equals(sought.Last, StringComparison.OrdinalIgnoreCase);
        return isOnePart ? new QualifiedName(joined) : name;
    }

    private void Add(ITableSource source, IOpenSource open)
    {
        _sources.Add((source, open));
        _supplies.AddRange(open.Tables.Select(feed => new Supply(source, feed, isFileOrMemory: open is FeedList)));
    }

    /// <summary>
    /// Each source's best matches for the name, leaving out what may be meant for another declared table.
    /// </summary>
    private List<Supply> SuppliesOf(QualifiedName name)
    {
        var table = _declared.Find(name);
        var supplies = new List<Supply>();
        var candidates = ByLastName[name.Last].Where(IsForTable).Except(_replaced);
        foreach (var source in candidates.GroupBy(supply => supply.Source))
        {
            // A file is named in any case, so an exact match does not outrank the others.
            var path = _sources.First(each => each.Source == source.Key).Open.SearchPath;
            var best = path.Resolve(name, source, supply => NameOf(supply, name));
            supplies.AddRange(source.Where(supply => best.Any(match => IsAsGood(supply, match))));
        }

        return supplies;

        bool IsForTable(Supply supply) =>
            table is null
                || _declared.Resolve(NameOf(supply, name)).All(meant => meant == table || MayBeOne(meant, table));

        // A mapping that names "T" and t means one table, unless a source has both.
        static bool MayBeOne(Table a, Table b) =>
            IsSpelledAlike(a.QualifiedName, b.QualifiedName)
            && a.Columns.Concat(b.Columns).All(column => column.ColumnType.IsAuto);

        static bool IsAsGood(Supply supply, Supply best) =>
            supply == best || (supply.IsFileOrMemory && IsSpelledAlike(supply.Feed.Name, best.Feed.Name));

        static bool IsSpelledAlike(QualifiedName a, QualifiedName b) =>
            a.Parts.SequenceEqual(b.Parts, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>
    /// Piped rows replace the other sources of their table, so that a stale file is never exported in their place.
    /// </summary>
    private void Replace(Supply piped, Operation operation)
    {
        // With the best match gone, a looser one such as dbo.Bug.csv comes forward.
        while (SuppliesOf(piped.Feed.Name).Find(supply => !supply.IsPiped) is { } stale)
        {
            _replaced.Add(stale);
            if (piped.Source is MemorySource { Table: null })
            {
                operation.Warn(Wording.Printable(
                    $"Piped rows were taken for table {piped.Feed.Name}, in place of {stale}. "
                    + "Give -Table to say which table they are."));
            }
        }
    }

    /// <summary>One table of one source.</summary>
    private sealed class Supply(ITableSource source, TableFeed feed, bool isFileOrMemory)
    {
        public ITableSource Source => source;

        public TableFeed Feed { get; set; } = feed;

        public bool IsFileOrMemory => isFileOrMemory;

        public bool IsPiped => source is MemorySource { IsPiped: true };

        public override string ToString() =>
            source is FileSource ? Feed.Origin
            : isFileOrMemory ? source.Description
            : $"{Feed.Name} in {source.Description}";
    }
}
