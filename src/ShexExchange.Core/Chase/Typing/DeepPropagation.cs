using System.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Chase;

/// <summary>
/// Carries shapes along chains of any length in linear time. The engine numbers the nodes, and the search runs here over
/// numbers: a state is a node in a class.
/// </summary>
internal sealed class DeepPropagation(NodeTyping typing, ChasePlan plan)
{
    private readonly Dictionary<Family, (Stored Table, long Count)> _numbered = [];
    private readonly Dictionary<NodeClass, int> _firstStates = [];
    private readonly List<(int Target, int Next)> _edges = [];
    private int[] _firstEdges = [];

    /// <summary>For each class that shapes travel to from these, nodes that they reach.</summary>
    public List<(NodeClass Class, Relation Nodes)> From(IEnumerable<NodeClass> origins)
    {
        var carriers = CarriersFrom(origins);
        NumberStates(carriers);
        carriers.ForEach(ReadEdges);
        var reached = Search([.. _firstStates.Keys.Where(nodes => typing.SourcesOf(nodes).Count > 0).SelectMany(StatesWithShape)]);
        return [.. carriers.Select(carrier => carrier.To).Distinct().Select(nodes => (nodes, (Relation)NodesReached(nodes, reached)))];
    }

    private List<Carrier> CarriersFrom(IEnumerable<NodeClass> origins)
    {
        var seen = origins.ToHashSet();
        var carriers = seen.SelectMany(typing.CarriersFrom).ToList();
        for (var i = 0; i < carriers.Count; i++)
        {
            carriers.AddRange(seen.Add(carriers[i].To) ? typing.CarriersFrom(carriers[i].To) : []);
        }

        return carriers;
    }

    private void NumberStates(List<Carrier> carriers)
    {
        var ends = carriers.SelectMany(carrier =>
            new[] { (Class: carrier.From, Nodes: carrier.Subjects), (Class: carrier.To, Nodes: carrier.Objects) });
        var states = 0;
        foreach (var family in ends.GroupBy(end => end.Class.Family))
        {
            _numbered[family.Key] = plan.Engine.Store(new Numbered(Relation.Union(family.Select(end => end.Nodes)).Distinct()));
            foreach (var nodes in family.Select(end => end.Class).Distinct())
            {
                _firstStates[nodes] = states;
                states = checked(states + (int)_numbered[family.Key].Count);
            }
        }

        _firstEdges = new int[states];
        Array.Fill(_firstEdges, -1);
    }

    private void ReadEdges(Carrier carrier)
    {
        var (subjects, objects) = (_numbered[carrier.From.Family].Table, _numbered[carrier.To.Family].Table);
        var keys = subjects.Fields.SkipLast(1).Select(field => field with { Input = 1 })
            .Concat(objects.Fields.SkipLast(1).Select(field => field with { Input = 2 }));
        var edges = new Select(
            [carrier.Triples, subjects, objects],
            [.. carrier.Triples.Fields.Zip(keys, (own, key) => Filter.Equal(own, key))],
            [subjects.Fields[^1] with { Input = 1 }, objects.Fields[^1] with { Input = 2 }]);
        var (from, to) = (_firstStates[carrier.From], _firstStates[carrier.To]);
        foreach (var chunk in plan.Engine.Chunks(edges))
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                ref var first = ref _firstEdges[from + chunk.Columns[0].Integer(row)];
                _edges.Add((to + (int)chunk.Columns[1].Integer(row), first));
                first = _edges.Count - 1;
            }
        }
    }

    private IEnumerable<int> StatesWithShape(NodeClass nodes)
    {
        var numbered = _numbered[nodes.Family].Table;
        return plan.Engine.Chunks(numbered.Among(typing.NodesOf(nodes)).Project([numbered.Fields[^1]]))
            .SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(row => _firstStates[nodes] + (int)chunk.Columns[0].Integer(row)));
    }

    private BitArray Search(List<int> pending)
    {
        var reached = new BitArray(_firstEdges.Length);
        pending.ForEach(state => reached[state] = true);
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

    private Select NodesReached(NodeClass nodes, BitArray reached)
    {
        var (numbered, count) = _numbered[nodes.Family];
        var load = plan.Engine.Load([]);
        var batch = new RowBatch([]);
        foreach (var numbers in Enumerable.Range(0, (int)count).Where(node => reached[_firstStates[nodes] + node]).Chunk(RowBatch.Capacity))
        {
            batch.Clear();
            Array.ForEach(numbers, node => batch.EndRow(node));
            load.Add(batch);
        }

        return new Select([numbered, load.Complete()], [Filter.Equal(numbered.Fields[^1], new Field(1, 0, true))], [.. numbered.Fields.SkipLast(1)]);
    }
}
