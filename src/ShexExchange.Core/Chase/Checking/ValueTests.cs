using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Node constraints as filters. Kinds and datatypes are known from the rules, so only facets and value sets look at data.</summary>
internal static class ValueTests
{
    /// <summary>The matches on which the term meets all the constraints, or on which it does not. Null if there can be none.</summary>
    public static Matches? Having(this Matches matches, Term term, IReadOnlyList<NodeConstraint> constraints, bool meets)
    {
        var verdict = term.ConstantValue is { } constant
            ? constraints.All(each => NodeMatcher.For(each).Accepts(constant))
            : Verdict(term, constraints);
        return verdict is null ? matches.Where(Test(term, matches.Text(term), constraints, meets)) : verdict == meets ? matches : null;
    }

    /// <summary>Whether every term like this meets the constraints, or none does. Null where that depends on the value.</summary>
    public static bool? Verdict(Term model, IReadOnlyList<NodeConstraint> constraints) =>
        new TermRange(model.Kind, model.Datatype, model.Language).FitTo(constraints) switch
        {
            Fit.Always => true,
            Fit.Depends => null,
            Fit.Never or Fit.WrongKind => false,
        };

    public static Filter Test(Term model, Scalar text, IReadOnlyList<NodeConstraint> constraints, bool meets)
    {
        var matchers = constraints.Select(NodeMatcher.For).ToArray();
        var writer = new TermWriter(TermLayout.Spelled(model));
        return new Presence(new HostCall(Meets, text), meets);

        bool Meets(ReadOnlySpan<byte> value, ByteBuffer spelled)
        {
            writer.WriteSpelled(value, spelled);
            var accepted = true;
            for (var i = 0; accepted && i < matchers.Length; i++)
            {
                accepted = matchers[i].Accepts(spelled.Span);
            }

            spelled.Clear();
            return accepted;
        }
    }
}
