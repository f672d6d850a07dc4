using System.Diagnostics;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Shex;

namespace ShexExchange.Tests.Shex;

/// <summary>
/// The specification's definitions, taken literally: every partition of a node's triples is tried, and each layer's
/// typing shrinks from "all pass" until it is stable. It shares only the syntax tree with the real validator.
/// </summary>
internal sealed class NaiveValidator
{
    private readonly ShexSchema _schema;
    private readonly (RdfTerm Subject, string Predicate, RdfTerm Object)[] _triples;
    private readonly HashSet<(RdfTerm Node, RdfTerm Label)> _defined = [];

    private NaiveValidator(ShexSchema schema, (RdfTerm, string, RdfTerm)[] triples) =>
        (_schema, _triples) = (schema, triples);

    /// <param name="layers">Labels, each negating only those of earlier layers.</param>
    public static NaiveValidator Solve(
        ShexSchema schema, RdfGraph graph, IReadOnlyList<RdfTerm> nodes, IEnumerable<RdfTerm[]> layers)
    {
        var triples = graph.Quads()
            .Select(quad => (graph.Term(quad.Subject), graph.Term(quad.Predicate).Value, graph.Term(quad.Object)));
        var validator = new NaiveValidator(schema, [.. triples]);
        foreach (var layer in layers)
        {
            validator.Settle([.. layer.SelectMany(label => nodes.Select(node => (node, label)))]);
        }

        return validator;
    }

    public bool Conforms(RdfTerm node, RdfTerm label) => _schema.Declarations.Any(declaration =>
        !declaration.IsAbstract
        && _defined.Contains((node, declaration.Label))
        && Lineage(declaration.Label).Contains(label));

    private void Settle(List<(RdfTerm Node, RdfTerm Label)> pairs)
    {
        _defined.UnionWith(pairs);
        while (pairs.FindAll(IsWronglyDefined) is [_, ..] failed)
        {
            _defined.ExceptWith(failed);
        }

        bool IsWronglyDefined((RdfTerm Node, RdfTerm Label) pair) =>
            _defined.Contains(pair) && !MeetsDefinition(pair.Node, pair.Label);
    }

    private bool MeetsDefinition(RdfTerm node, RdfTerm label) =>
        Satisfies(node, _schema.Find(label)!.Expression, Around(node));

    private Step[] Around(RdfTerm node) =>
    [
        .. _triples.Where(triple => triple.Subject == node)
            .Select(triple => new Step(triple.Predicate, false, triple.Object)),
        .. _triples.Where(triple => triple.Object == node)
            .Select(triple => new Step(triple.Predicate, true, triple.Subject)),
    ];

    private bool Satisfies(RdfTerm node, ShapeExpression? expression, Step[] around) => expression switch
    {
        null => true,
        ShapeAnd and => and.Operands.All(operand => Satisfies(node, operand, around)),
        ShapeOr or => or.Operands.Any(operand => Satisfies(node, operand, around)),
        ShapeNot not => !Satisfies(node, not.Operand, around),
        ShapeReference reference => Conforms(node, reference.Label),
        NodeConstraintExpression { Constraint.Values: { } values } => values.Contains(new ObjectValue(node)),
        NodeConstraintExpression { Constraint: var constraint } =>
            (constraint.Kind == NodeKind.Literal) == (node.Kind == RdfTermKind.Literal),
        Shape shape => MatchesShape(node, shape, around),
        _ => throw new UnreachableException(),
    };

    private bool MatchesShape(RdfTerm node, Shape shape, Step[] around)
    {
        var ancestors = shape.Extends.SelectMany(parent => Lineage(parent.Label)).Distinct().ToList();
        List<TripleExpression?> expressions =
            [.. ancestors.Select(ancestor => Split(ancestor).Main!.Expression), shape.Expression];
        var constraints = expressions.SelectMany(ConstraintsIn).ToList();
        var matched = Array.FindAll(around, step => constraints.Exists(constraint => Fits(step, constraint)));
        var isRestAllowed =
            around.Except(matched).All(step => constraints.Exists(constraint => IsAlong(step, constraint))
                ? shape.Extra.Contains(step.Predicate)
                : step.IsInverse || !shape.IsClosed);
        return isRestAllowed && Partitions(matched, expressions).Any(parts => ancestors.All(ancestor =>
            Satisfies(
                node,
                Split(ancestor).Restriction,
                [.. Lineage(ancestor).Distinct().SelectMany(label => parts[ancestors.IndexOf(label)])])));
    }

    /// <summary>All the ways to give each expression a part that matches it.</summary>
    private IEnumerable<List<Step[]>> Partitions(Step[] steps, List<TripleExpression?> expressions) =>
        expressions.Count == 0
            ? steps.Length == 0 ? [[]] : []
            : from part in Subsets(steps)
              where expressions[0] is { } first
                  ? Matches(part, first, first.Multiplicity.Min, first.Multiplicity.Max)
                  : part.Length == 0
              from rest in Partitions([.. steps.Except(part)], expressions[1..])
              select (List<Step[]>)[part, .. rest];

    private bool Matches(Step[] steps, TripleExpression expression, int min, int max) => steps.Length == 0
        ? min <= 0 || MatchesOnce(steps, expression)
        : max > 0 && Subsets(steps).Any(
            part => part.Contains(steps[0])
                && MatchesOnce(part, expression)
                && Matches([.. steps.Except(part)], expression, min - 1, max - 1));

    private bool MatchesOnce(Step[] steps, TripleExpression expression) => expression switch
    {
        OneOf one =>
            one.Operands.Any(operand => Matches(steps, operand, operand.Multiplicity.Min, operand.Multiplicity.Max)),
        EachOf each => Partitions(steps, [.. each.Operands]).Any(),
        TripleConstraint constraint => steps is [var only] && Fits(only, constraint),
        _ => throw new UnreachableException(),
    };

    private bool Fits(Step step, TripleConstraint constraint) =>
        IsAlong(step, constraint) && Satisfies(step.Value, constraint.Value, Around(step.Value));

    private static bool IsAlong(Step step, TripleConstraint constraint) =>
        step.Predicate == constraint.Predicate && step.IsInverse == constraint.IsInverse;

    private static IEnumerable<TripleConstraint> ConstraintsIn(TripleExpression? expression) => expression switch
    {
        OneOf one => one.Operands.SelectMany(ConstraintsIn),
        EachOf each => each.Operands.SelectMany(ConstraintsIn),
        TripleConstraint constraint => [constraint],
        null => [],
        _ => throw new UnreachableException(),
    };

    private static IEnumerable<Step[]> Subsets(Step[] steps) =>
        Enumerable.Range(0, 1 << steps.Length)
            .Select(bits => steps.Where((_, index) => ((bits >> index) & 1) == 1).ToArray());

    private IEnumerable<RdfTerm> Lineage(RdfTerm label) =>
        (Split(label).Main?.Extends ?? []).SelectMany(parent => Lineage(parent.Label)).Prepend(label);

    private (Shape? Main, ShapeExpression? Restriction) Split(RdfTerm label) => _schema.Find(label)!.Expression switch
    {
        ShapeAnd { Operands: [Shape main, var restriction] } => (main, restriction),
        var whole => (whole as Shape, null),
    };

    private sealed record Step(string Predicate, bool IsInverse, RdfTerm Value);
}
