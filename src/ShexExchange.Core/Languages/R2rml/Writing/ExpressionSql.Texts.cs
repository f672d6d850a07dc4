using System.Globalization;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

// The functions of text that need more than a form of the dialect.
internal sealed partial class ExpressionSql
{
    /// <summary>A table of the pieces, some of which may be empty.</summary>
    public string Pieces(Split split, string alias)
    {
        var separator = split.Test.Separator;
        var construct = Dialect.Pieces(separator) is null ? $"SPLIT at {Wording.Quote(separator)}" : "SPLIT";
        return Write(Dialect.Pieces(separator), construct, Text(split.Text), Value(Constant.Of(separator)), alias);
    }

    /// <summary>It is written with the operator, since most databases' <c>CONCAT</c> takes NULL for no text.</summary>
    private string Joining(ValueList<Expression> parts)
    {
        var places = parts.Select((_, place) => $"{{{place}}}");
        var form = new SqlForm($"({string.Join($" {Dialect.ConcatenationSign} ", places)})");
        return Write(form, "CONCAT", [.. parts.Select(Text)]);
    }

    private string Matching(Like like, Expression text, Expression pattern)
    {
        var own = Dialect.Patterns is { } patterns ? patterns.Translate(pattern, like.Escape) : pattern;
        var escape = Value(Constant.Of($"{like.Escape}"));
        return own is null
            ? Write(form: null, "LIKE with an ESCAPE and a pattern from the data")
            : Write(Dialect.Match(like.Escape is not null), "LIKE", Text(text), Text(own), escape);
    }

    /// <summary>
    /// Databases disagree on a start before the first character, and on a negative length. So neither is passed on.
    /// </summary>
    private string Cutting(Expression text, Expression start, Expression? length)
    {
        var from = Position(start);
        var first = IsAtLeast(1, start) ? from : $"CASE WHEN {from} < 1 THEN 1 ELSE {from} END";
        if (length is null)
        {
            return Write(Dialect.Substring(hasLength: false), "SUBSTRING", Text(text), first);
        }

        var wanted = first == from ? Position(length) : $"({from} - {first} + {Position(length)})";
        var count = first == from && IsAtLeast(0, length) ? wanted : $"CASE WHEN {wanted} < 0 THEN 0 ELSE {wanted} END";
        return Write(Dialect.Substring(hasLength: true), "SUBSTRING", Text(text), first, count);

        string Position(Expression number) => number is Constant ? Value(number) : $"CAST({Value(number)} AS INTEGER)";

        static bool IsAtLeast(int least, Expression number) =>
            number is Constant constant && int.TryParse(constant.Text, CultureInfo.InvariantCulture, out var value)
            && value >= least;
    }

    /// <summary>Where the database has no function for it, one character after another is replaced.</summary>
    private string Encoding(SqlForm? function, ArgumentEncoding encoding, Expression value)
    {
        var construct = $"{{{encoding.Mark()}x}} in a template";
        if (function is not null || encoding is not (ArgumentEncoding.IriSafe or ArgumentEncoding.Reserved))
        {
            return Write(function, construct, Text(value));
        }

        caveats.Note("It encodes no control character, and none of those for private use.", construct, location);
        var printable = Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code);

        // The percent sign comes first, since the others' encodings have one.
        var replaced = printable.Prepend('%').Distinct().Where(each => !encoding.Keeps(each)).Select(each => $"{each}");
        return replaced.Aggregate(
            Text(value), (text, each) => $"REPLACE({text}, {Value(Constant.Of(each))}, '{encoding.Encode(each)}')");
    }
}
