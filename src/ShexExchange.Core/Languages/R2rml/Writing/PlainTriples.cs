using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shex;

namespace ShexExchange.Settings;

/// <summary>The rows that a triples map is to read: a body, less those that one of some lookups has a row for.</summary>
/// <param name="Unmatched">Calls of lookups that must find nothing.</param>
internal sealed record Selection(IReadOnlyList<Atom> Atoms, IReadOnlyList<Condition> Conditions, IReadOnlyList<Term> Unmatched);

/// <summary>A setting's triples in the terms that R2RML has: no shapes, no lookups, and each argument in its template.</summary>
internal static class PlainTriples
{
    public static IEnumerable<(Selection Rows, HeadTriple Triple)> Of(ExchangeSetting setting)
    {
        var shapes = setting.Facts.Shapes.ToLookup(fact => fact.Body);
        var triples = setting.Facts.Triples.ToLookup(fact => fact.Body);
        foreach (var body in setting.Facts.All.OrderBy(fact => fact.Rule.Location.Line).Select(fact => fact.Body).Distinct())
        {
            var written = triples[body].Select(fact => new HeadTriple(fact.Subject, fact.Predicate, ObjectOf(fact), fact.Graph)).ToArray();
            var rows = new Selection(body.Atoms, body.Conditions, []);
            var constants = RequiredConstants(shapes[body], written).DistinctBy(each => each.Triple)
                .Where(each => !written.Any(triple => triple with { Graph = null } == each.Triple));
            foreach (var (triple, needed) in constants.Concat(written.Select(triple => (triple, Array.Empty<Variable>()))))
            {
                foreach (var variant in WithoutLookups(rows, triple))
                {
                    yield return (Guarded(variant.Rows, triple.Terms.SelectMany(term => term.Variables).Concat(needed), variant.Triple), variant.Triple);
                }
            }
        }
    }

    /// <summary>The source's own type may not be the declared one, so a datatype goes unsaid only for text that the rule leaves as it is.</summary>
    private static Term ObjectOf(TripleFact fact) =>
        fact.Object is { Datatype: Xsd.String } and ({ Constructor.Role: ConstructorRole.Declared } or { Arguments: [Variable { Kind: ValueKind.Text }] })
        && fact.Object with { Datatype = null } is var plain && fact.Rule.Triples.Any(triple => triple.Object == plain)
            ? plain
            : fact.Object;

    /// <summary>
    /// What the chase adds without inventing anything, as for <c>a [:Person]</c>: on the nodes that a rule gives a shape, and on
    /// those that the shape reaches through the rule's own triples.
    /// </summary>
    private static IEnumerable<(HeadTriple Triple, Variable[] Needed)> RequiredConstants(IEnumerable<ShapeFact> assertions, HeadTriple[] triples)
    {
        var pending = new Queue<(Term Node, TargetShape Shape, Variable[] Needed)>(
            assertions.Select(fact => (fact.Node, fact.Shape, Array.Empty<Variable>())));
        var seen = pending.Select(each => (each.Node, each.Shape)).ToHashSet();
        while (pending.TryDequeue(out var typed))
        {
            foreach (var property in typed.Shape.Properties)
            {
                if (property.RequiresOne && ValueDemand.Of(property).Constant is { } constant)
                {
                    yield return (new HeadTriple(typed.Node, Term.Of(RdfTerm.Iri(property.Predicate)), Term.Of(constant)), typed.Needed);
                }

                foreach (var link in triples.Where(triple => triple.Subject == typed.Node && triple.Predicate.ConstantValue?.Value == property.Predicate))
                {
                    foreach (var target in property.Targets.Where(target => link.Object.Kind != RdfTermKind.Literal && seen.Add((link.Object, target))))
                    {
                        pending.Enqueue((link.Object, target, [.. typed.Needed, .. link.Terms.SelectMany(term => term.Variables)]));
                    }
                }
            }
        }
    }

    /// <summary>Each lookup splits the rows in two: those that join its table, and those that take its <c>ELSE</c>.</summary>
    private static IEnumerable<(Selection Rows, HeadTriple Triple)> WithoutLookups(Selection rows, HeadTriple triple)
    {
        if (triple.Terms.FirstOrDefault(term => term.Constructor.Lookup is not null) is not { Constructor: { Lookup: { } lookup } constructor } call)
        {
            return [(rows, triple)];
        }

        var atom = rows.Atoms.Count;
        var matches = lookup.Keys.Zip(call.Arguments, (key, argument) => new Condition(new Variable(atom, key), Comparison.Equal, argument));
        var joined = rows with { Atoms = [.. rows.Atoms, new Atom(lookup.Table)], Conditions = [.. rows.Conditions, .. matches] };
        var found = new Term(Constructor.VerbatimIri(constructor.BaseIri), [new Variable(atom, lookup.Result)]);
        var fallback = call with { Constructor = constructor with { Lookup = null } };
        return WithoutLookups(joined, triple.Map(term => term == call ? found : term)).Concat(constructor.Template is null
            ? []
            : WithoutLookups(rows with { Unmatched = [.. rows.Unmatched, call] }, triple.Map(term => term == call ? fallback : term)));
    }

    /// <summary>R2RML drops a triple for a NULL only in the columns that its term maps name.</summary>
    private static Selection Guarded(Selection rows, IEnumerable<Variable> needed, HeadTriple triple)
    {
        var named = triple.Terms.SelectMany(term => term.Constructor.Spelling!.Slots.Select(slot => term.Arguments[slot]));
        var guards = needed.Except(named.Concat(rows.Conditions.SelectMany(condition => condition.Variables)).OfType<Variable>())
            .Where(variable => variable.Column.IsNullable);
        return rows with { Conditions = [.. rows.Conditions, .. guards.Select(variable => new Condition(variable, Comparison.IsNotNull))] };
    }
}
