using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Collections;
using ShexExchange.Compiling;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shapes;
using ShexExchange.Shex;

namespace ShexExchange.Execution;

/// <summary>Gathers a chase into a graph in memory, with its typing.</summary>
/// <param name="memoryLimit">Null for half of the machine's memory.</param>
internal sealed class GraphCollector(ChaseRun run, long? memoryLimit) : ITripleSink
{
    private readonly GraphBuilder _builder = new();
    private readonly Limit _size = new(
        memoryLimit ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2),
        "bytes for a graph in memory",
        "Give -OutFile, which streams a graph of any size to disk, or raise -MemoryLimit.");

    public static ChasedGraph Run(
        ExchangeSetting setting, RelationalInstance instance, ChaseOptions options, Operation operation)
    {
        using var files = new OutputBatch(Overwrite.UnlessReadOnly, operation);
        var rejected = RejectReport.In(files, options.RejectPath);
        var graph = ChaseRun.With(setting, instance, options, operation, run =>
            new GraphCollector(run, options.Engine.MemoryLimit).Collect(rejected));
        files.Commit();
        return graph;
    }

    public ChasedGraph Collect(RejectReport rejected)
    {
        var outcome = run.Write(this, rejected);
        var typed = new Dictionary<TargetShape, List<int>>();
        foreach (var members in run.Chase.Memberships.Where(members => members.Shape.Label is not null))
        {
            AddNodes(members, typed.GetOrAdd(members.Shape));
        }

        var shapes = new ShapeSet(typed.Keys.Where(shape => typed[shape].Count > 0));
        var typing = new Typing([.. shapes.Select(shape => new TypedNodes(shape.Label!, typed[shape]))]);
        return new ChasedGraph(_builder.Build(run.Setting.Prefixes), run.Setting.ShexSchema, typing, outcome);
    }

    public void Write(TripleBatch batch)
    {
        _builder.Write(batch);
        _size.Check(_builder.Bytes, run.Setting);
    }

    public void Complete() => _builder.Complete();

    /// <summary>
    /// A back end spells terms only in triples, so each node comes as the subject of one that is not kept.
    /// </summary>
    private void AddNodes(Membership members, List<int> ids)
    {
        var filler = TermTemplate.Of(RdfTerm.Iri(""));
        run.Runner.Write(new Emit(members.Rows, [new TripleTemplate([members.Node, filler, filler], [])]), batch =>
        {
            for (var triple = 0; triple < batch.Count; triple++)
            {
                ids.Add(_builder.Intern(batch.Subject(triple)));
            }
        });
    }
}
