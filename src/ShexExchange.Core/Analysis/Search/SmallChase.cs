using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

internal enum Mishap
{
    TwoValues,
    ForbiddenValue,
    ForbiddenPredicate,

    /// <summary>A term is no IRI, or does not suit its datatype. This needs no shape.</summary>
    InvalidValue,

    /// <summary>A required value is missing, and cannot be added.</summary>
    BlockedValue,

    /// <summary>A required value is missing, and no constant takes its place. This alone does not make the chase fail.</summary>
    MissingValue,
}

/// <summary>What a suspect says may happen to some node. The rules are in the order written.</summary>
internal sealed record Incident(
    Mishap Mishap, TargetShape? Shape, string? Predicate, Rule? First = null, Rule? Second = null)
{
    public static Incident InvalidValueIn(Fact fact) =>
        new(Mishap.InvalidValue, null, (fact as TripleFact)?.PredicateIri, fact.Rule);
}

/// <summary>What the chase does on a few rows, worked out without the engine. No witness is given unless this confirms it.</summary>
internal sealed class Replay
{
    private readonly SettingAnalysis _analysis;
    private readonly Dictionary<RdfTerm, Node> _nodes = [];
    private readonly Queue<Node> _retyped = [];
    private bool _hasInvalidValue;

    public Replay(SettingAnalysis analysis, SmallInstance instance)
    {
        _analysis = analysis;
        foreach (var fact in analysis.FactsOn(instance))
        {
            foreach (var match in instance.Matches(fact))
            {
                analysis.Spend();
                Apply(fact, [.. fact.Terms.Select(term => instance.Make(term, match))]);
            }
        }

        while (_retyped.Count > 0)
        {
            Propagate();
            Array.ForEach([.. _nodes.Values], Complete);
        }

        foreach (var node in _nodes.Values)
        {
            node.Incidents.UnionWith(node.Shapes.SelectMany(shape => Breaches(node, shape)));
        }

        _hasInvalidValue |= analysis.Lookups.Any(constructor => IsRefused(constructor, instance));
    }

    /// <summary>Whether the chase gets as far as the mishap, rather than stop for another reason first.</summary>
    public bool Reaches(Mishap mishap)
    {
        if (_hasInvalidValue)
        {
            return mishap == Mishap.InvalidValue;
        }

        return mishap != Mishap.MissingValue
            || _nodes.Values.All(node => node.Incidents.All(incident => incident.Mishap == mishap));
    }

    public bool Shows(RdfTerm node, Incident incident) => _nodes.GetValueOrDefault(node)?.Incidents.Contains(incident) == true;

    private static IEnumerable<Incident> Breaches(Node node, TargetShape shape)
    {
        foreach (var (index, triple) in node.Triples.Index())
        {
            if (shape.OnlyConstraintOn(triple.Predicate) is not { } property)
            {
                if (shape.IsClosed)
                {
                    yield return new Incident(Mishap.ForbiddenPredicate, shape, triple.Fact.PredicateIri, triple.Fact.Rule);
                }

                continue;
            }

            if (!property.IsExtra && property.FitOf(TermRange.Only(triple.Object)) != Fit.Always)
            {
                yield return new Incident(Mishap.ForbiddenValue, shape, triple.Predicate, triple.Fact.Rule);
            }

            var rivals = node.Triples.Take(index).Where(other => other.Predicate == triple.Predicate && other.Object != triple.Object);
            foreach (var rival in rivals.Where(other => property.AllowsOnlyOne && Counts(property, triple) && Counts(property, other)))
            {
                yield return new Incident(Mishap.TwoValues, shape, triple.Predicate, rival.Fact.Rule, triple.Fact.Rule);
            }
        }
    }

    private static bool Counts(PropertyConstraint property, Triple triple) => !property.IsExtra || property.Matches(triple.Object);

    private void Apply(Fact fact, RdfTerm[] terms)
    {
        if (!Array.TrueForAll(terms, ValueUse.IsWellFormed))
        {
            _hasInvalidValue = true;
            _nodes.GetOrAdd(terms[0]).Incidents.Add(Incident.InvalidValueIn(fact));
        }

        if (fact is not ShapeFact assertion)
        {
            _nodes.GetOrAdd(terms[0]).Triples.Add(new Triple((TripleFact)fact, terms[1].Value, terms[2]));
            return;
        }

        Give(terms[0], [assertion.Shape]);
        if (TermRange.Only(terms[0]).FitTo(assertion.Shape.Self) != Fit.Always)
        {
            _nodes.GetOrAdd(terms[0]).Incidents.Add(new Incident(Mishap.ForbiddenValue, assertion.Shape, null, fact.Rule));
        }
    }

    private void Give(RdfTerm term, IEnumerable<TargetShape> shapes)
    {
        foreach (var _ in shapes.Where(shape => term.Kind != RdfTermKind.Literal && _nodes.GetOrAdd(term).Shapes.Add(shape)))
        {
            _retyped.Enqueue(_nodes.GetOrAdd(term));
        }
    }

    private void Propagate()
    {
        while (_retyped.TryDequeue(out var node))
        {
            foreach (var triple in node.Triples)
            {
                Give(triple.Object, [.. node.Shapes.SelectMany(shape => shape.OnlyConstraintOn(triple.Predicate)?.Targets ?? [])]);
            }
        }
    }

    /// <summary>What a node needs is worked out afresh when it gains a shape, so only its final shapes count.</summary>
    private void Complete(Node node)
    {
        var shapes = new ShapeSet(node.Shapes);
        node.Incidents.RemoveWhere(incident => incident.Mishap is Mishap.BlockedValue or Mishap.MissingValue);
        foreach (var predicate in shapes.RequiredPredicates)
        {
            var (constraints, given) = (shapes.ConstraintsOn(predicate), node.Triples.FindAll(triple => triple.Predicate == predicate));
            var met = constraints.Where(property => given.Exists(triple => Counts(property, triple))).ToArray();
            var unmet = constraints.Where(property => property.RequiresOne).Except(met).ToArray();
            if (unmet.Length > 0)
            {
                var mishaps = Add(Completion.Of(shapes, predicate, given.Count > 0, met.Where(property => property.IsExtra)));
                node.Incidents.UnionWith(mishaps.SelectMany(_ => unmet, (mishap, property) => new Incident(mishap, property.Owner, predicate)));
            }
        }
    }

    /// <summary>Gives the added constants their shapes, and says what else comes of the completion.</summary>
    private Mishap[] Add(Completion completion)
    {
        var aftermaths = completion.Values.Select(_analysis.Aftermaths.Of).ToList();
        foreach (var added in aftermaths.SelectMany(aftermath => aftermath.TypedConstants))
        {
            Give(added.Constant!, added.Shapes);
        }

        var isBlocked = completion.Obstacle is not null || aftermaths.Exists(aftermath => aftermath.Obstacle is not null);
        return isBlocked ? [Mishap.BlockedValue, Mishap.MissingValue]
            : completion.Values.Any(value => value.Constant is null) ? [Mishap.MissingValue]
            : [];
    }

    /// <summary>Whether a looked-up IRI is no IRI, or is one that a declared constructor could make.</summary>
    private bool IsRefused(Constructor constructor, SmallInstance instance) =>
        instance.RowsOf(constructor.Lookup!.Table).Select(row => instance[row[constructor.Lookup.Result]]).OfType<string>()
            .Select(constructor.Resolve)
            .Any(iri => !IriText.IsValid(iri)
                || _analysis.DeclaredNodes.Any(each => each.Term.Kind == RdfTermKind.Iri && _analysis.Proofs.CanMake(each.Term, iri)));

    private sealed record Triple(TripleFact Fact, string Predicate, RdfTerm Object);

    private sealed class Node
    {
        public HashSet<TargetShape> Shapes { get; } = [];

        public List<Triple> Triples { get; } = [];

        public HashSet<Incident> Incidents { get; } = [];
    }
}
