using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

// Node constraints.
internal sealed partial class ShexjReader
{
    private static readonly string[] NodeConstraintMembers =
    [
        "nodeKind", "datatype", "values", "pattern", "flags", "semActs", "annotations",
        .. Facet.All.Select(facet => facet.Name),
    ];

    private NodeConstraint ReadNodeConstraint(JsonTree json)
    {
        var constraint = new NodeConstraint
        {
            Location = json.Location,
            Kind = json.Find("nodeKind") is { } kind
                ? NodeKinds.Named(kind.Text) ?? throw kind.Unexpected("iri, bnode, nonliteral or literal")
                : null,
            Datatype = json.Find("datatype") is { } datatype ? _terms.Iri(datatype) : null,
            Values = json.Find("values") is null ? null : ListOf(json, "values", ReadValue),
            Pattern = json.Find("pattern")?.Text,
            Flags = json.Find("flags")?.Text,
        };
        return Facet.All.Aggregate(
            constraint,
            (node, facet) =>
                json.Find(facet.Name) is { } argument ? facet.Set(node, ReadArgument(facet, argument)) : node);
    }

    private static RdfTerm ReadArgument(Facet facet, JsonTree json)
    {
        var datatype = json.Number.AsSpan().ContainsAny('e', 'E') ? Xsd.Double
            : json.Number.Contains('.', StringComparison.Ordinal) ? Xsd.Decimal
            : Xsd.Integer;
        var argument = RdfTerm.Literal(json.Number, datatype);
        return facet.Takes(argument) ? argument : throw json.Unexpected(facet.Argument);
    }

    private ValueSetValue ReadValue(JsonTree json)
    {
        if (json.IsString || json.Find("value") is not null)
        {
            return new ObjectValue(_terms.Value(json));
        }

        var type = json["type"].Text;
        if (type == "Language")
        {
            json.AllowOnly("type", "languageTag");
            return new LanguageValue(JsonTerms.Language(json["languageTag"]));
        }

        var kind = type switch
        {
            "IriStem" or "IriStemRange" => StemKind.Iri,
            "LiteralStem" or "LiteralStemRange" => StemKind.Literal,
            "LanguageStem" or "LanguageStemRange" => StemKind.Language,
            _ => throw json["type"].Unexpected("a type of value, such as IriStem or Language"),
        };
        json.AllowOnly("type", "stem", "exclusions");
        var stem = ReadStem(kind, json["stem"]);
        return new StemRange(kind, stem, ListOf(json, "exclusions", excluded => ReadExclusion(kind, excluded)));
    }

    private string? ReadStem(StemKind kind, JsonTree json)
    {
        if (json.IsString)
        {
            return kind == StemKind.Language && json.Text.Length == 0 ? "" : ReadText(kind, json);
        }

        Expect(json, "Wildcard");
        return null;
    }

    private Exclusion ReadExclusion(StemKind kind, JsonTree json)
    {
        if (json.IsString)
        {
            return new Exclusion(ReadText(kind, json), IsStem: false);
        }

        Expect(json, $"{kind}Stem", "stem");
        return new Exclusion(ReadText(kind, json["stem"]), IsStem: true);
    }

    private string ReadText(StemKind kind, JsonTree json) => kind switch
    {
        StemKind.Iri => _terms.Iri(json),
        StemKind.Language => JsonTerms.Language(json),
        StemKind.Literal => json.Text,
    };
}
