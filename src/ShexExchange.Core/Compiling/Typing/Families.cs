using ShexExchange.Algebra;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>Terms that may make the same node, held in one layout. No node belongs to two families.</summary>
/// <param name="number">
/// Its place among the setting's families, which is the same each time the setting is compiled.
/// </param>
/// <param name="name">For the printed program.</param>
internal sealed class Family(int number, string name, TermLayout layout)
{
    public int Number => number;

    public string Name => name;

    public TermLayout Layout => layout;

    /// <summary>The facts whose subjects are in it.</summary>
    public List<TripleFact> Outgoing { get; } = [];
}

/// <summary>
/// The terms that shapes can concern, sorted into families. The paper assumes that no two constructors make the same
/// node; of families that is true.
/// </summary>
internal sealed class Families(Dictionary<TermForm, Family> byForm)
{
    private const string Role = "node";

    public Family this[Term node] => byForm[TermForm.Of(node)];

    public static Families Of(MatchedRules rules)
    {
        var overlap = rules.Overlap;
        var overlapping = overlap.Components(
            NodeTerms(rules.Facts).GroupBy(TermForm.Of),
            form => form.First(),
            (a, b) => overlap.MayBeEqual(a.First(), b.First()));
        var byForm = new Dictionary<TermForm, Family>();
        foreach (var (number, forms) in overlapping.Index())
        {
            // A family of one constant has no arguments to stand for it.
            var layout = TermLayout.For(Role, forms.SelectMany(terms => terms), overlap);
            layout = layout.Fields.Count > 0 ? layout : TermLayout.Spelled(Role, layout.Template.Type);
            var declared =
                forms.Select(terms => terms.Key.Constructor).FirstOrDefault(each => each.ConstantValue is null);
            var family = new Family(number, declared?.Name ?? "constant", layout);
            forms.ForEach(terms => byForm[terms.Key] = family);
        }

        foreach (var fact in rules.Facts.Triples)
        {
            byForm.GetValueOrDefault(TermForm.Of(fact.Subject))?.Outgoing.Add(fact);
        }

        return new Families(byForm);
    }

    /// <summary>Null for a term that no shape can concern.</summary>
    public Family? Find(Term term) => byForm.GetValueOrDefault(TermForm.Of(term));

    /// <summary>
    /// Subjects, and the objects and added constants that a shape may travel to. A mere link or class name is left out.
    /// </summary>
    private static IEnumerable<Term> NodeTerms(Facts facts)
    {
        if (facts.Shapes.Count == 0)
        {
            return [];
        }

        var constraints = facts.ReachedShapes.SelectMany(shape => shape.Properties).ToArray();
        var carrying = constraints.Where(each => each.Targets.Count > 0).Select(each => each.Predicate).ToHashSet();
        var links = facts.Triples.Where(fact =>
            fact.Object.Kind != RdfTermKind.Literal
            && (fact.PredicateIri is null || carrying.Contains(fact.PredicateIri)));
        var addable =
            from constraint in constraints
            where carrying.Contains(constraint.Predicate)
            from test in constraint.ValuesWithTargets
            from value in test.Values?.OfType<ObjectValue>() ?? []
            where value.Term.Kind == RdfTermKind.Iri
            select Term.Of(value.Term);
        return
        [
            .. facts.Shapes.Select(fact => fact.Node),
            .. facts.Triples.Select(fact => fact.Subject),
            .. links.Select(fact => fact.Object),
            .. addable,
        ];
    }
}
