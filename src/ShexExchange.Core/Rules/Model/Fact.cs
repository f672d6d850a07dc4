using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// One assertion of a rule (the normal form of section 5). It holds for each match of the body in which its own
/// <see cref="Arguments"/> are not NULL. All its expressions are typed.
/// </summary>
/// <param name="body">The rule's body, and then each <see cref="Term.When"/> of its terms.</param>
internal abstract class Fact(Rule rule, Body body)
{
    public Rule Rule { get; } = rule;

    public Body Body { get; } = body;

    /// <summary>The line that a message about it points to: its rule's, or in R2RML that of its own term map.</summary>
    public SourceLocation Location =>
        Rule.IsTriplesMap ? (this is TripleFact triple ? triple.Object : Subject).Location : Rule.Location;

    /// <summary>The node that it is about.</summary>
    public abstract Term Subject { get; }

    /// <summary>The subject comes first.</summary>
    public abstract IEnumerable<Term> Terms { get; }

    public IEnumerable<Expression> Arguments => Terms.SelectMany(term => term.Arguments).Distinct();

    /// <summary>Those conditions of its body that the rule's other facts need not have.</summary>
    public IEnumerable<Condition> OwnConditions => Terms.SelectMany(term => term.When).Distinct();

    public IReadOnlyList<Variable> Variables => field ??= [.. Terms.SelectMany(term => term.Variables).Distinct()];
}

/// <summary><c>φ ⇒ Triple(s, p, o)</c>.</summary>
internal sealed class TripleFact(Rule rule, Body body, HeadTriple triple) : Fact(rule, body), IFlowTriple
{
    public override Term Subject => triple.Subject;

    public Term Predicate => triple.Predicate;

    public Term Object => triple.Object;

    public Term? Graph => triple.Graph;

    /// <summary>Null where the predicate is made from data.</summary>
    public string? PredicateIri => Predicate.ConstantValue?.Value;

    public bool HasLiteralObject => Object.Kind == RdfTermKind.Literal;

    public override IEnumerable<Term> Terms => triple.Terms;
}

/// <summary><c>φ ⇒ T(f(x))</c>.</summary>
internal sealed class ShapeFact(Rule rule, Body body, Term node, TargetShape shape) : Fact(rule, body)
{
    public Term Node { get; } = node;

    public TargetShape Shape { get; } = shape;

    public override Term Subject => Node;

    public override IEnumerable<Term> Terms => [Node];
}

/// <summary>All that a setting's rules assert, in the order written.</summary>
/// <param name="ReachedShapes">Every shape that a node may come to have. All are in the fragment.</param>
internal sealed record Facts(
    IReadOnlyList<TripleFact> Triples, IReadOnlyList<ShapeFact> Shapes, IReadOnlyList<TargetShape> ReachedShapes)
{
    public IEnumerable<Fact> All => Triples.Concat<Fact>(Shapes);
}
