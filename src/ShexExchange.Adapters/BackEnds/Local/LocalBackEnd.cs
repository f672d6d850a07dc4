using System.Runtime.ExceptionServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Compiling;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

internal sealed class LocalEngineProvider : ILocalEngine
{
    public IBackEnd Open(EngineOptions options, Operation operation) =>
        new LocalBackEnd(DuckDbEngine.Start(options, operation), operation);

    public TableFeed Query(Table table, IReadOnlyList<QueryInput> inputs, EngineOptions options) =>
        new QueryFeed(table, inputs, options);
}

/// <summary>
/// Runs a program in this process. Each relation goes through the shortcuts that are on, and then to DuckDB.
/// </summary>
internal sealed class LocalBackEnd(DuckDbEngine engine, Operation operation) : IBackEnd
{
    private readonly Dictionary<Table, LoadedTable> _tables = [];
    private readonly Dictionary<Source, Relation> _bound = [];

    private Rewriter Rewriter => field ??= new Rewriter(engine);

    private TriplePump Pump => field ??= new TriplePump();

    private EngineOptions Options => engine.Options;

    /// <summary>Several tables are read at a time.</summary>
    public void Load(IReadOnlyList<Source> sources, IReadOnlyList<TableFeed> feeds)
    {
        // Of several failures, the first table's is reported, whichever thread was quicker.
        var loaded = new LoadedTable[sources.Count];
        var failures = new ExceptionDispatchInfo?[sources.Count];
        var last = -1;
        Workers.Run(Math.Min(sources.Count, Environment.ProcessorCount), () =>
        {
            while (Array.TrueForAll(failures, failure => failure is null)
                && Interlocked.Increment(ref last) is var i && i < sources.Count)
            {
                try
                {
                    loaded[i] = LoadedTable.Read(sources[i], feeds[i], engine, operation);
                }
                catch (Exception error)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(error);
                }
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        foreach (var table in loaded)
        {
            _tables[table.Source.Table] = table;
            Rewriter.Learn(table.Pages, table.Seen);
        }
    }

    public IReadOnlySet<Separator> FindAbsent(IReadOnlyList<Separator> separators) =>
        Options.Uses(Shortcuts.Separators) ? separators.Where(IsAbsent).ToHashSet() : [];

    public Relation Keep(Relation rows)
    {
        var plan = Plan(rows);
        return IsCheap(plan) ? plan : Plan(engine.Store(plan));
    }

    public long Count(Relation rows) =>
        Options.Uses(Shortcuts.Rewrites) ? Rewriter.Count(Plan(rows)) : engine.Count(Plan(rows));

    public IEnumerable<Row> Read(Relation rows)
    {
        var fields = rows.Fields;
        foreach (var chunk in engine.Open(Plan(rows)).Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                yield return new Row(
                    fields, [.. fields.Select((field, i) => chunk.Columns[i].Read(row, field.IsInteger))]);
            }
        }
    }

    public void Emit(Emit step, Action<TripleBatch> write)
    {
        if (step.RepeatsWithin is { } key && Rewriter.IsKnownUnique(Plan(step.Rows.Project(key))))
        {
            step = step with { RepeatsWithin = null };
        }

        if (!Options.Uses(Shortcuts.DirectWriter))
        {
            SpelledTriples.Write(engine.Open(Plan(step.Spelled())), write);
            return;
        }

        foreach (var each in step.WithoutRepeats())
        {
            if (Plan(each.Rows) is not LiteralRows { Rows: [] } and var rows)
            {
                using var result = engine.Open(rows);
                Pump.Run(result, TripleWriter.For(each.Triples, rows), write);
            }
        }
    }

    public IReadOnlyList<Extend>? Finish(
        IReadOnlyList<Extend> loop, IReadOnlyDictionary<Named, Relation> sofar, int rounds) =>
        Options.Uses(Shortcuts.GraphSearch) && rounds >= Options.RoundsBeforeSearch
            ? new GraphSearch(engine, Plan).Finish(loop, sofar)
            : null;

    public TableFeed FeedOf(Table table) => _tables[table].Feed;

    public IReadOnlyDictionary<string, RowPlace> Locate(Table table, IEnumerable<string> rowIds) =>
        _tables[table].Locate(rowIds, engine);

    public void Dispose() => engine.Dispose();

    /// <summary>Whether reading it again costs about as little as reading a stored copy would.</summary>
    private static bool IsCheap(Relation plan) => plan switch
    {
        Leaf => true,
        Select select => select.Inputs.All(IsCheap) && select.Outputs.All(output => IsCheap(output.Value)),
        Union union => union.Inputs.All(IsCheap),
        _ => false,
    };

    private static bool IsCheap(Expression value) => value is Field or Constant or FunctionCall { Function: ToText };

    private bool IsAbsent(Separator separator)
    {
        var table = _tables[separator.Table];
        var column = table.Pages.Project([table.Source.FieldOf(separator.Column)]);
        return SeparatorSurvey.IsAbsent(separator.Character, column, engine);
    }

    /// <summary>The relation as the engine is to run it.</summary>
    private Relation Plan(Relation rows) =>
        Options.Uses(Shortcuts.Rewrites) ? Rewriter.Rewrite(Bind(rows)) : Bind(rows);

    private Relation Bind(Relation rows)
    {
        return rows is Source source ? _bound.GetOrAdd(source, RowsOf) : rows.Map(Bind);

        Relation RowsOf(Source source)
        {
            var cells = _tables[source.Table].Pages.Project(source.Fields);
            return Options.Uses(Shortcuts.Pages) || source.HasRowIds ? cells : engine.Store(cells);
        }
    }
}
