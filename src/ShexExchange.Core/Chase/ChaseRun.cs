using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>One chase, checked and planned in full. A file and a graph in memory are its two ends.</summary>
internal sealed class ChaseRun
{
    private ChaseRun(ChasePlan plan, Invention invention) => (Plan, Invention) = (plan, invention);

    public ChasePlan Plan { get; }

    public Invention Invention { get; }

    public static ChaseSummary ToFile(
        ExchangeSetting setting, RelationalInstance instance, ChaseOptions options, string path, RdfFormat format, bool sort, Operation operation)
    {
        // The file is opened first, so that a target that cannot be written is known before the work is done.
        ChaseSummary? summary = null;
        OutputFile.Write(path, operation, stream => summary = With(setting, instance, options, operation, run =>
        {
            var writer = RdfWriter.Create(format, stream, setting.Prefixes);
            using var sorter = sort ? new SortingSink(writer, options.Engine, operation) : null;
            var (triples, nulls) = run.Write(sorter ?? writer, format.HasNamedGraphs());
            return new ChaseSummary(path, triples, nulls, run.Invention);
        }));
        return summary!;
    }

    public static ChasedGraph ToGraph(ExchangeSetting setting, RelationalInstance instance, ChaseOptions options, Operation operation) =>
        With(setting, instance, options, operation, run => new GraphCollector(run, options.Engine.MemoryLimit).Collect());

    /// <summary>Reads and verifies the data, and fails if it has no solution. The run is good until <paramref name="use"/> returns.</summary>
    public static T With<T>(ExchangeSetting setting, RelationalInstance instance, ChaseOptions options, Operation operation, Func<ChaseRun, T> use)
    {
        using var engine = Adapter.Load<IEngineProvider>().Open(options.Engine, operation);
        IReadOnlyList<LoadedTable> tables;
        Facts written;
        ServerJoins joins;
        using (var sources = instance.Open(setting.RelationalSchema, operation))
        {
            setting = new InstanceFit(sources, options.Engine, operation).Apply(setting);
            (written, joins) = (setting.Facts, new ServerJoins(sources, operation));
            setting = joins.Apply(setting);
            tables = new SourceLoader(setting.RelationalSchema, sources, options.Engine, operation).Load(engine, setting.Parts.UsedColumns());
        }

        operation.Report("Verifying keys");
        var keys = new KeyCheck(engine);
        tables = [.. tables.Select(keys.Verify)];
        if (!keys.Report.Passed)
        {
            throw keys.Report.AsError();
        }

        new NearMisses(engine, tables, operation).WarnOf(written, joins.WasLeftToServer);
        operation.Report("Checking the data against the shapes");
        var plan = new ChasePlan(setting, tables, engine, operation);
        return use(new ChaseRun(plan, new Invention(plan, options)));
    }

    /// <param name="withGraphs">False to write the union of all graphs.</param>
    public (long Triples, long Nulls) Write(ITripleSink sink, bool withGraphs, AdditionListener? listener = null)
    {
        var operation = Plan.Operation;
        if (!withGraphs && Plan.Triples.Any(fact => fact.Graph is not null))
        {
            operation.Warn("This format has no named graphs, so their triples were written as one graph. N-Quads and TriG keep them apart.");
        }

        if (Plan.Setting.RuleCount == 0)
        {
            operation.Warn("The setting has no rules, so the graph is empty.");
        }

        var count = 0L;
        new ScanPlanner(Plan, withGraphs).Plan().ForEach(new TriplePump(Plan.Engine, Send).Run);
        using var nulls = new NullWriter(Invention, Plan.Engine, Send, listener);
        nulls.WriteAll();
        sink.Complete();
        Invention.Warn(nulls.NullCount);
        return (count, nulls.NullCount);

        void Send(TripleBatch batch)
        {
            operation.ThrowIfStopped();
            sink.Write(batch);
            operation.Report($"Made {Wording.Count(count += batch.Count, "triple")}");
        }
    }
}
