using System.Diagnostics;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// Goes over a failed check again, slowly, to say in the user's words what is wrong. It finds at least one fault.
/// </summary>
internal sealed partial class FaultFinder(Validator validator, ValidationGraph graph)
{
    private const int LongestExpectation = 200;

    /// <summary>Many nodes fail the same constraint, and share its text.</summary>
    private readonly Dictionary<object, string> _descriptions = new(ReferenceEqualityComparer.Instance);

    /// <summary>Why the value does not meet the formula.</summary>
    public IEnumerable<Fault> FaultsOf(Formula formula, int value, Place place, Viewpoint viewpoint) => formula switch
    {
        ShapeTest test => [new FailedNode(place.Link, value, test.Shape)],
        AllOf => formula.Operands.Where(operand => !validator.Holds(operand, value, viewpoint))
            .SelectMany(operand => FaultsOf(operand, value, place, viewpoint)),
        AnyOf choice when Likeliest(choice, value, viewpoint) is { } meant => FaultsOf(meant, value, place, viewpoint),
        AnyOf or NoneOf or NodeTest or Refusal or Undefined =>
            [CauseAt(place, Describe(formula.Source), Found(value), HintFor(formula, value))],
        _ => throw new UnreachableException(),
    };

    /// <summary>The one alternative that the value can have been meant for, if there is just one.</summary>
    private Formula? Likeliest(AnyOf choice, int value, Viewpoint viewpoint) =>
        choice.PrefersFirst ? choice.Operands[0]
        : choice.Operands.Where(operand => !IsHopeless(operand, value, viewpoint)).Take(2).ToList() is [var only] ? only
        : null;

    /// <summary>Whether the value would fail whatever triples it had.</summary>
    private bool IsHopeless(Formula formula, int value, Viewpoint viewpoint) => formula switch
    {
        ShapeTest => TermSpelling.KindOf(graph.Spelling(value)) == RdfTermKind.Literal,
        AllOf => Array.Exists(formula.Operands, operand => IsHopeless(operand, value, viewpoint)),
        AnyOf => Array.TrueForAll(formula.Operands, operand => IsHopeless(operand, value, viewpoint)),
        NoneOf or NodeTest or Refusal or Undefined => !validator.Holds(formula, value, viewpoint),
        _ => throw new UnreachableException(),
    };

    private string? HintFor(Formula formula, int value) => (formula, graph.Term(value)) switch
    {
        (Refusal refusal, _) => $"No node can pass, because {refusal.Because}.",
        (NodeTest test, { IsNull: true } term) when test.Matcher.Constraint.AllowsKind(term.Kind) =>
            "Supply the value in the source data, or pass -AllowNull.",
        (NodeTest, { Datatype: { } datatype } term)
            when !XsdLexical.IsValid(datatype, Encoding.UTF8.GetBytes(term.Value)) =>
            $"That is not a valid {graph.Prefixes.Shorten(datatype)}.",
        (AnyOf, { Kind: not RdfTermKind.Literal }) when formula.Atoms().Count > 1 =>
            "Check it against one of these alone to see why it fails.",
        _ => null,
    };

    private string Found(int value) =>
        graph.Term(value).IsNull ? "a placeholder for a missing value" : graph.Name(value);

    private Cause CauseAt(Place place, string expected, string found, string? hint = null) =>
        new(place.Node, place.Shape, place.Link is { } link ? graph.Name(link) : null, expected, found, hint);

    private string Describe(ShapeExpression expression) =>
        _descriptions.GetOrAdd(expression, _ => Shortened(ShexWriter.Describe(expression, graph.Prefixes)));

    private string Describe(TripleExpression expression) =>
        _descriptions.GetOrAdd(expression, _ => Shortened(ShexWriter.Describe(expression, graph.Prefixes)));

    private static string Shortened(string text) =>
        Wording.Printable(text.Length > LongestExpectation ? text[..LongestExpectation] + "..." : text);
}
