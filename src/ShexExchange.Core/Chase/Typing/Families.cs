using ShexExchange.Rdf;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Terms that may make the same node, held in one layout. No node belongs to two families.</summary>
internal sealed class Family(TermLayout layout)
{
    public TermLayout Layout => layout;

    public int Width => layout.Width;

    /// <summary>The facts whose subjects are in it.</summary>
    public List<TripleFact> Outgoing { get; } = [];
}

/// <summary>Sorts the terms that shapes can concern into families. It restores the paper's assumption of disjoint ranges.</summary>
internal sealed class Families
{
    private readonly Dictionary<TermForm, Family> _byForm = [];

    public Families(ChasePlan plan)
    {
        var overlapping = TermOverlap.Components(
            NodeTerms(plan).GroupBy(TermForm.Of),
            form => form.First(),
            (a, b) => plan.Overlap.MayBeEqual(a.First(), b.First()),
            plan.Operation);
        foreach (var forms in overlapping)
        {
            var layout = TermLayout.ForComparing(forms.SelectMany(terms => terms), plan.Overlap);
            var family = new Family(layout.Width > 0 ? layout : TermLayout.Spelled(layout.Model));
            forms.ForEach(terms => _byForm[terms.Key] = family);
        }

        foreach (var fact in plan.Triples)
        {
            Find(fact.Subject)?.Outgoing.Add(fact);
        }
    }

    public Family Of(Term node) => _byForm[TermForm.Of(node)];

    /// <summary>Null for a term that no shape can concern.</summary>
    public Family? Find(Term term) => _byForm.GetValueOrDefault(TermForm.Of(term));

    /// <summary>Subjects, and the objects and added constants that a shape may travel to. A mere link or class name is left out.</summary>
    private static IEnumerable<Term> NodeTerms(ChasePlan plan)
    {
        var constraints = plan.Setting.Facts.ReachedShapes.SelectMany(shape => shape.Properties).ToArray();
        var typing = constraints.Where(each => each.Targets.Count > 0).Select(each => each.Predicate).ToHashSet();
        var links = plan.Triples.Where(fact =>
            fact.Object.Kind != RdfTermKind.Literal && (fact.PredicateIri is null || typing.Contains(fact.PredicateIri)));
        var addable = constraints.Where(each => typing.Contains(each.Predicate))
            .SelectMany(each => each.Values.Concat(each.Targets.SelectMany(target => target.Self)))
            .SelectMany(each => each.Values ?? []).OfType<ObjectValue>().Where(value => value.Term.Kind == RdfTermKind.Iri);
        return plan.Assertions.Count == 0
            ? []
            : [.. plan.Assertions.Select(fact => fact.Node), .. plan.Triples.Select(fact => fact.Subject), .. links.Select(fact => fact.Object), .. addable.Select(value => Term.Of(value.Term))];
    }
}
