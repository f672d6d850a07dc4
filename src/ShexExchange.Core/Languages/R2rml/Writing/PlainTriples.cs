using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Shapes;

namespace ShexExchange.Languages;

/// <summary>
/// The rows that a triples map is to read: a body, less those that one of some lookups has a row for.
/// </summary>
/// <param name="Unmatched">Calls of lookups that must find nothing.</param>
internal sealed record RowSelection(
    IReadOnlyList<Atom> Atoms, IReadOnlyList<Condition> Conditions, IReadOnlyList<Term> Unmatched);

/// <summary>
/// A setting's triples in the terms that R2RML has: no shapes, no lookups, and each argument in its template.
/// </summary>
internal static class PlainTriples
{
    public static IEnumerable<(RowSelection Rows, HeadTriple Triple)> Of(ExchangeSetting setting)
    {
        var shapes = setting.Facts.Shapes.ToLookup(fact => fact.Body);
        var triples = setting.Facts.Triples.ToLookup(fact => fact.Body);
        var inOrder = setting.Facts.All.OrderBy(fact => fact.Rule.Location.Line);
        return inOrder.Select(fact => fact.Body).Distinct().SelectMany(body => Of(body, shapes[body], triples[body]));
    }

    private static IEnumerable<(RowSelection Rows, HeadTriple Triple)> Of(
        Body body, IEnumerable<ShapeFact> assertions, IEnumerable<TripleFact> facts)
    {
        HeadTriple[] written =
            [.. facts.Select(fact => new HeadTriple(fact.Subject, fact.Predicate, ObjectOf(fact), fact.Graph))];
        var rows = new RowSelection(body.Atoms, body.Conditions, []);
        var constants = RequiredConstants(assertions, written)
            .DistinctBy(each => each.Triple)
            .Where(each => !written.Any(triple => triple with { Graph = null } == each.Triple));
        foreach (var (triple, needed) in constants.Concat(written.Select(triple => (triple, Array.Empty<Variable>()))))
        {
            var cells = triple.Terms.SelectMany(term => term.Variables).Concat(needed);
            foreach (var variant in WithoutLookups(rows, triple))
            {
                yield return (Guarded(variant.Rows, cells, variant.Triple), variant.Triple);
            }
        }
    }

    /// <summary>
    /// The source's own type may not be the declared one, so a datatype goes unsaid only for text that the rule leaves
    /// as it is.
    /// </summary>
    private static Term ObjectOf(TripleFact fact)
    {
        var (value, plain) = (fact.Object, fact.Object with { Datatype = null });
        var isText = value.Constructor.Role == ConstructorRole.Declared
            || value.Arguments is [Variable { Kind: ValueKind.Text }];
        var isWrittenPlain = fact.Rule.Triples.Any(triple => triple.Object == plain);
        return value.Datatype == Xsd.String && isText && isWrittenPlain ? plain : value;
    }

    /// <summary>
    /// What the chase adds without inventing anything, as for <c>a [:Person]</c>: on the nodes that a rule gives a
    /// shape, and on those that the shape reaches through the rule's own triples.
    /// </summary>
    private static IEnumerable<(HeadTriple Triple, Variable[] Needed)> RequiredConstants(
        IEnumerable<ShapeFact> assertions, HeadTriple[] triples)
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
                    var predicate = Term.Of(RdfTerm.Iri(property.Predicate));
                    yield return (new HeadTriple(typed.Node, predicate, Term.Of(constant)), typed.Needed);
                }

                var links = triples.Where(triple => triple.Subject == typed.Node
                    && triple.Predicate.ConstantValue?.Value == property.Predicate
                    && triple.Object.Kind != RdfTermKind.Literal);
                foreach (var link in links)
                {
                    Variable[] needed = [.. typed.Needed, .. link.Terms.SelectMany(term => term.Variables)];
                    foreach (var target in property.Targets.Where(target => seen.Add((link.Object, target))))
                    {
                        pending.Enqueue((link.Object, target, needed));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Each lookup splits the rows in two: those that join its table, and those that take its <c>ELSE</c>.
    /// </summary>
    private static IEnumerable<(RowSelection Rows, HeadTriple Triple)> WithoutLookups(
        RowSelection rows, HeadTriple triple)
    {
        var call = triple.Terms.FirstOrDefault(term => term.Constructor.Lookup is not null);
        if (call is not { Constructor: { Lookup: { } lookup } constructor })
        {
            return [(rows, triple)];
        }

        var atom = rows.Atoms.Count;
        var matches = lookup.Keys.Zip(
            call.Arguments, (key, argument) => new Condition(new Variable(atom, key), Comparison.Equal, argument));
        var joined = rows with
        {
            Atoms = [.. rows.Atoms, new Atom(lookup.Table)],
            Conditions = [.. rows.Conditions, .. matches],
        };
        var found = new Term(Constructor.VerbatimIri(constructor.BaseIri), [new Variable(atom, lookup.Result)]);
        var fallback = call with { Constructor = constructor with { Lookup = null } };
        var withRow = WithoutLookups(joined, Calling(found));
        var unmatched = rows with { Unmatched = [.. rows.Unmatched, call] };
        return constructor.Template is null ? withRow : withRow.Concat(WithoutLookups(unmatched, Calling(fallback)));

        HeadTriple Calling(Term replacement) => triple.Map(term => term == call ? replacement : term);
    }

    /// <summary>R2RML drops a triple for a NULL only in the columns that its term maps name.</summary>
    private static RowSelection Guarded(RowSelection rows, IEnumerable<Variable> needed, HeadTriple triple)
    {
        var named = triple.Terms.SelectMany(term => term.Arguments.Where((_, i) => term.Constructor.Spelling!.Uses(i)));
        var compared = rows.Conditions.SelectMany(condition => condition.Variables);
        var guards = needed.Except(named.OfType<Variable>().Concat(compared))
            .Where(variable => variable.Column.IsNullable)
            .Select(variable => new Condition(variable, Comparison.IsNotNull));
        return rows with { Conditions = [.. rows.Conditions, .. guards] };
    }
}
