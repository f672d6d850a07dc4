using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Makes a rule of each triples map, and one more for each join.</summary>
internal sealed class MappedRules(
    R2rmlMapping mapping, MappedTables tables, MappedConstructors constructors, Diagnostics diagnostics)
{
    /// <summary>Each constructor of subjects, with each shape that a triples map gives them.</summary>
    private readonly HashSet<(Constructor Constructor, RdfTerm Shape)> _typed = [];

    public List<Rule> All()
    {
        foreach (var map in mapping.Maps.Values)
        {
            var typed = mapping.Shapes[map].Select(shape => (Subject(map, tables[map.Table]).Constructor, shape));
            diagnostics.Try(() => _typed.UnionWith(typed));
        }

        var rules = new List<Rule>();
        foreach (var map in mapping.Maps.Values)
        {
            diagnostics.Try(() => rules.Add(OwnRule(map)));
            var joins = map.Properties.Where(property => IsJoin(property, map));
            foreach (var join in joins.GroupBy(property => (ReferenceMap)property.Object))
            {
                diagnostics.Try(() => rules.Add(JoinRule(map, join.Key, join)));
            }
        }

        return rules.FindAll(rule => rule.Terms.Any());
    }

    private static Expression Side(TermMap side, MappedRows rows) =>
        side.Constant is { } constant ? new Constant(constant.Value, ValueKind.Text) : rows[side.Columns[0]];

    /// <summary>The join is the database's own (R2RML, section 8). Between whole numbers that is ours.</summary>
    private static Condition Join(Expression child, Expression parent, bool isOnFiles)
    {
        var isExact = isOnFiles || (child, parent) is not (Variable, Variable)
            || (child.Kind, parent.Kind) is (ValueKind.Integer, ValueKind.Integer);
        var matching = isExact ? Matching.Exact : Matching.OnServer;
        return new Condition(child, Comparison.Equal, parent) { Matching = matching };
    }

    /// <summary>
    /// With no condition, R2RML takes the parent's subject from the same row. Where the parent has other rows it has no
    /// meaning for that, and mappers of RML take them all.
    /// </summary>
    private bool IsJoin(PropertyMap property, TriplesMap map) => property.Object is ReferenceMap reference
        && (reference.Joins.Count > 0 || (map.Table.IsRml && tables.AreApart(map.Table, ParentTable(reference))));

    private LogicalTable ParentTable(ReferenceMap reference) => mapping.Maps[reference.Parent].Table;

    private Rule OwnRule(TriplesMap map)
    {
        var rows = tables[map.Table];
        var subject = Subject(map, rows);
        var triples = new List<HeadTriple>();
        foreach (var property in map.Properties.Where(property => !IsJoin(property, map)))
        {
            diagnostics.Try(() => triples.Add(Triple(map, rows, subject, property, ObjectOf(property, map, rows))));
        }

        // A row with no subject gives no triple, so it must not give the object a shape either.
        var guards = triples.Exists(triple => triple.Object.Shape is not null)
            ? subject.Variables.Where(variable => variable.Column.IsNullable).Distinct()
            : [];
        var notNull = guards.Select(variable => new Condition(variable, Comparison.IsNotNull));
        var body = new Body(rows.Body.Atoms, [.. rows.Body.Conditions, .. notNull]);
        var nodes = mapping.Shapes[map].Skip(triples.Count > 0 ? 1 : 0).Select(shape => subject with { Shape = shape });
        return new Rule(body, triples, [.. nodes], map.Location) { IsTriplesMap = true };
    }

    private Rule JoinRule(TriplesMap map, ReferenceMap reference, IEnumerable<PropertyMap> properties)
    {
        var (rows, parent) = (tables[map.Table], mapping.Maps[reference.Parent]);
        var joined = tables[parent.Table].After(rows.Body);
        var isOnFiles = map.Table is NamedTable { IsFile: true } || parent.Table is NamedTable { IsFile: true };
        var conditions = reference.Joins.Select(join =>
            Join(Side(join.Child, rows), Side(join.Parent, joined), isOnFiles) with { Location = join.Child.Location });
        var (subject, value) = (Subject(map, rows), Subject(parent, joined) with { Location = reference.Location });
        var body = new Body(joined.Body.Atoms, [.. joined.Body.Conditions, .. conditions]);
        HeadTriple[] triples = [.. properties.Select(property => Triple(map, rows, subject, property, value))];
        return new Rule(body, triples, [], reference.Location) { IsTriplesMap = true };
    }

    private Term ObjectOf(PropertyMap property, TriplesMap map, MappedRows rows) => property.Object switch
    {
        ReferenceMap reference => SameRowSubject(reference, rows),
        TermMap value => WithReferredShape(Bind(value, map, rows), map, property),
        _ => throw new UnreachableException(),
    };

    private Term SameRowSubject(ReferenceMap reference, MappedRows rows) =>
        mapping.Maps[reference.Parent] is var parent && tables[parent.Table].Heading == rows.Heading
            ? Subject(parent, rows) with { Location = reference.Location }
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

    private HeadTriple Triple(TriplesMap map, MappedRows rows, Term subject, PropertyMap property, Term value) =>
        new(
            subject,
            Bind(property.Predicate, map, rows),
            value,
            property.Graph is null ? null : Bind(property.Graph, map, rows));

    private Term Subject(TriplesMap map, MappedRows rows) =>
        Bind(map.Subject, map, rows) with { Shape = mapping.Shapes[map].FirstOrDefault() };

    private Term Bind(TermMap termMap, TriplesMap owner, MappedRows rows) => termMap.IsNewForEachRow
        ? constructors.NodeOfRow(termMap, owner, [.. rows.Key])
        : constructors.TermOf(termMap, [.. termMap.Columns.Select(column => rows[column])], owner.BaseIri);
}
