using System.Diagnostics;
using ShexExchange.Collections;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// What the chase does on a few rows, worked out without the engine: the violations at each node. Rows count as a
/// counterexample only when this confirms them.
/// </summary>
internal sealed class SmallChase
{
    private readonly SettingIndex _index;
    private readonly ShapeFlow<ChasedNode, ChasedTriple> _flow;
    private readonly Dictionary<RdfTerm, ChasedNode> _nodes = [];
    private bool _hasInvalidValue;

    private SmallChase(SettingIndex index)
    {
        _index = index;
        _flow = new((node, _) => node.Triples, (triple, _, _) => [_nodes.GetOrAdd(triple.Object)]);
    }

    public static SmallChase Run(SettingIndex index, SmallInstance instance, Budget budget)
    {
        var chase = new SmallChase(index);
        foreach (var fact in index.FactsOn(instance))
        {
            chase._hasInvalidValue |= index.FailingCallsIn(fact).Any(call => instance.Matches(call.Rows, []).Any());
            foreach (var match in instance.Matches(fact))
            {
                budget.Spend();
                chase.Apply(fact, term => instance.Make(term, match));
            }
        }

        chase.CarryShapesAndAddValues();
        chase.CheckTriples();
        chase._hasInvalidValue |= index.Lookups.Any(constructor => chase.IsRefused(constructor, instance));
        return chase;
    }

    /// <summary>Whether the chase gets as far as such a violation, rather than stop for another reason first.</summary>
    public bool Reaches(ViolationKind kind) => kind switch
    {
        ViolationKind.InvalidValue => true,
        ViolationKind.TwoValues or ViolationKind.ForbiddenValue or ViolationKind.ForbiddenPredicate
            or ViolationKind.BlockedValue => !_hasInvalidValue,
        ViolationKind.MissingValue =>
            !_hasInvalidValue && _nodes.Values.SelectMany(node => node.Violations).All(each => each.Kind == kind),
    };

    public bool Shows(RdfTerm node, Violation violation) =>
        _nodes.GetValueOrDefault(node)?.Violations.Contains(violation) == true;

    private static bool Counts(PropertyConstraint property, ChasedTriple triple) =>
        !property.IsExtra || property.Matches(triple.Object);

    private static IEnumerable<Violation> ViolationsOf(TargetShape shape, List<ChasedTriple> triples)
    {
        foreach (var (place, triple) in triples.Index())
        {
            var (predicate, rule) = (triple.PredicateIri, triple.Fact.Rule);
            if (shape.Forbids(predicate))
            {
                yield return new Violation(ViolationKind.ForbiddenPredicate, shape, triple.Fact.PredicateIri, rule);
            }

            if (shape.OnlyConstraintOn(predicate) is not { } property || !Counts(property, triple))
            {
                continue;
            }

            if (property.FitOf(TermRange.Only(triple.Object)).IsRuledOut())
            {
                yield return new Violation(ViolationKind.ForbiddenValue, shape, predicate, rule);
            }

            var rivals = triples.Take(property.AllowsOnlyOne ? place : 0)
                .Where(other => other.PredicateIri == predicate && other.Object != triple.Object);
            foreach (var rival in rivals.Where(other => Counts(property, other)))
            {
                yield return new Violation(ViolationKind.TwoValues, shape, predicate, rival.Fact.Rule, rule);
            }
        }
    }

    private void Apply(Fact fact, Func<Term, RdfTerm> make)
    {
        RdfTerm[] terms = [.. fact.Terms.Select(make)];
        var annotations = fact.Terms.Where(term => term.IsAnnotated).Select(term => make(term.AnnotationHalf));
        var subject = _nodes.GetOrAdd(terms[0]);
        if (!terms.Concat(annotations).All(WellFormedness.Holds))
        {
            _hasInvalidValue = true;
            subject.Violations.Add(Violation.InvalidValueIn(fact));
        }

        switch (fact)
        {
            case TripleFact triple:
                subject.Triples.Add(new ChasedTriple(triple, terms[1].Value, terms[2]));
                break;
            case ShapeFact { Shape: var shape }:
                Give(terms[0], shape);
                if (TermRange.Only(terms[0]).FitTo(shape.Self).IsRuledOut())
                {
                    subject.Violations.Add(new Violation(ViolationKind.ForbiddenValue, shape, null, fact.Rule));
                }

                break;
            default:
                throw new UnreachableException();
        }
    }

    private void Give(RdfTerm term, TargetShape shape)
    {
        if (term.Kind != RdfTermKind.Literal)
        {
            _flow.Give(_nodes.GetOrAdd(term), shape);
        }
    }

    /// <summary>An added constant may get a shape, which must then travel in its turn.</summary>
    private void CarryShapesAndAddValues()
    {
        while (!_flow.IsSettled)
        {
            _flow.Spread();
            Array.ForEach([.. _nodes.Values], Complete);
        }
    }

    private void CheckTriples()
    {
        foreach (var (node, shape) in _flow.Reached)
        {
            node.Violations.UnionWith(ViolationsOf(shape, node.Triples));
        }
    }

    /// <summary>What a node needs is worked out afresh when it gains a shape, so only its final shapes count.</summary>
    private void Complete(ChasedNode node)
    {
        var shapes = new ShapeSet(_flow.ShapesOf(node));
        node.Violations.RemoveWhere(each => each.Kind is ViolationKind.BlockedValue or ViolationKind.MissingValue);
        foreach (var predicate in shapes.RequiredPredicates)
        {
            var constraints = shapes.ConstraintsOn(predicate);
            var given = node.Triples.FindAll(triple => triple.PredicateIri == predicate);
            var met = constraints.Where(property => given.Exists(triple => Counts(property, triple))).ToArray();
            var unmet = constraints.Where(property => property.RequiresOne).Except(met).ToArray();
            if (unmet.Length > 0)
            {
                var completion = Completion.Of(shapes, predicate, given.Count > 0, met.Where(each => each.IsExtra));
                node.Violations.UnionWith(
                    from kind in Add(completion)
                    from property in unmet
                    select new Violation(kind, property.Owner, predicate));
            }
        }
    }

    /// <summary>Gives the added constants their shapes, and says what else comes of the completion.</summary>
    private ViolationKind[] Add(Completion completion)
    {
        var effects = completion.Values.Select(_index.Effects.Of).ToList();
        foreach (var added in effects.SelectMany(effect => effect.ShapedConstants))
        {
            foreach (var shape in added.Shapes)
            {
                Give(added.Constant!, shape);
            }
        }

        if (completion.Obstacle is not null || effects.Exists(effect => effect.Obstacle is not null))
        {
            return [ViolationKind.BlockedValue, ViolationKind.MissingValue];
        }

        return completion.Values.Any(value => value.Constant is null) ? [ViolationKind.MissingValue] : [];
    }

    /// <summary>Whether a looked-up IRI is no IRI, or is one that a declared constructor could make.</summary>
    private bool IsRefused(Constructor constructor, SmallInstance instance)
    {
        var lookup = constructor.Lookup!;
        var values = instance.RowsOf(lookup.Table).Select(row => instance[row[lookup.Result]]).OfType<string>();
        return values.Select(constructor.Resolve).Any(iri => !IriText.IsValid(iri) || CanBeMade(iri));

        bool CanBeMade(string iri) => _index.DeclaredNodes.Any(each =>
            each.Term.Kind == RdfTermKind.Iri && ChaseProofs.CanMake(each.Term, iri));
    }

    private sealed record ChasedTriple(TripleFact Fact, string PredicateIri, RdfTerm Object) : IFlowTriple
    {
        public bool HasLiteralObject => Object.Kind == RdfTermKind.Literal;
    }

    private sealed class ChasedNode
    {
        public List<ChasedTriple> Triples { get; } = [];

        public HashSet<Violation> Violations { get; } = [];
    }
}
