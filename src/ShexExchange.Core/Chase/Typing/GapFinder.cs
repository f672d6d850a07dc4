using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Nodes of one family that lack the same values on one predicate.</summary>
/// <param name="Nodes">Each of them once.</param>
internal sealed record Gap(Family Family, Relation Nodes, long Count, Completion Completion);

/// <summary>Finds where a node lacks a property that one of its shapes requires: step 4 of the chase.</summary>
internal sealed class GapFinder(ChasePlan plan, NodeTyping typing)
{
    public List<Gap> Find() =>
    [
        .. typing.Classes.GroupBy(nodes => nodes.Family, nodes => nodes.Shape).SelectMany(family =>
        {
            var shapes = new ShapeSet(family);
            return shapes.RequiredPredicates.SelectMany(predicate => Find(family.Key, shapes, predicate));
        }),
    ];

    private static Relation Mark(Relation rows, IReadOnlyList<Relation> keys) =>
        keys.Count == 0 ? rows.Project([.. rows.Fields, new IntegerValue(0)]) : new Marked(rows, Relation.Union(keys));

    private IEnumerable<Gap> Find(Family family, ShapeSet shapes, string predicate)
    {
        var lacking = shapes.ConstraintsOn(predicate).Where(each => each.RequiresOne).Select(each => Lacking(family, each))
            .OfType<Relation>().ToArray();
        if (lacking.Length == 0 || plan.Engine.Store(Relation.Union(lacking).Distinct()) is not (var nodes, > 0 and var count))
        {
            return [];
        }

        var concerned = new ShapeSet(shapes.Where(shape => shape.Mentions(predicate) || shape.Forbids(predicate)));
        return concerned.Count == 1
            ? [new Gap(family, nodes, count, Completion.Of(concerned, predicate))]
            : Classify(family, nodes, concerned, predicate);
    }

    /// <summary>The nodes that have the constraint's shape and no value that counts for it. Null if the plans show that there is none.</summary>
    private Relation? Lacking(Family family, PropertyConstraint constraint)
    {
        var supplied = Subjects(family, constraint.Predicate, constraint.IsExtra ? constraint : null);
        var doubtful = typing.SourcesOf(new NodeClass(family, constraint.Owner))
            .Where(source => !supplied.Exists(subjects => plan.Containment.Holds(source, subjects))).ToArray();
        return doubtful.Length == 0 ? null
            : supplied.Count == 0 ? Relation.Union(doubtful)
            : Relation.Union(doubtful).NotAmong(Relation.Union(supplied));
    }

    private List<Relation> Subjects(Family family, string predicate, PropertyConstraint? matching)
    {
        var subjects = new List<Relation>();
        foreach (var fact in family.Outgoing)
        {
            if (plan.MatchesOf(fact, predicate)?.Having(fact.Object, matching?.Values ?? [], meets: true) is { } matches)
            {
                subjects.Add(matches.Project(matches.Columns(fact.Subject, family.Layout)));
            }
        }

        return subjects;
    }

    /// <summary>Where several shapes bear on the predicate, a node's needs depend on which of them it has, and on what it has already.</summary>
    private IEnumerable<Gap> Classify(Family family, Relation nodes, ShapeSet shapes, string predicate)
    {
        var extras = shapes.ConstraintsOn(predicate).Where(each => each.IsExtra).ToArray();
        IReadOnlyList<Relation>[] questions =
        [
            Subjects(family, predicate, null),
            .. shapes.Select(shape => typing.SourcesOf(new NodeClass(family, shape))),
            .. extras.Select(extra => Subjects(family, predicate, extra)),
        ];
        var marked = plan.Engine.Store(questions.Aggregate(nodes, Mark)).Table;
        var marks = marked.Fields.Skip(family.Width).ToArray();
        var cases = plan.Engine.Rows(new Ordered(marked.Project(marks).Distinct()))
            .Select(row => Array.ConvertAll(row, answer => answer == "1")).ToArray();
        foreach (var answers in cases)
        {
            var members = marked.Where(marks.Select((mark, i) => Filter.Equal(mark, new IntegerValue(answers[i] ? 1 : 0)))).Leading(family.Width);
            var own = new ShapeSet(shapes.Where((_, i) => answers[1 + i]));
            var completion = Completion.Of(own, predicate, answers[0], extras.Where((_, i) => answers[1 + shapes.Count + i]));
            yield return new Gap(family, members, plan.Engine.Count(members), completion);
        }
    }
}
