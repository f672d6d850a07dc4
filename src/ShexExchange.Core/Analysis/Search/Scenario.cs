using ShexExchange.Proving;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>A node that must have some shapes, for which the rows supposed so far give no reason.</summary>
/// <param name="Node">Null for any node.</param>
/// <param name="Lack">What the node must also be without.</param>
internal sealed record Goal(TableauTerm? Node, IReadOnlyList<TargetShape> Shapes, Lack? Lack = null)
{
    /// <summary>That the facts' subject has these shapes. There is no goal where their own rules assert them.</summary>
    public static Goal[] ForSubject(
        SettingIndex index, TableauTerm subject, IEnumerable<TargetShape> shapes, params Fact[] facts)
    {
        var asserted = facts.SelectMany(fact => index.Shapes.AssertedBeside(fact, fact.Subject));
        return shapes.Except(asserted).ToArray() is [_, ..] open ? [new Goal(subject, open)] : [];
    }

    public bool AsksTheSameAs(Goal other) =>
        Shapes.SequenceEqual(other.Shapes) && Lack == other.Lack && (Node is null) == (other.Node is null);
}

/// <summary>
/// One way in which a violation might come about. It supposes some rows, such as two addresses of one user, and lists
/// as goals the shapes that its nodes must also have. An instance <i>fits</i> it if it holds such rows, and the chase
/// gives the nodes those shapes.
/// </summary>
internal sealed record Scenario(Tableau Tableau, IReadOnlyList<Goal> Goals)
{
    /// <summary>The node at which the violation is. Null until the first goal has a node.</summary>
    public TableauTerm? Focus { get; init; }

    public IReadOnlyList<LackingNode> LackingNodes { get; init; } = [];

    /// <summary>The terms that were supposed to make one node.</summary>
    public IReadOnlyList<TermPair> SameNodes { get; init; } = [];

    public IReadOnlyList<ValuePreference> Preferences { get; init; } = [];

    private IEnumerable<TableauTerm> Nodes =>
        Goals.Select(goal => goal.Node).OfType<TableauTerm>().Concat(LackingNodes.Select(lacking => lacking.Node));

    /// <summary>The scenarios in which a fact has a match whose subject has the shape.</summary>
    /// <param name="cases">Narrows the match down to the cases that matter.</param>
    public static IEnumerable<Scenario> OfMatch(
        SettingIndex index, Fact fact, TargetShape shape, Func<Tableau, TableauRow[], IEnumerable<Tableau>> cases)
    {
        if (index.Empty.WithMatch(fact, out var match) is not { } tableau)
        {
            return [];
        }

        var subject = tableau.TermOf(fact.Subject, match);
        return cases(tableau, match)
            .Select(each => new Scenario(each, Goal.ForSubject(index, subject, [shape], fact)) { Focus = subject });
    }

    /// <summary>The scenarios that meet the first shape of the first goal in this way.</summary>
    public IEnumerable<Scenario> Through(SettingIndex index, ShapeOrigin origin)
    {
        TableauRow[] match = [];
        var tableau = origin.Fact is null ? Tableau : Tableau.WithMatch(origin.Fact, out match);
        if (tableau is null)
        {
            return [];
        }

        var (goal, node) = (Goals[0], tableau.TermOf(origin.Node, match));
        IEnumerable<Tableau> cases = goal.Node is null ? [tableau] : tableau.Equate(goal.Node, node);
        Goal[] goals = [new(goal.Node ?? node, [.. goal.Shapes.Skip(1)]), .. Goals.Skip(1)];

        // An assertion needs nothing more. Otherwise the shape comes from another node, whose shapes are a new goal.
        if (origin.Fact is TripleFact triple)
        {
            cases = cases.SelectMany(each => each.WithPredicate(triple, match, origin.Via!.Predicate));
            var subject = tableau.TermOf(triple.Subject, match);
            goals = [.. Goal.ForSubject(index, subject, origin.SubjectShapes, triple), .. goals];
        }
        else if (origin.Fact is null)
        {
            goals = [new Goal(Node: null, origin.SubjectShapes, index.LackOf(origin.Via!)), .. goals];
        }

        return cases.Select(each => this with
        {
            Tableau = each,
            Goals = [.. goals.Where(open => open.Shapes.Count > 0)],
            Focus = Focus ?? node,
            LackingNodes = goal.Lack is null ? LackingNodes : [.. LackingNodes, new(goal.Node ?? node, goal.Lack)],
            SameNodes = goal.Node is null ? SameNodes : [.. SameNodes, new(goal.Node, node)],
        });
    }

    /// <summary>
    /// If rows of the filled-in tableau give what is supposed not to be there: the cases in which they do not.
    /// </summary>
    public IEnumerable<Tableau>? CasesWithoutValues(Tableau tableau, SmallInstance instance) =>
        UnwantedMatch.CasesForAbsences(tableau, instance)
        ?? LackingNodes.Select(lacking => lacking.CasesWithoutValue(tableau, instance))
            .FirstOrDefault(cases => cases is not null);

    /// <summary>Whether each instance that fits this scenario is known to fit the other too.</summary>
    public bool IsCaseOf(Scenario general, Budget budget)
    {
        var asksTheSame = general.Goals.Count == Goals.Count
            && general.LackingNodes.Count <= LackingNodes.Count
            && general.Goals.Zip(Goals, (first, second) => first.AsksTheSameAs(second)).All(same => same)
            && general.LackingNodes.Zip(LackingNodes, (first, second) => first.Lack == second.Lack).All(same => same);
        budget.Spend(asksTheSame ? Tableau.Weight : 0);
        return asksTheSame
            && Tableau.Implies(general.Tableau, [.. general.Nodes.Zip(Nodes, (a, b) => new TermPair(a, b))]);
    }
}
