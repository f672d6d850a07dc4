using System.Globalization;
using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>The values that one call gives its function's parameters.</summary>
/// <param name="function">The function, as the mapping spells it.</param>
internal sealed partial class FunctionInputs(
    ILookup<FunctionPort, Expression> values, string function, SourceLocation location)
{
    /// <summary>A character that a regular expression of Java takes as it is: bare, escaped, or in brackets.</summary>
    [GeneratedRegex(
        @"\A(?:(?<plain>[^.^$*+?()\[\]{}|\\])|(?<plain>\\[tnr])|\\(?<plain>[^A-Za-z0-9])|\[(?<plain>[^\[\]^\\])\])+\z")]
    private static partial Regex PlainPattern { get; }

    public Expression this[FunctionPort parameter] => values[parameter].Single();

    public Expression? Find(FunctionPort parameter) => values[parameter].SingleOrDefault();

    public Expression[] All(FunctionPort parameter) => [.. values[parameter]];

    /// <summary>The constant that it must be. Empty if it is left out.</summary>
    public string Fixed(FunctionPort parameter) => Find(parameter) switch
    {
        null => "",
        Constant constant => constant.Text,
        _ => throw Mistake(parameter, "must be a constant."),
    };

    public Expression Test(FunctionPort parameter) => Tests(parameter).Single();

    /// <summary>Morph-KGC runs a template such as <c>{a} == 1</c> as Python. Here it would never be true.</summary>
    public Expression[] Tests(FunctionPort parameter) => Array.ConvertAll(All(parameter), value =>
        value is FunctionCall { Function: Concatenate, Arguments: var parts }
        && parts.OfType<Constant>().Any(part => !"true".Contains(part.Text, StringComparison.OrdinalIgnoreCase))
            ? throw Mistake(
                parameter,
                "is a text that can never be `true`.",
                "A template is not run as code. Compare with a function such as idlab-fn:equal.")
            : TestLowering.Truth(value));

    public int Position(FunctionPort parameter) =>
        int.TryParse(Fixed(parameter), NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            ? position
            : throw Mistake(parameter, "must be a whole number, 0 or more.");

    /// <summary>
    /// A regular expression in Java's mappers, and plain text in others. Nobody means a lone <c>|</c> or <c>.</c> as
    /// a pattern, so one character is always itself.
    /// </summary>
    public string Separator(FunctionPort parameter) => Fixed(parameter) switch
    {
        "" => throw Mistake(parameter, "cannot be empty."),
        [_] and var character => character,
        var pattern => TextMatching(pattern, parameter),
    };

    /// <summary>The one text that a regular expression matches. Any other pattern is refused.</summary>
    public string TextMatching(string pattern, FunctionPort parameter) =>
        PlainPattern.Match(pattern) is { Success: true } match
            ? string.Concat(match.Groups["plain"].Captures.Select(
                character => character.Length > 1 ? Regex.Unescape(character.Value) : character.Value))
            : throw Mistake(
                parameter,
                $"is the regular expression {Wording.Quote(pattern)}, and only plain text is supported.",
                @"If it is meant as text, put \\ before each special character. Else use a SQL query.");

    /// <param name="complaint">What follows the parameter's name in the message.</param>
    public ExchangeException Mistake(FunctionPort parameter, string complaint, string? hint = null) =>
        Mistakes.At(location, $"In {function}, `{parameter}` {complaint}", hint);
}
