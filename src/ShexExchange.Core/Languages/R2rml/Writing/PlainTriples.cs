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
internal sealed record RowSelection(Body Body, IReadOnlyList<Term> Unmatched)
{
    public RowSelection Where(IEnumerable<Condition> more) =>
        this with { Body = Body.With([.. Body.Conditions, .. more]) };
}

/// <summary>
/// A setting's triples in the terms that R2RML has: no shapes, no lookups, no conditions on single terms, and each
/// argument in its template, where it is made IRI-safe.
/// </summary>
internal static class PlainTriples
{
    public static IEnumerable<(RowSelection Rows, HeadTriple Triple)> Of(ExchangeSetting setting) =>
        setting.Facts.All.OrderBy(fact => fact.Rule.Location.Line).GroupBy(fact => fact.Rule).SelectMany(OfOneRule);

    /// <summary>The conditions under which the row at this place is the one that a call looks up.</summary>
    public static IEnumerable<Condition> Finding(Term call, int atom) => call.Constructor.Lookup!.Keys.Zip(
        call.Arguments,
        (key, value) => new Condition(new Variable(atom, key), Comparison.Equal, value) { Location = call.Location });

    private static IEnumerable<(RowSelection Rows, HeadTriple Triple)> OfOneRule(IEnumerable<Fact> facts)
    {
        HeadTriple[] written =
        [
            .. facts.OfType<TripleFact>()
                .Select(fact => new HeadTriple(fact.Subject, fact.Predicate, ObjectOf(fact), fact.Graph)),
        ];
        var body = facts.First().Body;
        var all = new RowSelection(body.With(body.Conditions.SkipLast(facts.First().OwnConditions.Count())), []);
        var constants = RequiredConstants(facts.OfType<ShapeFact>(), written)
            .DistinctBy(each => (each.Triple, WhenOf(each.Path)))
            .Where(each => !written.Any(triple => triple with { Graph = null } == each.Triple));
        foreach (var (triple, path) in constants.Concat(written.Select(triple => (triple, Array.Empty<Term>()))))
        {
            Term[] needed = [.. triple.Terms, .. path];
            foreach (var variant in WithoutLookups(all.Where(WhenOf(needed).Select(AsExact)), triple))
            {
                var plain = variant.Triple.Map(WithoutMarks);
                yield return (Guarded(variant.Rows, needed, plain), plain);
            }
        }
    }

    /// <summary>
    /// A plain comparison is left to the database's collation, but the <c>ELSE</c> beside it is not. So it is made a
    /// computed one, lest two branches of a <c>CASE</c> both hold.
    /// </summary>
    private static Condition AsExact(Condition condition) =>
        condition.Right is not null && BodySql.IsPlain(condition) && BodySql.GoesByCollation(condition)
            ? condition with { Left = condition.Test, Comparison = Comparison.Equal, Right = Constant.True }
            : condition;

    /// <summary>The conditions under which all these terms are made, in the order written.</summary>
    private static ValueList<Condition> WhenOf(IEnumerable<Term> terms) =>
    [
        .. terms.SelectMany(term => term.When).Distinct().OrderBy(each => (each.Location.Line, each.Location.Column)),
    ];

    /// <summary>An IRI whose template encodes otherwise than R2RML's do is computed whole.</summary>
    private static Term WithoutMarks(Term term)
    {
        if (term.IsAnnotated)
        {
            return Term.Annotated(term.TextHalf, WithoutMarks(term.AnnotationHalf)) with { Location = term.Location };
        }

        return term.Constructor is { Role: ConstructorRole.Declared, Kind: RdfTermKind.Iri, Spelling: { } spelling }
            && !spelling.Slots.All(IsAsInR2rml)
                ? new Term(Constructor.VerbatimIri(term.Constructor.BaseIri), [spelling.Over(term.Arguments)])
                {
                    Location = term.Location,
                }
                : term;

        bool IsAsInR2rml(TemplateSlot slot) =>
            slot.Encoding == ArgumentEncoding.IriSafe || term.Arguments[slot.Argument] is Constant or { IsWhole: true };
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
    /// <returns>Each with the terms of the triples through which the shape comes.</returns>
    private static IEnumerable<(HeadTriple Triple, Term[] Path)> RequiredConstants(
        IEnumerable<ShapeFact> assertions, HeadTriple[] triples)
    {
        var pending = new Queue<(Term Node, TargetShape Shape, Term[] Path)>(
            assertions.Select(fact => (fact.Node, fact.Shape, Array.Empty<Term>())));
        var seen = pending.Select(each => (each.Node, each.Shape, WhenOf(each.Path))).ToHashSet();
        while (pending.TryDequeue(out var typed))
        {
            foreach (var property in typed.Shape.Properties)
            {
                if (property.RequiresOne && ValueDemand.Of(property).Constant is { } constant)
                {
                    var predicate = Term.Of(RdfTerm.Iri(property.Predicate));
                    yield return (new HeadTriple(typed.Node, predicate, Term.Of(constant)), typed.Path);
                }

                var links = triples.Where(triple => triple.Subject == typed.Node
                    && triple.Predicate.ConstantValue?.Value == property.Predicate
                    && triple.Object.Kind != RdfTermKind.Literal);
                foreach (var link in links)
                {
                    Term[] path = [.. typed.Path, .. link.Terms];
                    foreach (var target in property.Targets.Where(each => seen.Add((link.Object, each, WhenOf(path)))))
                    {
                        pending.Enqueue((link.Object, target, path));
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

        var atom = rows.Body.Atoms.Count;
        var withTable = rows with { Body = rows.Body.JoinedWith(new Body([new Atom(lookup.Table)], [])) };
        var joined = withTable.Where(Finding(call, atom));
        var found = new Term(Constructor.VerbatimIri(constructor.BaseIri), [new Variable(atom, lookup.Result)]);
        var fallback = call with { Constructor = constructor with { Lookup = null } };
        var withRow = WithoutLookups(joined, Calling(found));
        var unmatched = rows with { Unmatched = [.. rows.Unmatched, call] };
        return constructor.Template is null ? withRow : withRow.Concat(WithoutLookups(unmatched, Calling(fallback)));

        HeadTriple Calling(Term replacement) => triple.Map(term => term == call ? replacement : term);
    }

    /// <summary>R2RML drops a triple for a NULL only in the columns that its term maps name.</summary>
    private static RowSelection Guarded(RowSelection rows, IEnumerable<Term> needed, HeadTriple triple)
    {
        var named = triple.Terms.SelectMany(term => term.Calls)
            .SelectMany(term => term.Arguments.Where((_, i) => term.Constructor.Spelling!.Uses(i)));
        var compared = rows.Body.Conditions.Where(condition => condition.Comparison != Comparison.IsNull)
            .SelectMany(condition => condition.Operands);
        var known = named.Concat(compared).SelectMany(NotNullWith).ToHashSet();
        return rows.Where(
            from term in needed
            from value in term.Arguments
            where value is not (Constant or Variable { Column.IsNullable: false }) && known.Add(value)
            select new Condition(value, Comparison.IsNotNull) { Location = term.Location });
    }

    /// <summary>The value, and those of its operands that are not NULL where it is not.</summary>
    private static IEnumerable<Expression> NotNullWith(Expression value) =>
        value is Compound { IsStrict: true } strict ? strict.Operands.SelectMany(NotNullWith).Append(value) : [value];
}
