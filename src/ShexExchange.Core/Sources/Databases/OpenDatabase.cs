using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>A database for the length of one cmdlet call: one connection, and one snapshot for all tables.</summary>
internal sealed class OpenDatabase : IOpenSource
{
    private readonly DatabaseSession _session;
    private readonly Catalog _catalog;
    private readonly RelationalSchema _tables;
    private readonly Dictionary<string, SourceRelation> _queries = [];
    private readonly Lock _keysLock = new();
    private RelationalSchema? _withKeys;

    private OpenDatabase(DatabaseSession session, Catalog catalog, RelationalSchema tables)
    {
        (_session, _catalog, _tables) = (session, catalog, tables);
        Tables = [.. tables.TablesAndViews.Select(FeedOf)];
    }

    public IReadOnlyList<TableFeed> Tables { get; }

    public SearchPath SearchPath => _tables.SearchPath;

    public string? WhyTablesMayBeMissing => _session.WhyTablesMayBeMissing;

    private DatabaseDriver Driver => _session.Driver;

    public static OpenDatabase Of(DatabaseSource source, Operation operation)
    {
        var session = new DatabaseSession(source, source.Connect());
        try
        {
            var catalog = new Catalog(source.Driver.CatalogOf(session), source.Driver.Dialect);
            session.Open(operation);
            session.Run("list the tables of", operation, catalog.ReadTables);
            return new OpenDatabase(session, catalog, catalog.Schema());
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public RelationalSchema ReadSchema(Operation operation)
    {
        lock (_keysLock)
        {
            if (_withKeys is null)
            {
                _session.Run("list the keys of", operation, _catalog.ReadConstraints);
                _withKeys = _catalog.Schema();
            }

            return _withKeys;
        }
    }

    public TableFeed Query(QualifiedName name, string sql)
    {
        var words = new QueryWords(sql);
        Table[] read = [.. _tables.TablesAndViews.Where(table => words.Mentions(table.QualifiedName.Last))];
        return new DatabaseFeed(_session, name, operation => Describe(name, sql, operation))
        {
            Concealment = new Concealment(read, words),
        };
    }

    public void Hold(IEnumerable<TableFeed> feeds, Operation operation)
    {
        var own = feeds.OfType<DatabaseFeed>().Where(feed => feed.Session == _session);
        if (own.Select(feed => feed.Relation(operation)).ToArray() is [_, ..] relations)
        {
            _session.Run("start reading", operation, () => Driver.Hold(_session, relations, operation));
        }
    }

    public void Dispose() => _session.Dispose();

    private SourceRelation Describe(QualifiedName name, string sql, Operation operation)
    {
        lock (_queries)
        {
            if (!_queries.TryGetValue(sql, out var relation))
            {
                var query = SourceQuery.Parse(name, sql, Driver.Dialect, operation);
                var alias = _queries.Count == 0 ? "shexexchange query" : $"shexexchange query {_queries.Count + 1}";
                _session.Run(
                    $"run the query of {name} on", operation, () => relation = Driver.Describe(_session, query, alias));
                _queries[sql] = relation = MayCollate(sql) ? relation! : WithDefaultCollations(relation!);
            }

            return relation!;
        }
    }

    /// <summary>No driver tells a result's collations. But one that is not exact must come from somewhere.</summary>
    private bool MayCollate(string sql) => new QueryWords(sql).Mentions("COLLATE")
        || _tables.TablesAndViews.SelectMany(table => table.Columns).Select(column => column.ColumnType)
            .Any(type => type.Collation is { IsExact: false } && type.Collation != DefaultCollationOf(type));

    private Collation? DefaultCollationOf(ColumnType type) => Driver.Dialect.TypeNamed(type.Name).Collation;

    private SourceRelation WithDefaultCollations(SourceRelation relation) => relation with
    {
        Columns =
        [
            .. from column in relation.Columns
               let collation = DefaultCollationOf(column.Type) is { IsExact: true } own ? own : column.Type.Collation
               select column with { Type = column.Type with { Collation = collation } },
        ],
    };

    private DatabaseFeed FeedOf(Table table) => new(_session, table.QualifiedName, _ => RelationOf(table))
    {
        Concealment = new Concealment([table]),
        OwnKey = operation => KeyOf(table, operation),
    };

    private SourceRelation RelationOf(Table table)
    {
        var name = string.Join('.', table.QualifiedName.Parts.Select(Driver.Quote));
        var columns = table.Columns.Select(own => new SourceColumn(own.Name, Driver.Quote(own.Name), own.ColumnType));
        return new SourceRelation(name, [.. columns]) { IsStored = !table.IsView && !table.HidesRows };
    }

    /// <summary>The columns of a key that every row has.</summary>
    private string[] KeyOf(Table table, Operation operation)
    {
        var keys = ReadSchema(operation).Find(table.QualifiedName)!.Keys;
        var whole = keys.FirstOrDefault(key => !key.Columns.Any(column => column.IsNullable));
        return [.. whole?.Columns.Select(column => column.Name) ?? []];
    }
}
