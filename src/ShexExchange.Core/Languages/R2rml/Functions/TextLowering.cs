using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>The functions of GREL and IDLab that give a text, as expressions.</summary>
internal static class TextLowering
{
    private static readonly Constant Empty = Constant.Of("");

    /// <summary>A column of no known type passes for text now, but may get another type from its source.</summary>
    public static Expression TextOf(Expression value) =>
        value.References.Any(cell => cell is Variable { Column.ColumnType.IsAuto: true })
            && value is Variable or FunctionCall { Function: Choice }
            ? new ToText().Of(value)
            : value.AsText();

    public static Expression Concat(params Expression[] parts) => TextOf(Concatenate.All(parts));

    public static Expression FirstOf(Expression[] values) => values is [var only] ? only : Builtins.Coalesce(values);

    /// <summary>One replacement after another, so that a later one sees what an earlier one wrote.</summary>
    public static Expression ReplaceEach(Expression text, IEnumerable<(string Old, string New)> pairs) =>
        pairs.Aggregate(text, (inner, pair) => new Replace().Of(inner, Constant.Of(pair.Old), Constant.Of(pair.New)));

    public static Expression EscapeMarkup(Expression text) =>
        ReplaceEach(text, [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")]);

    /// <summary>As JavaScript's <c>encodeURIComponent</c>, which keeps five more characters than RFC 3986.</summary>
    public static Expression EscapeUrl(Expression text) => ReplaceEach(
        new Encode(ArgumentEncoding.UriSafe).Of(text), "!'()*".Select(kept => ($"%{(int)kept:X2}", $"{kept}")));

    /// <summary>The text without this ending, if it has it.</summary>
    public static Expression Chomp(Expression text, Expression ending)
    {
        var kept = new Arithmetic(Operator.Subtract)
            .Of(new CharacterCount().Of(text), new CharacterCount().Of(ending).Folded());
        var cut = new Substring().Of(text, Constant.Of(1), kept);
        return Choice.Among([new Branch(TestLowering.EndsWith(text, ending), cut)], text);
    }

    /// <summary>The items that are not NULL, with the separator between. If all are NULL, so is it.</summary>
    public static Expression Join(Expression[] items, string separator)
    {
        var between = Constant.Of(separator);

        // Around an item that is always there, each other one brings its own separator.
        if (Array.FindIndex(items, item => !item.MayBeNull()) is >= 0 and var anchor)
        {
            var before = items[..anchor].Select(item => OrEmpty(Concat(item, between)));
            return Concat([.. before, items[anchor], .. Following(items[(anchor + 1)..])]);
        }

        var afterSeparator = Constant.Of(separator.EnumerateRunes().Count() + 1);
        var joined = new Substring().Of(Concat([.. Following(items)]), afterSeparator);
        return Choice.Among([new Branch(Junction.Or.Over(items.Select(item => item.IsNotNull())), joined)]);

        IEnumerable<Expression> Following(Expression[] rest) => rest.Select(item => OrEmpty(Concat(between, item)));

        static Expression OrEmpty(Expression text) => text.MayBeNull() ? Builtins.Coalesce([text, Empty]) : text;
    }
}
