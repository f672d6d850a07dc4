using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>Where a term map stands, which limits what it may make (section 7.4 of R2RML).</summary>
internal enum TermPosition
{
    Subject,
    Predicate,
    Object,
    Graph,
}

/// <summary>Reads the term maps over one logical table.</summary>
/// <param name="readsFile">Whether a column's name is a header's text, and not a SQL identifier.</param>
internal sealed class TermMapReader(bool readsFile)
{
    private const string UseQuery = "Compute the value in a SQL query, and name its column.";

    /// <summary>The term maps in one position: those written out, and the constants that are short for them.</summary>
    public IEnumerable<TermMap> All(MappingNode owner, TermPosition position)
    {
        var name = NameOf(position);
        return owner.All(name)
            .Select(constant => Shortcut(constant, position))
            .Concat(owner.All(name + "Map").Select(node => Read(node, position)));
    }

    public static TermMap Shortcut(MappingNode constant, TermPosition position) =>
        Checked(Constant(constant, null, position), constant, position);

    public TermMap Read(MappingNode node, TermPosition position)
    {
        var termType = node.Optional("termType");
        var kind = termType is null ? (RdfTermKind?)null : KindOf(termType, node.Has("template"));
        var (language, datatype) = (LanguageOf(node), Fixed(node, "datatype")?.Iri);
        var isAnnotated = language is not null || datatype is not null;
        if (kind == RdfTermKind.BlankNode && node.All("constant", "column", "reference", "template") is [])
        {
            var fresh = new TermMap(RdfTermKind.BlankNode, [], termType!.Location) { IsNewForEachRow = true };
            return Checked(isAnnotated ? Annotated(fresh, language, datatype, node) : fresh, termType, position);
        }

        var value = node.Required(NameOf(position) + " map", "constant", "column", "reference", "template");
        var isLiteral = position == TermPosition.Object && (!node.Has("template") || isAnnotated);
        var map = node.Has("constant")
            ? Constant(value, kind, position)
            : Valued(value, node.Has("template"), kind ?? (isLiteral ? RdfTermKind.Literal : RdfTermKind.Iri));
        return Checked(isAnnotated ? Annotated(map, language, datatype, node) : map, termType ?? value, position);
    }

    /// <summary>One side of a join condition: a column, or in RML a constant.</summary>
    public TermMap JoinSide(MappingNode condition, string side)
    {
        var value = condition.Required("join condition", side, side + "Map");
        var map = condition.Has(side)
            ? Valued(value, isTemplate: false, RdfTermKind.Literal)
            : Read(value, TermPosition.Object);
        return map.Template is null || map.Template.Equals(Template.Identity)
            ? map
            : throw value.Mistake("A join on a template is not supported.", UseQuery);
    }

    private static string NameOf(TermPosition position) => position.ToString().ToLowerInvariant();

    private static RdfTermKind KindOf(MappingNode termType, bool isTemplate) =>
        MappingVocabulary.LocalName(termType.Iri) switch
        {
            "IRI" => RdfTermKind.Iri,
            "BlankNode" => RdfTermKind.BlankNode,
            "Literal" => RdfTermKind.Literal,
            ("URI" or "UnsafeIRI" or "UnsafeURI") and var name =>
                isTemplate
                    ? throw termType.Mistake($"A template with the term type {name} is not supported.", UseQuery)
                    : RdfTermKind.Iri,
            var name =>
                throw termType.Mistake($"{Wording.Quote(name)} is not a term type.", "Use IRI, BlankNode or Literal."),
        };

    /// <summary>A language or datatype, which RML may also give as a map.</summary>
    private static MappingNode? Fixed(MappingNode node, string property)
    {
        var value = node.Optional(property, property + "Map");
        if (value is null || node.Has(property))
        {
            return value;
        }

        return value.Optional("constant") ?? throw value.Mistake(
            $"A {property} that comes from the data ({value.Property}) is not supported.",
            $"Write one triples map for each {property}.");
    }

    private static string? LanguageOf(MappingNode node) => Fixed(node, "language") switch
    {
        null => null,
        var given when IsLanguageCode(given.Text) => given.Text,
        var given => throw given.Mistake(
            $"{Wording.Quote(given.Text)} is not a language tag.", "Write its code, such as en or pt-BR."),
    };

    /// <summary>
    /// BCP 47 has registered no first part longer than three letters, so a longer one is a language's name.
    /// </summary>
    private static bool IsLanguageCode(string tag)
    {
        var parts = tag.Split('-');
        return LanguageTag.IsWellFormed(tag)
            && parts is [{ Length: 2 or 3 }, ..] or ["x" or "i", _, ..]
            && parts.All(part => part.Length <= 8);
    }

    /// <summary>Tools that generate RML write an IRI as a string.</summary>
    private static TermMap Constant(MappingNode value, RdfTermKind? kind, TermPosition position) => value.Term switch
    {
        { Kind: RdfTermKind.BlankNode } =>
            throw value.Mistake($"The value of {value.Property} must be an IRI or a literal."),
        { Datatype: Xsd.String, Value: var text }
            when (kind == RdfTermKind.Iri || position != TermPosition.Object) && IriText.IsValid(text) =>
            TermMap.Of(RdfTerm.Iri(text), value.Location),
        var term => TermMap.Of(term, value.Location),
    };

    private static TermMap Annotated(TermMap map, string? language, string? datatype, MappingNode node)
    {
        if (map.Kind != RdfTermKind.Literal)
        {
            throw node.Mistake("Only a literal can have a language or a datatype.");
        }

        if (language is not null && datatype is not null)
        {
            throw node.Mistake("A literal cannot have both a language and a datatype.");
        }

        if (datatype == RdfVocabulary.LangString)
        {
            throw node.Mistake("rdf:langString needs a language.", "Give the language in place of the datatype.");
        }

        if (map.Constant is not { Value: var text })
        {
            return map with { Language = language, Datatype = datatype };
        }

        var constant = language is null ? RdfTerm.Literal(text, datatype!) : RdfTerm.Tagged(text, language);
        return map with { Constant = constant };
    }

    private static TermMap Checked(TermMap map, MappingNode culprit, TermPosition position) =>
        (position, map.Kind) switch
        {
            (TermPosition.Predicate, not RdfTermKind.Iri) => throw culprit.Mistake("A predicate must be an IRI."),
            (not TermPosition.Object, RdfTermKind.Literal) =>
                throw culprit.Mistake($"A {NameOf(position)} cannot be a literal."),
            _ => map,
        };

    private TermMap Valued(MappingNode value, bool isTemplate, RdfTermKind kind)
    {
        var (parts, names) = isTemplate ? Split(value) : ([], [value.Text]);
        var columns = names.Select(name => readsFile ? (Text: name, IsQuoted: true) : SqlNames.Unquote(name))
            .Select(name => name.Text.Length > 0
                ? new ColumnName(name.Text, name.IsQuoted, value.Location)
                : throw value.Mistake("A column's name cannot be empty."));
        var template = isTemplate ? Template.InOrder(parts) : null;
        return new TermMap(kind, [.. columns], value.Location) { Template = template };
    }

    /// <summary>A string template (section 7.3): its fixed parts, and the names in braces between them.</summary>
    private static (List<string> Parts, List<string> Names) Split(MappingNode template)
    {
        var (parts, names, run, text) = (new List<string>(), new List<string>(), new StringBuilder(), template.Text);
        for (var i = 0; i < text.Length; i++)
        {
            var inBraces = parts.Count > names.Count;
            if (text[i] is not ('{' or '}'))
            {
                i += text.AsSpan(i) is ['\\', '{' or '}' or '\\', ..] ? 1 : 0;
                run.Append(text[i]);
            }
            else if (text[i] == (inBraces ? '}' : '{'))
            {
                (inBraces ? names : parts).Add(run.ToString());
                run.Clear();
            }
            else
            {
                throw Unpaired(text[i]);
            }
        }

        return parts.Count == names.Count ? ([.. parts, run.ToString()], names) : throw Unpaired('{');

        ExchangeException Unpaired(char brace) =>
            template.Mistake(
                $"This template has a '{brace}' with no partner.", $@"Write \\{brace} for a brace that is text.");
    }
}
