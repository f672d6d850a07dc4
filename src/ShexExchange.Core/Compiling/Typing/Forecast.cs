using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>The nodes of one family that have one shape.</summary>
internal sealed record NodeClass(Family Family, TargetShape Shape);

/// <summary>A fact whose triples carry a shape from one class to another: the paper's <c>tc(T, S, p)</c>.</summary>
internal sealed record Carrier(NodeClass From, TripleFact Fact, string Predicate, NodeClass To);

/// <summary>The situations that a program has steps for.</summary>
/// <param name="AreAll">False if a node can be in another.</param>
internal sealed record ForeseenCases(IReadOnlyList<Situation> Situations, bool AreAll);

/// <summary>
/// What can happen on some instance, worked out from the setting alone: which classes may have a node, along which
/// triples shapes travel, and what a node may come to need.
/// </summary>
/// <param name="seen">The situations that the data is known to have.</param>
internal sealed class Forecast(Families families, Invention invention, IReadOnlySet<Situation> seen, int mostForeseen)
{
    private readonly Dictionary<Need, ForeseenCases> _cases = [];
    private readonly List<Carrier> _carriers = [];
    private readonly HashSet<NodeClass> _withConstants = [];

    /// <summary>A shape that the rule itself gives to the object need not be carried there.</summary>
    private readonly ShapeFlow<Family, TripleFact> _flow = new(
        (family, _) => family.Outgoing,
        (fact, _, target) => fact.Object.Shapes.Contains(target.Label) ? [] : [families[fact.Object]]);

    /// <summary>How many combinations of shapes have been foreseen so far.</summary>
    private int _foreseen;

    public Families Families => families;

    public IEnumerable<NodeClass> Classes => _flow.Reached.Select(ClassOf);

    public IReadOnlyList<Carrier> Carriers => _carriers;

    /// <summary>The classes that an added constant may join.</summary>
    public IReadOnlySet<NodeClass> ClassesWithConstants => _withConstants;

    public IEnumerable<Need> Needs => Classes.GroupBy(nodes => nodes.Family, nodes => nodes.Shape)
        .SelectMany(shapes => Need.Of(shapes.Key, new ShapeSet(shapes)));

    public static Forecast Of(MatchedRules rules, Invention invention, IReadOnlySet<Situation> seen, int mostForeseen)
    {
        var forecast = new Forecast(Families.Of(rules), invention, seen, mostForeseen);
        forecast.Settle(rules.Facts.Shapes);
        return forecast;
    }

    public ForeseenCases CasesOf(Need need) => _cases.GetOrAdd(need, _ =>
    {
        var allowed = need.HasQuestions ? mostForeseen - _foreseen : mostForeseen;
        var likely = need.Likely(allowed).ToArray();
        _foreseen += need.HasQuestions ? likely.Length : 0;
        var small = Array.FindAll(likely, situation => invention.IsSmall(situation.Completion));
        var known =
            seen.Where(situation => situation.Family == need.Family.Number && situation.Predicate == need.Predicate);

        // Each is put in terms of today's questions, which may be more than when it was seen.
        var situations = small.Union(known.Select(need.AnswersIn).Select(need.SituationOf));
        var inOrder = situations.OrderBy(each => string.Concat(need.AnswersIn(each)), StringComparer.Ordinal);
        return new ForeseenCases([.. inOrder], need.HasAtMost(allowed) && small.Length == likely.Length);
    });

    public IEnumerable<NodeClass> ClassesOf(AddedValue constant) =>
        constant.Shapes.Select(shape => new NodeClass(families[Term.Of(constant.Constant!)], shape));

    private static NodeClass ClassOf(ShapedNode<Family> node) => new(node.Node, node.Shape);

    /// <summary>A constant that is added may be a node of the data, and carry shapes on from there.</summary>
    private void Settle(IEnumerable<ShapeFact> assertions)
    {
        foreach (var assertion in assertions)
        {
            _flow.Give(families[assertion.Node], assertion.Shape);
        }

        while (!_flow.IsSettled)
        {
            _carriers.AddRange(_flow.Spread().Select(edge =>
                new Carrier(ClassOf(edge.From), edge.Triple, edge.Constraint.Predicate, ClassOf(edge.To))));
            var joined =
                from need in Needs
                where need.Shapes.ConstraintsOn(need.Predicate).Any(constraint => constraint.Targets.Count > 0)
                from situation in CasesOf(need).Situations
                from constant in invention.ShapedConstants(situation.Completion)
                from nodes in ClassesOf(constant)
                select nodes;
            foreach (var nodes in joined.ToArray())
            {
                _withConstants.Add(nodes);
                _flow.Give(nodes.Family, nodes.Shape);
            }
        }
    }
}
