using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// Gives nodes the shapes that the rules assert, and carries them along triples. Where the plans show that every
/// subject of a carrier has the shape, its objects are simply one more source of their class. So a fully typed setting
/// needs no join, and only shapes that can travel in a circle need a loop.
/// </summary>
internal sealed class CarryShapes(MatchedRules rules, Forecast forecast)
{
    private readonly OrderedDictionary<NodeClass, List<Relation>> _sources = [];

    /// <summary>The carriers of which only the data can tell which objects get the shape.</summary>
    private readonly List<Carrier> _conditional = [.. forecast.Carriers];

    /// <summary>Defines each class with the nodes that are sure to be in it.</summary>
    public ClassRelations Define(ProgramBuilder program)
    {
        foreach (var nodes in forecast.Classes)
        {
            _sources[nodes] = [];
        }

        foreach (var fact in rules.Facts.Shapes)
        {
            var family = forecast.Families[fact.Node];
            _sources[new NodeClass(family, fact.Shape)].Add(Nodes(rules.MatchesOf(fact), fact.Node, family));
        }

        SettleCarriers();
        var relations = new OrderedDictionary<NodeClass, Named>();
        var fixedSources = new Dictionary<NodeClass, List<Relation>>();
        var growing = _conditional.Select(carrier => carrier.To).Concat(forecast.ClassesWithConstants).ToHashSet();
        foreach (var (nodes, all) in _sources)
        {
            var sources = Containment.Largest(all, Containment.IsWithin);
            var rows = sources.Count > 0 ? Union.Any(sources) : LiteralRows.None(nodes.Family.Layout.Fields);
            relations[nodes] = program.Define($"{nodes.Family.Name} as {nodes.Shape}", rows);
            if (!growing.Contains(nodes))
            {
                fixedSources[nodes] = sources;
            }
        }

        return new ClassRelations(relations, fixedSources);
    }

    /// <summary>Extends each class after those that its shape comes from.</summary>
    public void Extend(ProgramBuilder program, ClassRelations classes)
    {
        var arriving = _conditional.ToLookup(carrier => carrier.To);
        int[][] origins =
            [.. _sources.Keys.Select(nodes => arriving[nodes].Select(each => _sources.IndexOf(each.From)).ToArray())];
        foreach (var component in StrongComponents.Of(origins))
        {
            var steps = component.Order().Select(number => _sources.GetAt(number).Key).Where(arriving.Contains)
                .Select(nodes => new Extend(classes[nodes], Union.Any(arriving[nodes].Select(Reached))))
                .ToList();
            if (component.Count > 1 || origins[component[0]].Contains(component[0]))
            {
                program.Add(new Repeat(steps));
            }
            else
            {
                steps.ForEach(program.Add);
            }
        }

        Relation Reached(Carrier carrier)
        {
            var (matches, layout) = (MatchesOf(carrier), carrier.To.Family.Layout);
            var next = layout.As("object");
            var subjects = matches.Columns(carrier.Fact.Subject, carrier.From.Family.Layout);
            var links = matches.Project([.. subjects, .. matches.Columns(carrier.Fact.Object, next)]);
            return links.Among(classes[carrier.From])
                .Project(layout.Fields.Zip(next.Fields, (node, value) => new Output(node.Name, value)));
        }
    }

    private static Select Nodes(Matches matches, Term term, Family family) =>
        matches.Project(matches.Columns(term, family.Layout));

    private Matches MatchesOf(Carrier carrier) => rules.MatchesOf(carrier.Fact, carrier.Predicate)!;

    private void SettleCarriers()
    {
        while (_conditional.RemoveAll(TrySettle) > 0)
        {
            // A new source may settle a carrier that was tried before it.
        }
    }

    private bool TrySettle(Carrier carrier)
    {
        var objects = Nodes(MatchesOf(carrier), carrier.Fact.Object, carrier.To.Family);
        if (_sources[carrier.To].Exists(objects.IsWithin))
        {
            return true;
        }

        var subjects = Nodes(MatchesOf(carrier), carrier.Fact.Subject, carrier.From.Family);
        if (!_sources[carrier.From].Exists(subjects.IsWithin))
        {
            return false;
        }

        _sources[carrier.To].Add(objects);
        return true;
    }
}
