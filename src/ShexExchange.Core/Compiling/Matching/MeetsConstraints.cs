using System.Text;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>
/// Whether the term of this kind, datatype and language that has this text meets all the constraints. Where the
/// type is open, the argument is the whole term.
/// </summary>
internal sealed record MeetsConstraints(TermRange Type, ValueList<NodeConstraint> Constraints) : TextTest("meets")
{
    private readonly NodeMatcher[] _matchers = [.. Constraints.Select(NodeMatcher.For)];
    private readonly byte[] _opening = Type.IsOpen ? [] : Encoding.UTF8.GetBytes(TermTemplate.OpeningOf(Type));
    private readonly byte[] _closing = Type.IsOpen ? [] : Encoding.UTF8.GetBytes(TermTemplate.ClosingOf(Type));

    public override string Option => string.Join(" AND ", Constraints.Select(constraint => constraint.Text));

    /// <summary>
    /// The condition that a term meets the constraints. It is a constant where that needs no look at data.
    /// </summary>
    /// <param name="range">What is known of the term beforehand.</param>
    public static Expression Test(TermTemplate term, TermRange range, IReadOnlyList<NodeConstraint> constraints) =>
        range.FitTo(constraints) switch
        {
            Fit.Always => Constant.True,
            Fit.Never or Fit.WrongKind => Constant.False,
            Fit.Depends =>
                new MeetsConstraints(term.Type, [.. constraints]).Of(term.Type.IsOpen ? term.Spelled : term.Text),
        };

    /// <summary>
    /// The matches on which the term meets the constraints or, if not <paramref name="meets"/>, does not.
    /// </summary>
    /// <returns>Null if there can be none.</returns>
    public static Matches? Narrow(Matches matches, Term term, IReadOnlyList<NodeConstraint> constraints, bool meets)
    {
        var test = Test(matches.TemplateOf(term), term.Range, constraints);
        if (test is Constant verdict)
        {
            return verdict == Constant.Of(meets) ? matches : null;
        }

        return matches.Where(meets ? test : test.Not());
    }

    public bool Equals(MeetsConstraints? other) => Type == other?.Type && Constraints.Equals(other.Constraints);

    public override int GetHashCode() => HashCode.Combine(Type, Constraints);

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch)
    {
        scratch.Append(_opening);
        if (Type is { Kind: RdfTermKind.Literal, IsOpen: false })
        {
            TermSpelling.AppendEscaped(scratch, text);
        }
        else
        {
            scratch.Append(text);
        }

        scratch.Append(_closing);
        foreach (var matcher in _matchers)
        {
            if (!matcher.Accepts(scratch.Span))
            {
                return false;
            }
        }

        return true;
    }
}
