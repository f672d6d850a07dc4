using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// The tables that a mapping reads: those of the database where it is known, and otherwise ones made of the columns
/// that it names.
/// </summary>
internal sealed class MappedTables
{
    private readonly R2rmlMapping _mapping;
    private readonly RelationalSchema? _database;
    private readonly DatabaseProvider? _dialect;
    private readonly Diagnostics _diagnostics;
    private readonly Dictionary<LogicalTable, MappedRows> _rows = [];
    private readonly List<Table> _read = [];

    /// <summary>Each table that had to be given a key, with what became of it.</summary>
    private readonly Dictionary<Table, Table> _keyed = [];

    private MappedTables(R2rmlMapping mapping, Diagnostics diagnostics) =>
        (_mapping, _database, _dialect, _diagnostics) = (mapping, mapping.Tables, mapping.Dialect, diagnostics);

    public List<QueryDoubt> Doubts { get; } = [];

    private ILookup<LogicalTable, ColumnName> ColumnUses =>
        field ??= _mapping.ColumnUses.ToLookup(use => use.Table, use => use.Column);

    private HashSet<LogicalTable> NeedingKeys => field ??=
        [.. _mapping.TermMaps.Where(use => use.TermMap.IsNewForEachRow).Select(use => use.Table)];

    public MappedRows this[LogicalTable table] => _rows.GetValueOrDefault(table) ?? throw Diagnostics.AlreadyReported();

    /// <param name="unfolds">Whether a query that a rule's body can express is to become one.</param>
    public static MappedTables Of(R2rmlMapping mapping, Func<SimpleQuery, bool> unfolds, Diagnostics diagnostics)
    {
        var (tables, names) = (new MappedTables(mapping, diagnostics), new UniqueNames());
        foreach (var uses in tables.SameTables(mapping.Maps.Values.Select(map => map.Table).OfType<NamedTable>()))
        {
            names.Reserve(uses[0].Name.Last);
            diagnostics.Try(() => tables.Add(uses, tables.Read(tables.Keyed(tables.TableOf(uses), uses))));
        }

        var onQueries = mapping.Maps.Values.Where(map => map.Table is QueryTable);
        foreach (var maps in onQueries.GroupBy(map => ((QueryTable)map.Table).Sql))
        {
            QueryTable[] uses = [.. maps.Select(map => (QueryTable)map.Table)];
            var name = new QualifiedName(names.Take(maps.First().Name + "_query", "query"));
            tables.Add(uses, tables.RowsOf(uses, name, unfolds));
        }

        return tables;
    }

    /// <summary>Whether both were found, and are not the same rows.</summary>
    public bool AreApart(LogicalTable a, LogicalTable b) =>
        _rows.TryGetValue(a, out var first) && _rows.TryGetValue(b, out var second) && first.Heading != second.Heading;

    /// <summary>The tables that are read, then those that they refer to, which a witness needs rows in.</summary>
    public RelationalSchema Schema()
    {
        var tables = Closure.Of(
            _read.Select(Current),
            table => table.ForeignKeys.Select(key => _database!.Find(key.Parent)).OfType<Table>().Select(Current));
        return _database?.With(tables) ?? new RelationalSchema(tables);
    }

    /// <summary>
    /// Gathers the spellings of each table, which may differ in case or lack its qualifier. The fullest comes first.
    /// With no database to ask, a name in quotes and one without may be two tables, so they are kept apart.
    /// </summary>
    private IEnumerable<List<NamedTable>> SameTables(IEnumerable<NamedTable> uses)
    {
        foreach (var namesakes in uses.GroupBy(use => use.Name.Last, StringComparer.OrdinalIgnoreCase))
        {
            var tables = new List<List<NamedTable>>();
            foreach (var use in namesakes.OrderByDescending(use => (use.Name.Parts.Count, use.IsExact)))
            {
                var candidates = tables.Where(table => MayBeSame(table[0], use));
                if (use.Name.Resolve(candidates, table => table[0].Name) is [var same])
                {
                    same.Add(use);
                }
                else
                {
                    tables.Add([use]);
                }
            }

            foreach (var table in tables)
            {
                yield return table;
            }
        }
    }

    private bool MayBeSame(NamedTable a, NamedTable b) => _database is null
        ? NameOf(a).Last == NameOf(b).Last || !(a.IsExact || b.IsExact)
        : _database.Find(NameOf(a)) == _database.Find(NameOf(b));

    private QualifiedName NameOf(NamedTable use) =>
        new([.. use.Name.Parts.SkipLast(1), SqlNames.Meant(use.Name.Last, use.IsExact || use.IsFile, _dialect)]);

    private void Add(IEnumerable<LogicalTable> uses, MappedRows rows)
    {
        foreach (var use in uses)
        {
            _rows[use] = rows with { NullWords = use.NullWords };
        }
    }

    /// <summary>The table, with a key if one of its uses makes a node for each row.</summary>
    private Table Keyed(Table table, IEnumerable<LogicalTable> uses) =>
        uses.Any(NeedingKeys.Contains) ? _keyed[table] = table.WithRowKey() : table;

    private Table Current(Table table) => _keyed.GetValueOrDefault(table, table);

    private MappedRows Read(Table table)
    {
        _read.Add(table);
        return MappedRows.Of(table) with { Dialect = _dialect };
    }

    private Table TableOf(List<NamedTable> uses)
    {
        var (name, location) = (NameOf(uses[0]), uses[0].Location);
        var byOrigin = uses.Where(use => use.Origin is not null).DistinctBy(use => use.Origin).ToArray();
        if (byOrigin is [var first, var second, ..])
        {
            throw Mistakes.At(
                second.Location,
                $"This source and the other one on {first.Location.SeenFrom(second.Location)} "
                    + $"are both called {name}.",
                "Sources are matched by name, so rename one.");
        }

        var matches = _database?.Resolve(name) ?? [new Table(name, ColumnsNamedIn(uses)) { Location = location }];
        return matches is [var only] ? only : throw Diagnostics.Error(
            ErrorId.MissingTable,
            location,
            $"The database has {(matches.Count > 1 ? "more than one" : "no")} table {name}.",
            matches.Count > 1
                ? $"Qualify it: {Wording.List(matches.Select(table => table.Name), "or")}."
                : Wording.DidYouMean(name.Last, _database!.TablesAndViews.Select(table => table.QualifiedName.Last)));
    }

    private MappedRows RowsOf(QueryTable[] uses, QualifiedName name, Func<SimpleQuery, bool> unfolds)
    {
        var (sql, location) = uses[0];
        var named = new Table(name, ColumnsNamedIn(uses)) { Query = sql, Location = location };
        var result = _database is null ? null : QueryResult.Of(named, _database);
        var heading = result?.WithKeys() ?? named;
        if (_database is not null)
        {
            // Where the query runs on files, its tables must be read with the database's types.
            _read.AddRange(QueryNames.TablesNamedIn(sql, _database));
            Doubts.AddRange(QueryNames.Check(heading, _database, _diagnostics));
        }

        var keyed = Keyed(heading, uses);
        if (keyed != heading || result?.AsRule() is not { } simple || !unfolds(simple))
        {
            return Read(keyed);
        }

        Atom[] atoms = [.. simple.Body.Atoms.Select(atom => atom with { Table = Current(atom.Table) })];
        var body = new Body(atoms, simple.Body.Conditions);
        return new MappedRows(body, heading, simple.Outputs);
    }

    /// <summary>
    /// Names without quotes that differ only in case are one column. Beside a name in quotes they may be another, and
    /// only the source can tell.
    /// </summary>
    private Column[] ColumnsNamedIn(IEnumerable<LogicalTable> uses)
    {
        var names = uses.SelectMany(use => ColumnUses[use])
            .GroupBy(name => name.Text, StringComparer.OrdinalIgnoreCase)
            .SelectMany(spellings => spellings.Any(name => name.IsExact) ? spellings : spellings.Take(1))
            .Select(name => SqlNames.Meant(name.Text, name.IsExact, _dialect));
        return
        [
            .. names.Distinct().Select((name, index) => new Column(index, name, ColumnType.Auto, isNullable: true)),
        ];
    }
}
