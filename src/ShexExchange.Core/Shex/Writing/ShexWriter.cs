using System.Diagnostics;
using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>Writes ShExC that reads back as the same syntax tree.</summary>
internal sealed partial class ShexWriter
{
    private const string Indent = "  ";

    private readonly Prefixes _prefixes;
    private readonly bool _isOneLine;

    private ShexWriter(Prefixes prefixes, bool isOneLine) => (_prefixes, _isOneLine) = (prefixes, isOneLine);

    /// <summary>How tightly an expression must bind to stand somewhere without brackets.</summary>
    private enum Binding
    {
        Or,
        And,
        Not,
        Atom,
    }

    /// <summary>The expression on one line, without annotations and actions, for a message. Null is <c>.</c></summary>
    public static string Describe(ShapeExpression? expression, Prefixes prefixes) =>
        expression is null
            ? "."
            : new ShexWriter(prefixes, isOneLine: true).Write(expression, Binding.Or, isInline: true, "");

    public static string Describe(TripleExpression expression, Prefixes prefixes) =>
        new ShexWriter(prefixes, isOneLine: true).WriteContent(expression, "");

    /// <summary>A whole document. It imports what the schema imports.</summary>
    public static string Write(ShexSchema schema)
    {
        var text = new StringBuilder();
        text.AppendJoin("", schema.Prefixes.Namespaces.Select(prefix => $"PREFIX {prefix.Key}: <{prefix.Value}>\n"));
        text.AppendJoin("", schema.Imports.Select(import => $"IMPORT <{import.Reference}>\n"));
        var statements =
            new ShexWriter(schema.Prefixes, isOneLine: false).WriteStatements(schema, schema.Declarations, "");
        return text.Append(text.Length > 0 && statements.Length > 0 ? "\n" : "").Append(statements).ToString();
    }

    /// <summary>
    /// What stands inside a setting's <c>SHAPES { }</c>: indented lines with no directives, the imported shapes among
    /// them.
    /// </summary>
    public static string WriteEmbedded(ShexSchema schema, Prefixes prefixes) =>
        new ShexWriter(prefixes, isOneLine: false).WriteStatements(schema, schema.AllDeclarations, Indent);

    private string WriteStatements(ShexSchema schema, IEnumerable<ShapeDeclaration> declarations, string indent)
    {
        IEnumerable<string> statements =
        [
            .. schema.StartActions.Select(Write),
            .. schema.Start is null
                ? []
                : new[] { "START = " + Write(schema.Start, Binding.Or, isInline: true, indent) },
            .. declarations.Select(declaration => Write(declaration, indent)),
        ];
        return string.Join('\n', statements.Select(statement => $"{indent}{statement}\n"));
    }

    private string Write(ShapeDeclaration declaration, string indent)
    {
        var definition = Write(declaration.Expression, Binding.Or, isInline: false, indent);
        return $"{(declaration.IsAbstract ? "ABSTRACT " : "")}{_prefixes.Shorten(declaration.Label)} {definition}";
    }

    private string Write(ShapeExpression expression, Binding place, bool isInline, string indent)
    {
        var decorations = Decorations(expression.Annotations, expression.Actions);
        if (BindingOf(expression) < place || (isInline && decorations.Length > 0))
        {
            return $"({Write(expression, Binding.Or, isInline: false, indent)})";
        }

        return expression switch
        {
            ShapeOr or => Join(" OR ", or.Operands, Binding.And),
            ShapeAnd and => Join(" AND ", and.Operands, Binding.Not),
            ShapeNot not => "NOT " + Write(not.Operand, Binding.Atom, isInline, indent),
            ShapeReference reference => "@" + _prefixes.Shorten(reference.Label),
            NodeConstraintExpression node => Write(node.Constraint, decorations, place),
            Shape shape => Write(shape, indent) + decorations,
            ShapeExternal => "EXTERNAL",
            _ => throw new UnreachableException(),
        };

        string Join(string keyword, IEnumerable<ShapeExpression> operands, Binding theirPlace) =>
            string.Join(keyword, operands.Select(operand => Write(operand, theirPlace, isInline, indent)));
    }

    private string Write(Shape shape, string indent) => string.Join(' ', (IEnumerable<string>)
    [
        .. shape.Extends.Select(parent => "EXTENDS @" + _prefixes.Shorten(parent.Label)),
        .. shape.IsClosed ? ["CLOSED"] : Array.Empty<string>(),
        .. shape.Extra.Count > 0 ? shape.Extra.Select(_prefixes.ShortenPredicate).Prepend("EXTRA") : [],
        shape.Expression is null
            ? "{ }"
            : $"{{{Line(indent + Indent)}{WriteContent(shape.Expression, indent + Indent)}{Line(indent)}}}",
    ]);

    /// <summary>Writes what brackets hold. There, a plain group needs none of its own.</summary>
    private string WriteContent(TripleExpression expression, string indent) =>
        IsPlain(expression) ? WriteOperands(expression, indent) : WriteMember(expression, indent);

    private string WriteOperands(TripleExpression group, string indent) => group switch
    {
        EachOf each => string.Join($" ;{Line(indent)}", each.Operands.Select(operand => WriteMember(operand, indent))),
        OneOf one => string.Join($" |{Line(indent)}", one.Operands.Select(operand => WriteMember(operand, indent))),
        TripleConstraint or Inclusion => WriteMember(group, indent),
        _ => throw new UnreachableException(),
    };

    private string WriteMember(TripleExpression expression, string indent)
    {
        var body = expression switch
        {
            Inclusion inclusion => "&" + _prefixes.Shorten(inclusion.Target),
            TripleConstraint constraint => Write(constraint, indent),
            EachOf or OneOf => $"({Line(indent + Indent)}{WriteOperands(expression, indent + Indent)}{Line(indent)})",
            _ => throw new UnreachableException(),
        };
        var label = expression.Label is null || _isOneLine ? "" : $"${_prefixes.Shorten(expression.Label)} ";
        return $"{label}{body} {expression.Multiplicity}".TrimEnd(' ')
            + Decorations(expression.Annotations, expression.Actions);
    }

    private string Write(TripleConstraint constraint, string indent)
    {
        var value = constraint.Value is null ? "." : Write(constraint.Value, Binding.Or, isInline: true, indent);
        return $"{(constraint.IsInverse ? "^" : "")}{_prefixes.ShortenPredicate(constraint.Predicate)} {value}";
    }

    private static Binding BindingOf(ShapeExpression expression) => expression switch
    {
        ShapeOr => Binding.Or,
        ShapeAnd => Binding.And,
        ShapeNot => Binding.Not,
        ShapeReference or NodeConstraintExpression or Shape or ShapeExternal => Binding.Atom,
        _ => throw new UnreachableException(),
    };

    private static bool IsPlain(TripleExpression expression) =>
        expression is { Label: null, Annotations.Count: 0, Actions.Count: 0 }
        && expression.Multiplicity == Multiplicity.One;

    private string Decorations(IReadOnlyList<Annotation> annotations, IReadOnlyList<SemanticAction> actions)
    {
        var parts = annotations.Select(Write).Concat(actions.Select(Write));
        return _isOneLine ? "" : string.Concat(parts.Select(part => " " + part));
    }

    private string Write(Annotation annotation) =>
        $"// {_prefixes.ShortenPredicate(annotation.Predicate)} {Write(annotation.Object)}";

    private string Write(SemanticAction action)
    {
        var code =
            action.Code?.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("%", @"\%", StringComparison.Ordinal);
        return $"%{_prefixes.Shorten(action.Name)}{(code is null ? " %" : $"{{{code}%}}")}";
    }

    private string Line(string indent) => _isOneLine ? " " : "\n" + indent;
}
