using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>Writes ShExJ, with a <c>ShapeDecl</c> for each label. What has its default value is left out.</summary>
internal static class ShexjWriter
{
    private static readonly JsonSerializerOptions Options =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            MaxDepth = int.MaxValue,
        };

    public static string Write(ShexSchema schema)
    {
        var json = Typed(
            "Schema",
            ("imports", List(schema.Imports, import => import.Reference)),
            ("startActs", List(schema.StartActions, Of)),
            ("start", Of(schema.Start)),
            ("shapes", List(schema.Declarations, Of)));
        json.Insert(0, "@context", "http://www.w3.org/ns/shex.jsonld");
        return json.ToJsonString(Options) + "\n";
    }

    private static JsonObject Of(ShapeDeclaration declaration) =>
        Typed(
            "ShapeDecl",
            ("id", Of(declaration.Label)),
            ("abstract", Flag(declaration.IsAbstract)),
            ("shapeExpr", Of(declaration.Expression)));

    private static JsonNode? Of(ShapeExpression? expression) => expression switch
    {
        null => null,
        ShapeReference reference => Of(reference.Label),
        ShapeOr or => Typed("ShapeOr", ("shapeExprs", List(or.Operands, Of))),
        ShapeAnd and => Typed("ShapeAnd", ("shapeExprs", List(and.Operands, Of))),
        ShapeNot not => Typed("ShapeNot", ("shapeExpr", Of(not.Operand))),
        NodeConstraintExpression node => Of(node.Constraint, node),
        Shape shape => Of(shape),
        ShapeExternal => Typed("ShapeExternal"),
        _ => throw new UnreachableException(),
    };

    private static JsonObject Of(Shape shape) => Typed("Shape",
    [
        ("extends", List(shape.Extends, Of)),
        ("closed", Flag(shape.IsClosed)),
        ("extra", List(shape.Extra, predicate => predicate)),
        ("expression", Of(shape.Expression)),
        .. Decorations(shape.Actions, shape.Annotations),
    ]);

    private static JsonNode? Of(TripleExpression? expression) => expression switch
    {
        null => null,
        Inclusion inclusion => Of(inclusion.Target),
        EachOf each => Of(each, "EachOf", ("expressions", List(each.Operands, Of))),
        OneOf one => Of(one, "OneOf", ("expressions", List(one.Operands, Of))),
        TripleConstraint constraint => Of(constraint),
        _ => throw new UnreachableException(),
    };

    private static JsonObject Of(TripleConstraint constraint) => Of(
        constraint,
        "TripleConstraint",
        ("inverse", Flag(constraint.IsInverse)),
        ("predicate", constraint.Predicate),
        ("valueExpr", Of(constraint.Value)));

    private static JsonObject Of(TripleExpression expression, string type, params (string, JsonNode?)[] members)
    {
        var (min, max) = expression.Multiplicity;
        (string, JsonNode?)[] bounds =
            (min, max) == (1, 1) ? [] : [("min", min), ("max", max == Multiplicity.Unbounded ? -1 : max)];
        var id = expression.Label is null ? null : Of(expression.Label);
        return Typed(
            type, [("id", id), .. members, .. bounds, .. Decorations(expression.Actions, expression.Annotations)]);
    }

    private static JsonObject Of(NodeConstraint constraint, ShapeExpression node) => Typed("NodeConstraint",
    [
        ("nodeKind", constraint.Kind?.Name()),
        ("datatype", constraint.Datatype),
        .. Facet.All.Select(
            facet => (facet.Name, facet.Get(constraint) is { } argument ? Number(argument.Value) : null)),
        ("pattern", constraint.Pattern),
        ("flags", constraint.Flags),
        ("values", constraint.Values is null ? null : List(constraint.Values, Of) ?? []),
        .. Decorations(node.Actions, node.Annotations),
    ]);

    private static JsonNode Of(ValueSetValue value) => value switch
    {
        ObjectValue exact => Of(exact.Term),
        LanguageValue language => Typed("Language", ("languageTag", language.Tag.ToLowerInvariant())),
        StemRange range => Of(range),
        _ => throw new UnreachableException(),
    };

    private static JsonObject Of(StemRange range)
    {
        if (range is { Stem: { } stem, Exclusions.Count: 0 })
        {
            return Stem(stem);
        }

        var exclusions = List(range.Exclusions, each => each.IsStem ? Stem(each.Value) : Text(each.Value));
        return Typed(
            $"{range.Kind}StemRange",
            ("stem", range.Stem is null ? Typed("Wildcard") : Text(range.Stem)),
            ("exclusions", exclusions));

        JsonObject Stem(string text) => Typed($"{range.Kind}Stem", ("stem", Text(text)));

        JsonNode Text(string text) => range.Kind == StemKind.Language ? text.ToLowerInvariant() : text;
    }

    private static JsonNode Of(RdfTerm term) => term.Kind switch
    {
        RdfTermKind.Iri => term.Value,
        RdfTermKind.BlankNode => "_:" + term.Value,
        RdfTermKind.Literal when term.Language is { } language =>
            new JsonObject { ["value"] = term.Value, ["language"] = language.ToLowerInvariant() },
        RdfTermKind.Literal when term.Datatype == Xsd.String => new JsonObject { ["value"] = term.Value },
        RdfTermKind.Literal => new JsonObject { ["value"] = term.Value, ["type"] = term.Datatype },
    };

    private static JsonObject Of(Annotation annotation) =>
        Typed("Annotation", ("predicate", annotation.Predicate), ("object", Of(annotation.Object)));

    private static JsonObject Of(SemanticAction action) =>
        Typed("SemAct", ("name", action.Name), ("code", action.Code));

    private static (string, JsonNode?)[] Decorations(
        IReadOnlyList<SemanticAction> actions, IReadOnlyList<Annotation> annotations) =>
    [
        ("semActs", List(actions, Of)),
        ("annotations", List(annotations, Of)),
    ];

    /// <summary>
    /// Keeps every digit. JSON allows no plus sign, no leading zero, and no point without a digit on each side.
    /// </summary>
    private static JsonNode? Number(string number)
    {
        var exponent = number.AsSpan().IndexOfAny('e', 'E') is >= 0 and var mark ? mark : number.Length;
        var digits = number[..exponent].TrimStart('+', '-', '0').TrimEnd('.');
        var sign = number[0] == '-' ? "-" : "";
        var zero = digits is "" or ['.', ..] ? "0" : "";
        return JsonNode.Parse($"{sign}{zero}{digits}{number[exponent..]}");
    }

    private static JsonNode? Flag(bool isSet) => isSet ? true : null;

    private static JsonArray? List<T>(IReadOnlyList<T> items, Func<T, JsonNode?> write) =>
        items.Count == 0 ? null : new([.. items.Select(write)]);

    private static JsonObject Typed(string type, params (string Name, JsonNode? Value)[] members) =>
        new(members.Prepend((Name: "type", Value: type))
            .Where(member => member.Value is not null)
            .Select(member => KeyValuePair.Create(member.Name, member.Value)));
}
