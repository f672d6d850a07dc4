using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Algebra;

/// <summary>Prints expressions and terms for a person to read.</summary>
/// <param name="inputNames">What stands before a column of each input. Empty where there is only one.</param>
internal sealed class ExpressionPrinter(IReadOnlyList<string> inputNames)
{
    private static readonly string[] Keywords = ["from", "where", "select", "as", "or", "nothing"];

    public static ExpressionPrinter OfOneInput { get; } = new([]);

    private ExpressionText Text =>
        field ??= new(Leaf) { NotEqualSign = "<>", HidesConversions = false, Name = name => name };

    /// <summary>In double quotes, unless it is a plain word.</summary>
    public static string Name(string name)
    {
        var isWord =
            name is [var first, ..] && !char.IsDigit(first) && name.All(c => char.IsLetterOrDigit(c) || c == '_');
        return isWord && !Keywords.Contains(name) ? name : Quote(name, "\"");
    }

    public static string Names(IEnumerable<Field> fields) =>
        string.Join(", ", fields.Select(field => Name(field.Name)).DefaultIfEmpty("nothing"));

    public string Print(Expression expression) => Wording.Printable(Text.Of(expression));

    public string Print(IEnumerable<Expression> conditions) =>
        Wording.Printable(string.Join(" AND ", conditions.Select(Text.OfCondition)));

    /// <summary>As in N-Triples, with each argument in braces.</summary>
    public string Print(TermTemplate term, Prefixes prefixes)
    {
        var text = term.Spelling.Fill(slot => $"{{{MarkOf(slot.Encoding)}{Print(term.Arguments[slot.Argument])}}}");
        if (term.Type.IsOpen)
        {
            var (literal, annotation) = (RdfTerm.Literal(text), $"{{{Print(term.Annotation)}}}");
            return Wording.Printable(literal + (term.Type.HasOpenLanguage ? $"@{annotation}" : $"^^<{annotation}>"));
        }

        var isConstant = term.Arguments.Count == 0;
        return Wording.Printable(isConstant || term.Type.Kind == RdfTermKind.Literal
            ? prefixes.Shorten(term.Type.WithText(text))
            : TermTemplate.OpeningOf(term.Type) + text + TermTemplate.ClosingOf(term.Type));
    }

    private static string MarkOf(ArgumentEncoding encoding) => encoding == ArgumentEncoding.None ? "" : encoding.Mark();

    private static string Quote(string text, string mark) =>
        mark + Wording.Printable(text).Replace(mark, mark + mark, StringComparison.Ordinal) + mark;

    private string Leaf(Expression leaf) => leaf switch
    {
        Field field => inputNames.Count > 1 ? $"{inputNames[field.Input]}.{Name(field.Name)}" : Name(field.Name),
        Constant { Kind: ValueKind.Integer } number => number.Text,
        Constant constant => Quote(constant.Text, "'"),
        _ => throw new UnreachableException(),
    };
}
