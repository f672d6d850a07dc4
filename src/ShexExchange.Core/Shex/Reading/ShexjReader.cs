using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// ShExJ, the JSON syntax. A shape may be declared by a <c>ShapeDecl</c> or, as in ShEx 2.1, by an <c>id</c> of its
/// own.
/// </summary>
internal sealed partial class ShexjReader(string? baseIri, Diagnostics diagnostics)
{
    private readonly JsonTerms _terms = new(baseIri);

    public ShexSchema Read(JsonTree schema)
    {
        Expect(schema, "Schema", "@context", "id", "imports", "startActs", "start", "shapes");
        var declarations = new List<ShapeDeclaration>();
        foreach (var shape in schema.Find("shapes")?.Items ?? [])
        {
            diagnostics.Try(() => declarations.Add(ReadDeclaration(shape)));
        }

        return new ShexSchema(declarations, Prefixes.None)
        {
            BaseIri = baseIri,
            Imports = ListOf(
                schema, "imports", import => new ShexImport(JsonTerms.Reference(import), baseIri, import.Location)),
            StartActions = ListOf(schema, "startActs", ReadAction),
            Start = schema.Find("start") is { } start ? ReadShapeExpression(start) : null,
        };
    }

    private static void Expect(JsonTree json, string type, params IEnumerable<string> members)
    {
        if (json["type"].Text != type)
        {
            throw json["type"].Unexpected($"\"{type}\"");
        }

        json.AllowOnly(["type", .. members]);
    }

    private static List<T> ListOf<T>(JsonTree json, string name, Func<JsonTree, T> read) =>
        [.. json.Find(name)?.Items.Select(read) ?? []];

    private static List<T> Operands<T>(JsonTree list, Func<JsonTree, T> read) =>
        list.Items.Count > 0 ? [.. list.Items.Select(read)] : throw list.Mistake("This array cannot be empty.");

    private ShapeDeclaration ReadDeclaration(JsonTree json)
    {
        var isWrapped = json["type"].Text == "ShapeDecl";
        if (isWrapped)
        {
            json.AllowOnly("type", "id", "abstract", "shapeExpr");
        }

        var body = isWrapped ? json["shapeExpr"] : json;
        var expression = body.IsObject && body["type"].Text == "ShapeExternal"
            ? new ShapeExternal { Location = body.Location }
            : isWrapped ? ReadShapeExpression(body) : ReadShapeObject(body, ["id", "abstract"]);
        var label = _terms.Label(json["id"]);
        return new ShapeDeclaration(label, expression, json.Find("abstract")?.IsTrue ?? false, json.Location);
    }

    private ShapeExpression ReadShapeExpression(JsonTree json) =>
        json.IsString ? ReadReference(json) : ReadShapeObject(json, []);

    /// <param name="declaring">The members that the object has as a declaration.</param>
    private ShapeExpression ReadShapeObject(JsonTree json, string[] declaring)
    {
        (ShapeExpression Expression, string[] Members) read = json["type"].Text switch
        {
            "ShapeOr" => (new ShapeOr(Operands(json["shapeExprs"], ReadShapeExpression)), ["shapeExprs"]),
            "ShapeAnd" => (new ShapeAnd(Operands(json["shapeExprs"], ReadShapeExpression)), ["shapeExprs"]),
            "ShapeNot" => (new ShapeNot(ReadShapeExpression(json["shapeExpr"])), ["shapeExpr"]),
            "NodeConstraint" => (new NodeConstraintExpression(ReadNodeConstraint(json)), NodeConstraintMembers),
            "Shape" => (ReadShape(json), ["closed", "extends", "extra", "expression", "semActs", "annotations"]),
            _ => throw json["type"].Unexpected("ShapeOr, ShapeAnd, ShapeNot, NodeConstraint or Shape"),
        };
        json.AllowOnly(["type", .. read.Members, .. declaring]);
        return read.Expression with
        {
            Location = json.Location,
            Actions = ListOf(json, "semActs", ReadAction),
            Annotations = ListOf(json, "annotations", ReadAnnotation),
        };
    }

    private ShapeReference ReadReference(JsonTree json) => new(_terms.Label(json)) { Location = json.Location };

    private Shape ReadShape(JsonTree json) =>
        new(json.Find("expression") is { } expression ? ReadTripleExpression(expression) : null)
        {
            IsClosed = json.Find("closed")?.IsTrue ?? false,
            Extends = ListOf(json, "extends", ReadReference),
            Extra = ListOf(json, "extra", _terms.Iri),
        };

    private TripleExpression ReadTripleExpression(JsonTree json)
    {
        if (json.IsString)
        {
            return new Inclusion(_terms.Label(json)) { Location = json.Location };
        }

        (TripleExpression Expression, string[] Members) read = json["type"].Text switch
        {
            "EachOf" => (new EachOf(Operands(json["expressions"], ReadTripleExpression)), ["expressions"]),
            "OneOf" => (new OneOf(Operands(json["expressions"], ReadTripleExpression)), ["expressions"]),
            "TripleConstraint" => (ReadTripleConstraint(json), ["predicate", "valueExpr", "inverse"]),
            _ => throw json["type"].Unexpected("EachOf, OneOf or TripleConstraint"),
        };
        json.AllowOnly(["type", "id", "min", "max", "semActs", "annotations", .. read.Members]);
        return read.Expression with
        {
            Location = json.Location,
            Label = json.Find("id") is { } id ? _terms.Label(id) : null,
            Multiplicity = ReadMultiplicity(json),
            Actions = ListOf(json, "semActs", ReadAction),
            Annotations = ListOf(json, "annotations", ReadAnnotation),
        };
    }

    private TripleConstraint ReadTripleConstraint(JsonTree json) => new(
        _terms.Iri(json["predicate"]),
        json.Find("valueExpr") is { } value ? ReadShapeExpression(value) : null,
        json.Find("inverse")?.IsTrue ?? false);

    private static Multiplicity ReadMultiplicity(JsonTree json)
    {
        var min = Bound(json.Find("min"));
        var max = json.Find("max")?.Number == "-1" ? Multiplicity.Unbounded : Bound(json.Find("max"));
        return min <= max
            ? new Multiplicity(min, max)
            : throw json.Mistake("Nothing can match this: its min is above its max.", "The default of each is 1.");

        static int Bound(JsonTree? json)
        {
            var digits = json?.Number ?? "1";
            var isCount = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var bound);
            return isCount && bound < Multiplicity.Unbounded ? bound : throw json!.Unexpected("a count");
        }
    }

    private SemanticAction ReadAction(JsonTree json)
    {
        Expect(json, "SemAct", "name", "code");
        return new SemanticAction(_terms.Iri(json["name"]), json.Find("code")?.Text);
    }

    private Annotation ReadAnnotation(JsonTree json)
    {
        Expect(json, "Annotation", "predicate", "object");
        return new Annotation(_terms.Iri(json["predicate"]), _terms.Value(json["object"]));
    }
}
