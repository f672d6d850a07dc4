using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Makes a rule of each triples map, and one more for each join. A triple that splits a text gets a rule of its own
/// too, since a text with no pieces must not cost a row its other triples. Where functions choose among several
/// subjects, each of those has all these rules.
/// </summary>
internal sealed class MappedRules(
    R2rmlMapping mapping, MappedTables tables, MappedConstructors constructors, Diagnostics diagnostics)
{
    /// <summary>Each constructor of subjects, with each shape that a triples map gives them.</summary>
    private readonly HashSet<(Constructor Constructor, RdfTerm Shape)> _typed = [];

    public List<Rule> All()
    {
        foreach (var map in mapping.Maps.Values)
        {
            CheckSize(map);
            var typed =
                from shape in mapping.Shapes[map]
                from subject in map.Subject.Cases
                let rows = tables[map.Table]
                select (Draft(rows.Body).TermOf(subject, map, rows).Constructor, shape);
            diagnostics.Try(() => _typed.UnionWith(typed));
        }

        var rules = new List<Rule>();
        foreach (var map in mapping.Maps.Values)
        {
            foreach (var subject in map.Subject.Cases)
            {
                diagnostics.Try(() => rules.AddRange(OwnRules(map, subject)));
                var joins = map.Properties.Where(property => IsJoin(property, map));
                foreach (var join in joins.GroupBy(property => (ReferenceMap)property.Object))
                {
                    diagnostics.Try(() => rules.AddRange(JoinRules(map, subject, join.Key, join)));
                }
            }
        }

        return rules.FindAll(rule => rule.Terms.Any());
    }

    /// <summary>The join is the database's own (R2RML, section 8). Between whole numbers that is ours.</summary>
    private static Condition Equality(Expression child, Expression parent, bool isOnFiles)
    {
        var isExact = isOnFiles || !IsStored(child) || !IsStored(parent)
            || (child.Kind, parent.Kind) is (ValueKind.Integer, ValueKind.Integer);
        var matching = isExact ? Matching.Exact : Matching.OnServer;
        return new Condition(child, Comparison.Equal, parent) { Matching = matching };

        static bool IsStored(Expression side) => side is Variable cell && cell.Column != Split.PieceColumn;
    }

    private static void Require(JoinCondition join, MappedValues values, bool isOnFiles, RuleDraft draft)
    {
        var (child, location) = (Placed(join.Child), join.Child.Location);
        draft.Require(join.Parent is { } parent
            ? [Equality(child, Placed(parent), isOnFiles) with { Location = location }]
            : MappedValues.ConditionsOf(TestLowering.Truth(child), location));

        Expression Placed(TermMap side) => draft.WithSplits(values.Of(side), side.Location);
    }

    /// <summary>A row with no subject gives no triple, so it must not give the object a shape either.</summary>
    private static Body Guarded(Body body, Term subject, IEnumerable<HeadTriple> triples)
    {
        var values = triples.Any(triple => triple.Object.Shape is not null) ? subject.Arguments : [];
        var notNull = values.Where(Nullness.MayBeNull).Distinct()
            .Select(value => new Condition(value, Comparison.IsNotNull));
        return body.With([.. body.Conditions, .. notNull]);
    }

    /// <summary>Null stands for the default graph.</summary>
    private static IEnumerable<TermMap?> GraphCases(PropertyMap property) =>
        (property.Graph?.Cases ?? []).DefaultIfEmpty();

    private void CheckSize(TriplesMap map)
    {
        var perSubject = map.Properties.Sum(property =>
            (double)property.Predicate.Cases.Count() * ObjectCases(property).Count() * GraphCases(property).Count());
        TriplesMap.Pairings.Check((long)(perSubject * map.Subject.Cases.Count()), map.Location);
    }

    private RuleDraft Draft(Body body) => new(body, constructors);

    /// <summary>
    /// With no condition, R2RML takes the parent's subject from the same row. Where the parent has other rows it has no
    /// meaning for that, and mappers of RML take them all.
    /// </summary>
    private bool IsJoin(PropertyMap property, TriplesMap map) => property.Object is ReferenceMap reference
        && (reference.Joins.Count > 0 || (map.Table.IsRml && tables.AreApart(map.Table, ParentOf(reference).Table)));

    private TriplesMap ParentOf(ReferenceMap reference) => mapping.Maps[reference.Parent];

    private IEnumerable<TermMap> ObjectCases(PropertyMap property) => property.Object switch
    {
        ReferenceMap reference => ParentOf(reference).Subject.Cases,
        TermMap value => value.Cases,
        _ => throw new UnreachableException(),
    };

    private Rule[] OwnRules(TriplesMap map, TermMap subjectMap)
    {
        var rows = tables[map.Table];
        var shared = Draft(rows.Body);
        var subject = shared.Requiring(Subject(subjectMap, map, rows, shared));
        var triples = new List<(Body Body, HeadTriple Triple)>();
        foreach (var property in map.Properties.Where(property => !IsJoin(property, map)))
        {
            var made = ObjectCases(property).SelectMany(objectMap =>
            {
                var draft = Draft(shared.Body);
                var value = property.Object is ReferenceMap reference
                    ? SameRowSubject(objectMap, reference, rows, draft)
                    : WithReferredShape(draft.TermOf(objectMap, map, rows), map, property);
                return Triples(map, subject, property, value, draft.Body);
            });
            diagnostics.Try(() => triples.AddRange(made));
        }

        var byBody = triples.ToLookup(each => each.Body, each => each.Triple);
        var shapes = mapping.Shapes[map].Skip(byBody.Contains(shared.Body) ? 1 : 0);
        Term[] nodes = [.. shapes.Select(shape => subject with { Shape = shape })];
        var apart = byBody.Select(group => group.Key).Where(body => body != shared.Body);
        return [RuleOn(shared.Body, nodes), .. apart.Select(body => RuleOn(body, []))];

        Rule RuleOn(Body body, Term[] alone) =>
            new(Guarded(body, subject, byBody[body]), [.. byBody[body]], alone, map.Location) { IsTriplesMap = true };
    }

    private IEnumerable<Rule> JoinRules(
        TriplesMap map, TermMap subjectMap, ReferenceMap reference, IEnumerable<PropertyMap> properties)
    {
        var (rows, parent) = (tables[map.Table], ParentOf(reference));
        var joined = tables[parent.Table].After(rows.Body);
        var isOnFiles = map.Table is NamedTable { IsFile: true } || parent.Table is NamedTable { IsFile: true };
        foreach (var parentMap in parent.Subject.Cases)
        {
            var draft = Draft(joined.Body);
            foreach (var join in reference.Joins)
            {
                Require(join, new MappedValues(rows, joined), isOnFiles, draft);
            }

            var subject = draft.Requiring(Subject(subjectMap, map, rows, draft));
            var value = Subject(parentMap, parent, joined, draft) with { Location = reference.Location };
            value = draft.Requiring(value);
            var triples = properties.SelectMany(property => Triples(map, subject, property, value, draft.Body));
            foreach (var group in triples.GroupBy(each => each.Body, each => each.Triple))
            {
                yield return new Rule(group.Key, [.. group], [], reference.Location) { IsTriplesMap = true };
            }
        }
    }

    /// <summary>
    /// The triple for each case of the predicate and the graph, with the body that it needs. The object takes the
    /// conditions of all three, so that it gets no shape where there is no triple.
    /// </summary>
    private IEnumerable<(Body Body, HeadTriple Triple)> Triples(
        TriplesMap map, Term subject, PropertyMap property, Term value, Body body)
    {
        var rows = tables[map.Table];
        foreach (var predicateMap in property.Predicate.Cases)
        {
            foreach (var graphMap in GraphCases(property))
            {
                var draft = Draft(body);
                var predicate = draft.TermOf(predicateMap, map, rows);
                var graph = graphMap is null ? null : draft.TermOf(graphMap, map, rows);
                var guarded = value with { When = [.. value.When, .. predicate.When, .. graph?.When ?? []] };
                var target = graph is null || graphMap!.IsDefaultGraph ? null : graph with { When = [] };
                yield return (draft.Body, new HeadTriple(subject, predicate with { When = [] }, guarded, target));
            }
        }
    }

    private Term SameRowSubject(TermMap subjectMap, ReferenceMap reference, MappedRows rows, RuleDraft draft) =>
        ParentOf(reference) is var parent && tables[parent.Table] is var own && own.Heading == rows.Heading
            ? Subject(subjectMap, parent, own, draft) with { Location = reference.Location }
            : throw Mistakes.At(
                reference.Location,
                "The parent triples map reads other rows than this one does.",
                "Add a join condition that says which belong together.");

    /// <summary>
    /// Says that an object has the shape that the subject's shape gives it anyway, if its template makes nodes of that
    /// shape. The graph is the same, and the mapping can be fully typed, which R2RML has no other way to be.
    /// </summary>
    private Term WithReferredShape(Term value, TriplesMap map, PropertyMap property)
    {
        if (value.Kind == RdfTermKind.Literal || property.Predicate.Constant is not { } predicate)
        {
            return value;
        }

        var referred = mapping.Shapes.Referred(map, predicate.Value);
        return value with { Shape = referred.FirstOrDefault(label => _typed.Contains((value.Constructor, label))) };
    }

    private Term Subject(TermMap subjectMap, TriplesMap map, MappedRows rows, RuleDraft draft) =>
        draft.TermOf(subjectMap, map, rows) with { Shape = mapping.Shapes[map].FirstOrDefault() };
}
