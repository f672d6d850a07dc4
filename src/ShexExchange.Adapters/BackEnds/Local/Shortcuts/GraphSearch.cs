using System.Collections;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Ends a loop that only follows links from nodes to nodes, in linear time however long the chains are. DuckDB numbers
/// the nodes of each relation that the loop extends, and a breadth-first search runs here, over those numbers.
/// </summary>
/// <param name="plan">Makes a relation ready for the engine.</param>
internal sealed class GraphSearch(DuckDbEngine engine, Func<Relation, Relation> plan)
{
    private static readonly Field Number = new("#number", ValueKind.Integer);

    private readonly Dictionary<Named, Vertices> _vertices = [];

    /// <summary>
    /// The edges out of each vertex are a linked list, which starts at its entry in <see cref="_firstEdges"/>.
    /// </summary>
    private readonly List<(int Target, int Next)> _edges = [];
    private int[] _firstEdges = [];

    /// <inheritdoc cref="IBackEnd.Finish"/>
    public IReadOnlyList<Extend>? Finish(IReadOnlyList<Extend> loop, IReadOnlyDictionary<Named, Relation> sofar)
    {
        // What reads no growing relation was all added in the first round.
        var found = (
            from step in loop
            from part in Union.PartsOf(step.Rows)
            where HasName(part)
            select Link.In(part, step.Name)).ToList();
        if (found.Contains(null))
        {
            return null;
        }

        var links = found.OfType<Link>().ToList();
        NumberVertices(links);
        links.ForEach(ReadEdges);
        var reached = Search([.. _vertices.Keys.SelectMany(name => VerticesAmong(name, sofar[name]))]);
        return [.. _vertices.Keys.Select(name => new Extend(name, NodesAmong(_vertices[name], reached)))];
    }

    private static bool HasName(Relation rows) => rows is Named || rows.Children.Any(HasName);

    private void NumberVertices(List<Link> links)
    {
        var ends = links.Select(link => Tuple.Create(link.From, link.Rows.Project(link.From.Fields)))
            .Concat(links.Select(link => Tuple.Create(link.To, link.Rows.Project(link.Targets))));
        var count = 0;
        foreach (var nodes in ends.GroupBy(end => end.Item1, end => end.Item2))
        {
            var numbered = engine.Store(plan(new Numbered(Union.Any(nodes).Distinct(), Number)));
            _vertices[nodes.Key] = new Vertices(numbered, count);
            count = checked(count + (int)engine.Count(numbered));
        }

        _firstEdges = new int[count];
        Array.Fill(_firstEdges, -1);
    }

    private void ReadEdges(Link link)
    {
        var (from, to) = (_vertices[link.From], _vertices[link.To]);
        var edges = new Select(
            [link.Rows, from.Numbered, to.Numbered],
            [
                .. link.From.Fields.Select(node => node.IsEqualTo(node.From(1))),
                .. link.Targets.Select(target => target.Value.IsEqualTo(target.Field.From(2))),
            ],
            [new Output("from", Number.From(1)), new Output("to", Number.From(2))]);
        foreach (var chunk in engine.Open(plan(edges)).Chunks())
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                ref var first = ref _firstEdges[from.First + chunk.Columns[0].Integer(row)];
                _edges.Add((to.First + (int)chunk.Columns[1].Integer(row), first));
                first = _edges.Count - 1;
            }
        }
    }

    private IEnumerable<int> VerticesAmong(Named name, Relation nodes)
    {
        var (numbered, first) = _vertices[name];
        return engine.Open(plan(numbered.Among(nodes).Project([Number]))).Chunks().SelectMany(chunk =>
            Enumerable.Range(0, chunk.Count).Select(row => first + (int)chunk.Columns[0].Integer(row)));
    }

    private BitArray Search(List<int> pending)
    {
        var reached = new BitArray(_firstEdges.Length);
        pending.ForEach(vertex => reached[vertex] = true);
        for (var i = 0; i < pending.Count; i++)
        {
            for (var edge = _firstEdges[pending[i]]; edge >= 0; edge = _edges[edge].Next)
            {
                if (!reached[_edges[edge].Target])
                {
                    reached[_edges[edge].Target] = true;
                    pending.Add(_edges[edge].Target);
                }
            }
        }

        return reached;
    }

    private Select NodesAmong(Vertices vertices, BitArray reached)
    {
        var all = Enumerable.Range(0, (int)engine.Count(vertices.Numbered));
        var numbers = all.Where(number => reached[vertices.First + number]).Select(number => (long)number);
        var keys = engine.Load(numbers, Number);
        return vertices.Numbered.Among(keys).Project(vertices.Numbered.Fields.SkipLast(1));
    }

    /// <param name="Numbered">Nodes, each with its <see cref="Number"/>.</param>
    /// <param name="First">The vertex of the node whose number is 0.</param>
    private sealed record Vertices(Stored Numbered, int First);

    /// <summary>Each row whose node is in <paramref name="From"/> puts its target in <paramref name="To"/>.</summary>
    private sealed record Link(Named From, Relation Rows, ValueList<Output> Targets, Named To)
    {
        /// <summary>Null if the rows that extend a relation have another form.</summary>
        public static Link? In(Relation part, Named to) =>
            part is Select { Inputs: [Semijoin { IsAnti: false, Keys: Named from } join], Filters: [] } select
            && !HasName(join.Input)
                ? new Link(from, join.Input, select.Outputs, to)
                : null;
    }
}
