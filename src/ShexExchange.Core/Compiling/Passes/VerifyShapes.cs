using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>
/// Requires that no triple of the rules breaks a shape of its subject, and that each missing value can be added.
/// </summary>
internal sealed class VerifyShapes(
    ProgramBuilder program,
    MatchedRules rules,
    ShapedNodes shaped,
    SubjectGroups groups,
    ChaseProofs proofs,
    OnInvalid onInvalid,
    Prefixes prefixes)
{
    /// <summary>Proofs are by pairs, so past this many facts for one predicate a query is cheaper.</summary>
    private const int MostFactsProved = 32;

    private readonly List<Requirement> _requirements = [];

    public static void AddTo(
        ProgramBuilder program,
        MatchedRules rules,
        ShapedNodes shaped,
        SubjectGroups groups,
        Invention invention,
        ChaseProofs proofs,
        Prefixes prefixes)
    {
        var pass = new VerifyShapes(program, rules, shaped, groups, proofs, invention.OnInvalid, prefixes);
        foreach (var nodes in shaped.Classes.All)
        {
            pass.Verify(nodes);
        }

        foreach (var gap in shaped.Gaps)
        {
            pass.Verify(gap, invention);
        }

        program.Require(pass._requirements);
    }

    private static IEnumerable<Evidence> Narrow(Evidence values, PropertyConstraint constraint, bool meets) =>
        MeetsConstraints.Narrow(values.Matches, values.Value!, constraint.Values, meets) is { } narrowed
            ? [values with { Matches = narrowed }]
            : [];

    private void Verify(NodeClass nodes)
    {
        VerifyNodesThemselves(nodes);
        VerifyClosed(nodes);
        foreach (var constraint in nodes.Shape.Properties)
        {
            Evidence[] values =
            [
                .. from fact in nodes.Family.Outgoing
                   let matches = rules.MatchesOf(fact, constraint.Predicate)
                   where matches is not null
                   select new Evidence(matches, fact.Subject, fact.Object),
            ];
            if (constraint.IsExtra)
            {
                values = [.. values.SelectMany(each => Narrow(each, constraint, meets: true))];
            }
            else
            {
                VerifyValues(nodes, constraint, values);
            }

            if (constraint.AllowsOnlyOne && !AreProvedSingle(values))
            {
                VerifySingle(nodes, constraint, values);
            }
        }
    }

    private void Verify(Gap gap, Invention invention)
    {
        var doomed = gap.Completion.Values.FirstOrDefault(value => invention.ObstacleBelow(value) is not null);
        var obstacle = gap.Completion.Obstacle ?? (doomed is null ? null : invention.ObstacleBelow(doomed));
        if (obstacle is not null)
        {
            var cause = doomed?.Cause ?? obstacle.Cause;
            var predicate = prefixes.ShortenPredicate(cause.Predicate);
            var breach = new Breach(
                cause.Predicate,
                $"no {cause.Owner} lacks a {predicate} that cannot be made up",
                $"needs a value for {predicate}, and none can be made up: {obstacle.Describe(prefixes)}.");
            Add(new NodeClass(gap.Family, cause.Owner), gap.Nodes, breach, OriginsOf(gap.Family));
        }
    }

    private void VerifyNodesThemselves(NodeClass nodes)
    {
        var (node, self) = (nodes.Family.Layout.Template, nodes.Shape.Self);
        var test = MeetsConstraints.Test(node, node.Type, self);
        if (test != Constant.True)
        {
            var all = shaped.Classes[nodes].Distinct();
            var wanted = string.Join(" and ", self.Select(each => each.Text));
            var breach =
                new Breach(null, $"each {nodes.Shape} is {wanted}", $"is a {nodes.Shape}, which must be {wanted}.");
            Add(nodes, test == Constant.False ? all : all.Where(test.Not()), breach, OriginsOf(nodes.Family));
        }
    }

    private void VerifyClosed(NodeClass nodes)
    {
        var facts = nodes.Family.Outgoing
            .Where(fact => fact.PredicateIri is { } predicate ? nodes.Shape.Forbids(predicate) : nodes.Shape.IsClosed);
        foreach (var group in facts.GroupBy(fact => fact.PredicateIri))
        {
            var name = group.Key is null ? "these predicates" : prefixes.ShortenPredicate(group.Key);
            var breach = new Breach(
                group.Key,
                $"no {nodes.Shape} has {(group.Key is null ? "a predicate that it does not list" : name)}",
                $"is a {nodes.Shape}, which is CLOSED and does not allow {name}:");
            Forbid(nodes, breach, [.. group.Select(fact => Unlisted(fact, nodes.Shape))]);
        }
    }

    private Evidence Unlisted(TripleFact fact, TargetShape shape)
    {
        var matches = rules.MatchesOf(fact);
        if (fact.PredicateIri is not null)
        {
            return new Evidence(matches, fact.Subject, fact.Object);
        }

        var predicate = matches.TemplateOf(fact.Predicate).Text;
        var unlisted =
            shape.Properties.Select(listed => predicate.Is(Comparison.NotEqual, Constant.Of(listed.Predicate)));
        return new Evidence(matches.Where(unlisted), fact.Subject, fact.Predicate);
    }

    private void VerifyValues(NodeClass nodes, PropertyConstraint constraint, Evidence[] values)
    {
        var needsNode = constraint.Targets.Count > 0;
        Evidence[] faulty =
        [
            .. values.Where(each => !(IsOmissible(each) && onInvalid == OnInvalid.Omit)).SelectMany(each =>
                needsNode && each.Value!.Kind == RdfTermKind.Literal ? [each] : Narrow(each, constraint, meets: false)),
        ];
        if (faulty.Length > 0)
        {
            var wanted = constraint.ValueText + (needsNode ? " (a node, not a literal)" : "");
            var predicate = prefixes.ShortenPredicate(constraint.Predicate);
            var breach = new Breach(
                constraint.Predicate,
                $"the {predicate} of each {nodes.Shape} is {wanted}",
                $"is a {nodes.Shape}, whose {predicate} must be {wanted}, but it has:")
            {
                AfterOmitting = SubjectsOf([.. faulty.Where(each => !IsOmissible(each))], nodes),
            };
            Forbid(nodes, breach, faulty);
        }

        bool IsOmissible(Evidence each) => OmitUnfitLiterals.Covers(constraint, each.Value!);
    }

    /// <summary>Whether the keys show that no subject gets two of these values.</summary>
    private bool AreProvedSingle(Evidence[] values)
    {
        var facts = Array.ConvertAll(values, each => (TripleFact)each.Matches.Fact);
        var pairs =
            from first in Enumerable.Range(0, facts.Length)
            from second in facts.Skip(first)
            select proofs.AgreeOnObject(facts[first], second);
        return facts.Length <= MostFactsProved && !pairs.Contains(false);
    }

    private void VerifySingle(NodeClass nodes, PropertyConstraint constraint, Evidence[] values)
    {
        var (layout, predicate) = (nodes.Family.Layout, prefixes.ShortenPredicate(constraint.Predicate));
        var several = SeveralInGroup(layout, values)
            ?? (Relation)new Repeated(DifferentValues(layout, values).Project(layout.Fields));
        var subjects = program.Define($"{nodes.Family.Name} with several {predicate}", several);
        var breach = new Breach(
            constraint.Predicate,
            $"each {nodes.Shape} has at most one {predicate}",
            $"is a {nodes.Shape}, which may have one {predicate}, but it has more:")
        {
            AfterOmitting = SeveralThatFit(nodes, constraint, values),
        };
        Add(nodes, subjects.Among(shaped.Classes[nodes]), breach, values);
    }

    /// <summary>
    /// The nodes with several values that are not left out for failing the constraint. Null if none is.
    /// </summary>
    private Relation? SeveralThatFit(NodeClass nodes, PropertyConstraint constraint, Evidence[] values)
    {
        var (layout, omissible) = (nodes.Family.Layout, Array.FindAll(values, IsOmissible));
        Evidence[] kept =
            [.. values.Except(omissible), .. omissible.SelectMany(each => Narrow(each, constraint, meets: true))];
        return omissible.Length == 0 ? null
            : kept.Length == 0 ? LiteralRows.None(layout.Fields)
            : new Repeated(DifferentValues(layout, kept).Project(layout.Fields)).Among(shaped.Classes[nodes]);

        bool IsOmissible(Evidence each) => OmitUnfitLiterals.Covers(constraint, each.Value!);
    }

    /// <summary>
    /// The subjects with several values, if these are all those of one fact in a <see cref="SubjectGroup"/>.
    /// </summary>
    private Select? SeveralInGroup(TermLayout layout, Evidence[] values)
    {
        if (values is not [{ Matches: { Fact: TripleFact fact } matches }]
            || matches != rules.MatchesOf(fact)
            || groups.Of(fact) is not { } group)
        {
            return null;
        }

        var triple = group.Triples[fact];
        var pairs = group.Rows.Having(triple.Guards).Project(group.Key.Union(triple.Terms[2].Arguments.Cast<Field>()));
        return new Repeated(pairs.Distinct().Project(group.Key)).Project(layout.Columns(group.Subject));
    }

    /// <summary>
    /// Each subject with each of its different objects. Objects that cannot be equal are told apart by a number.
    /// </summary>
    private Relation DifferentValues(TermLayout subjects, Evidence[] values)
    {
        var overlap = rules.Overlap;
        var sets = overlap.Components(values, each => each.Value!, (a, b) => overlap.MayBeEqual(a.Value!, b.Value!));
        var pairs = sets.SelectMany((set, number) =>
        {
            var objects = sets.Count == 1
                ? TermLayout.For("object", set.Select(each => each.Value!), overlap)
                : TermLayout.Spelled("object", values.Select(each => each.Value!));
            Output[] sort = sets.Count == 1 ? [] : [new Output("sort", Constant.Of(number))];
            return set.Select(each => each.Matches.Project(
                [
                    .. each.Matches.Columns(each.Node, subjects),
                    .. each.Matches.Columns(each.Value!, objects),
                    .. sort,
                ]));
        });
        return Union.Any(pairs).Distinct();
    }

    /// <summary>No node of the class may be the subject of one of these matches.</summary>
    private void Forbid(NodeClass nodes, Breach breach, Evidence[] faulty) =>
        Add(nodes, SubjectsOf(faulty, nodes), breach, faulty);

    /// <summary>Those that are in the class.</summary>
    private Relation SubjectsOf(Evidence[] evidence, NodeClass nodes)
    {
        var layout = nodes.Family.Layout;
        var subjects = evidence.Select(each => each.Matches.Project(each.Matches.Columns(each.Node, layout)));
        return evidence.Length == 0
            ? LiteralRows.None(layout.Fields)
            : Union.Any(subjects).Distinct().Among(shaped.Classes[nodes]);
    }

    private void Add(NodeClass nodes, Relation faulty, Breach breach, IEnumerable<Evidence> evidence) =>
        _requirements.Add(new ShapeHolds(nodes, faulty, breach, evidence, prefixes));

    /// <summary>The ways in which a family's nodes come about.</summary>
    private IEnumerable<Evidence> OriginsOf(Family family) =>
        rules.Facts.Shapes.Select(fact => new Evidence(rules.MatchesOf(fact), fact.Node))
            .Concat(rules.Facts.Triples.Select(fact => new Evidence(rules.MatchesOf(fact), fact.Object)))
            .Where(each => shaped.Families.Find(each.Node) == family);
}
