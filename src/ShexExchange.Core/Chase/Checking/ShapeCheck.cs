using ShexExchange.Rdf;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Finds where the rules' triples break the shapes of their subjects: step 3 of the chase.</summary>
internal sealed class ShapeCheck(ChasePlan plan, NodeTyping typing, ConflictLog conflicts)
{
    /// <summary>Proofs are by pairs, so past this many facts for one predicate a query is cheaper.</summary>
    private const int MostFactsProved = 32;

    private Prefixes Prefixes => plan.Setting.Prefixes;

    public void Run()
    {
        foreach (var nodes in typing.Classes)
        {
            CheckNodes(nodes);
            CheckClosed(nodes);
            foreach (var constraint in nodes.Shape.Properties)
            {
                Evidence[] values = [.. nodes.Family.Outgoing.SelectMany(fact => ValuesOf(fact, plan.MatchesOf(fact, constraint.Predicate)))];
                CheckValues(nodes, constraint, values);
                CheckCardinality(
                    nodes, constraint, constraint.IsExtra ? [.. values.SelectMany(each => Narrow(each, constraint, meets: true))] : values);
            }
        }
    }

    private static IEnumerable<Evidence> ValuesOf(TripleFact fact, Matches? matches) =>
        matches is null ? [] : [new Evidence(matches, fact.Subject, fact.Object)];

    private static IEnumerable<Evidence> Narrow(Evidence values, PropertyConstraint constraint, bool meets) =>
        values.Matches.Having(values.Value!, constraint.Values, meets) is { } narrowed ? [values with { Matches = narrowed }] : [];

    private static Select SubjectsOf(NodeClass nodes, Evidence values) =>
        values.Matches.Project(values.Matches.Columns(values.Node, nodes.Family.Layout));

    private void CheckNodes(NodeClass nodes)
    {
        var (layout, self) = (nodes.Family.Layout, nodes.Shape.Self);
        if (ValueTests.Verdict(layout.Model, self) is not true and var verdict)
        {
            var all = typing.NodesOf(nodes).Distinct();
            var faulty = verdict is false ? all : all.Where([ValueTests.Test(layout.Model, layout.Text(all.Fields), self, meets: false)]);
            conflicts.Add(
                nodes,
                faulty,
                null,
                $"is a {nodes.Shape}, which must be {string.Join(" and ", self.Select(each => each.Text))}.");
        }
    }

    private void CheckClosed(NodeClass nodes)
    {
        var facts = nodes.Family.Outgoing.Where(fact => fact.PredicateIri is { } predicate ? nodes.Shape.Forbids(predicate) : nodes.Shape.IsClosed);
        foreach (var group in facts.GroupBy(fact => fact.PredicateIri))
        {
            var name = group.Key is null ? "these predicates" : Prefixes.ShortenPredicate(group.Key);
            Report(
                nodes,
                group.Key,
                [.. group.Select(fact => Unlisted(fact, nodes.Shape))],
                $"is a {nodes.Shape}, which is CLOSED and does not allow {name}:");
        }
    }

    private Evidence Unlisted(TripleFact fact, TargetShape shape)
    {
        var matches = plan.MatchesOf(fact);
        if (fact.PredicateIri is not null)
        {
            return new Evidence(matches, fact.Subject, fact.Object);
        }

        var unlisted = shape.Properties.Select(listed => Filter.Equal(matches.Text(fact.Predicate), new TextValue(listed.Predicate), holds: false));
        return new Evidence(unlisted.Aggregate(matches, (rest, filter) => rest.Where(filter)), fact.Subject, fact.Predicate);
    }

    private void CheckValues(NodeClass nodes, PropertyConstraint constraint, Evidence[] values)
    {
        var needsNode = constraint.Targets.Count > 0;
        Evidence[] faulty = constraint.IsExtra
            ? []
            : [.. values.SelectMany(each => needsNode && each.Value!.Kind == RdfTermKind.Literal ? [each] : Narrow(each, constraint, meets: false))];
        if (faulty.Length > 0)
        {
            var wanted = constraint.ValueText + (needsNode ? " (a node, not a literal)" : "");
            Report(
                nodes,
                constraint.Predicate,
                faulty,
                $"is a {nodes.Shape}, whose {Prefixes.ShortenPredicate(constraint.Predicate)} must be {wanted}, but it has:");
        }
    }

    private void CheckCardinality(NodeClass nodes, PropertyConstraint constraint, Evidence[] values)
    {
        var facts = Array.ConvertAll(values, each => (TripleFact)each.Matches.Fact);
        if (!constraint.AllowsOnlyOne
            || (facts.Length <= MostFactsProved && !facts.Where((first, i) => facts.Skip(i).Any(second => !plan.Proofs.AgreeOnObject(first, second))).Any()))
        {
            return;
        }

        if (facts is [var only] && plan.SubjectGroupOf(only)?.IsFunctional == true)
        {
            return;
        }

        var several = new Repeated(DistinctValues(nodes.Family.Layout, values).Leading(nodes.Family.Width));
        if (plan.Engine.Count(several) > 0)
        {
            var fault = $"is a {nodes.Shape}, which may have one {Prefixes.ShortenPredicate(constraint.Predicate)}, but it has more:";
            conflicts.Add(nodes, several.Among(typing.NodesOf(nodes)), constraint.Predicate, fault, values);
        }
    }

    /// <summary>Each subject with each of its different objects. Objects that cannot be equal are told apart by a number.</summary>
    private Relation DistinctValues(TermLayout subjects, Evidence[] values)
    {
        var groups = TermOverlap.Components(
            values, each => each.Value!, (a, b) => plan.Overlap.MayBeEqual(a.Value!, b.Value!), plan.Operation);
        var pairs = groups.SelectMany((group, number) =>
        {
            var objects = groups.Count == 1
                ? TermLayout.ForComparing(group.Select(each => each.Value!), plan.Overlap)
                : TermLayout.Spelled(group[0].Value!);
            Scalar[] mark = groups.Count == 1 ? [] : [new IntegerValue(number)];
            return group.Select(each =>
                each.Matches.Project([.. each.Matches.Columns(each.Node, subjects), .. each.Matches.Columns(each.Value!, objects), .. mark]));
        });
        return Relation.Union(pairs).Distinct();
    }

    private void Report(NodeClass nodes, string? predicate, Evidence[] faulty, string fault) =>
        conflicts.Add(
            nodes, Relation.Union(faulty.Select(each => SubjectsOf(nodes, each))).Distinct().Among(typing.NodesOf(nodes)), predicate, fault, faulty);
}
