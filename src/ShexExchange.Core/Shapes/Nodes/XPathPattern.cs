using System.Text.RegularExpressions;
using ShexExchange.Errors;

namespace ShexExchange.Shapes;

/// <summary>
/// A constraint's pattern, ready to match. It starts on the backtracking engine, which is quick to set up, and moves
/// for good to the linear one when a value is slow. A pattern that cannot, for a back-reference or a very large count,
/// runs against a clock.
/// </summary>
internal sealed class XPathPattern(NodeConstraint constraint)
{
    private static readonly Limit Length = new(10_000, "characters in one pattern");
    private static readonly Limit Milliseconds = new(
        1_000, "milliseconds to match one value with one pattern", "Simplify the pattern's nested repetitions.");
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

    private Regex? _basic;
    private Regex? _astral;

    /// <summary>Throws unless the constraint's pattern is valid.</summary>
    public static void Check(NodeConstraint constraint) => Translate(constraint, withAstral: false);

    public bool IsMatch(ReadOnlySpan<char> text)
    {
        var withAstral = text.ContainsAnyInRange('\uD800', '\uDFFF');
        ref var current = ref withAstral ? ref _astral : ref _basic;
        var regex = current ??= new Regex(Translate(constraint, withAstral), RegexOptions.CultureInvariant, Patience);
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException)
        {
            current = regex.MatchTimeout == Patience
                ? Sturdy(regex.ToString())
                : throw Milliseconds.Exceeded(constraint.Location);
            return IsMatch(text);
        }
    }

    private static string Translate(NodeConstraint constraint, bool withAstral)
    {
        Length.Check(constraint.Pattern!.Length, constraint.Location);
        return new PatternTranslator(constraint, withAstral).Translate();
    }

    private static Regex Sturdy(string pattern)
    {
        var timeout = TimeSpan.FromMilliseconds(Milliseconds.Most);
        try
        {
            return new Regex(pattern, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking, timeout);
        }
        catch (NotSupportedException)
        {
            return new Regex(pattern, RegexOptions.CultureInvariant, timeout);
        }
    }
}
