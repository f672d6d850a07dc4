using ShexExchange.Errors;
using ShexExchange.Expressions;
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
    Language,
    Datatype,

    /// <summary>What a function is given.</summary>
    Input,

    /// <summary>One side of a join condition.</summary>
    Join,
}

/// <summary>Reads the term maps over one logical table.</summary>
internal sealed class TermMapReader(LogicalTable table)
{
    private static readonly string[] ValueProperties =
        ["constant", "column", "reference", "template", .. FunctionReader.Properties];

    /// <summary>In a join condition, the reader for what is the parent's.</summary>
    public TermMapReader? Parent { get; init; }

    public bool IsOfParent { get; init; }

    private FunctionReader Functions => field ??= new(ReadInput);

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

    /// <summary>The parent triples map that an object map names in place of a value.</summary>
    public static MappingNode ParentOf(MappingNode node) => node.Optional(["parentTriplesMap", .. ValueProperties])!;

    public TermMap Read(MappingNode node, TermPosition position)
    {
        var termType = node.Optional("termType");
        var kind = termType is null ? (RdfTermKind?)null : KindOf(termType);
        var isAnnotated = node.All("language", "languageMap", "datatype", "datatypeMap").Count > 0;
        if (isAnnotated && position is TermPosition.Language or TermPosition.Datatype)
        {
            throw node.Mistake($"A {NameOf(position)} has no language or datatype of its own.");
        }

        var value = node.Optional(ValueProperties);
        if (kind != RdfTermKind.BlankNode)
        {
            value ??= node.Required(NameOf(position) + " map", "constant", "column", "reference", "template");
        }

        var map = value?.Property.Name switch
        {
            null => new TermMap(RdfTermKind.BlankNode, [], termType!.Location) { IsNewForEachRow = true },
            "constant" => Constant(value, kind, position),
            "template" => Templated(value, kind ?? DefaultKind(value, position, isAnnotated), termType),
            "column" or "reference" => Column(value, kind ?? DefaultKind(value, position, isAnnotated)),
            _ => new TermMap(kind ?? DefaultKind(value, position, isAnnotated), [], value.Location)
            {
                Call = Functions.Read(node, OnOwnRows(value)),
            },
        };
        map = Checked(isAnnotated ? Annotated(map, node) : map, termType ?? value!, position);
        return node.Optional("condition") is { } condition ? Functions.Under(condition, map) : map;
    }

    /// <summary>
    /// Two sides that must be equal. What YARRRML is converted to may be a call instead, with <c>rml:parentTermMap</c>
    /// around what the parent gives.
    /// </summary>
    public JoinCondition Join(MappingNode condition) =>
        condition.Optional(["child", "childMap", .. FunctionReader.Properties])
            is { Property.Name: not ("child" or "childMap") }
            ? new JoinCondition(Read(condition, TermPosition.Input), null)
            : new JoinCondition(Side(condition, "child"), Parent!.Side(condition, "parent"));

    private static string NameOf(TermPosition position) => position.ToString().ToLowerInvariant();

    private static bool NeedsNode(TermPosition position) =>
        position is TermPosition.Subject or TermPosition.Predicate or TermPosition.Graph or TermPosition.Datatype;

    /// <summary>
    /// FnO gives a function object maps, whose templates make IRIs. Where one cannot be an IRI, it is meant as text.
    /// </summary>
    private static RdfTermKind DefaultKind(MappingNode value, TermPosition position, bool isAnnotated)
    {
        var isIriTemplate = value.Property.Name == "template" && !isAnnotated && position switch
        {
            TermPosition.Language or TermPosition.Join => false,
            TermPosition.Input => IriText.IsValid(string.Join('x', TemplateReader.Split(value).Parts)),
            TermPosition.Subject or TermPosition.Predicate or TermPosition.Object or TermPosition.Graph
                or TermPosition.Datatype => true,
        };
        return isIriTemplate || NeedsNode(position) ? RdfTermKind.Iri : RdfTermKind.Literal;
    }

    private static RdfTermKind KindOf(MappingNode termType) => MappingVocabulary.LocalName(termType.Iri) switch
    {
        "IRI" or "URI" or "UnsafeIRI" or "UnsafeURI" => RdfTermKind.Iri,
        "BlankNode" => RdfTermKind.BlankNode,
        "Literal" => RdfTermKind.Literal,
        var name =>
            throw termType.Mistake($"{Wording.Quote(name)} is not a term type.", "Use IRI, BlankNode or Literal."),
    };

    /// <summary>How the values go into the template of an IRI with this term type.</summary>
    private static ArgumentEncoding EncodingOf(MappingNode? termType) =>
        MappingVocabulary.LocalName(termType?.Iri ?? "") switch
        {
            "URI" => ArgumentEncoding.UriSafe,
            "UnsafeIRI" or "UnsafeURI" => ArgumentEncoding.None,
            _ => ArgumentEncoding.IriSafe,
        };

    /// <summary>The constant that a language or a datatype always is, if it is one.</summary>
    private static MappingNode? Fixed(MappingNode given) =>
        given.IsShortcut ? given : given.Has("condition") ? null : given.Optional("constant");

    private static string LanguageOf(MappingNode given) => IsLanguageCode(given.Text)
        ? given.Text
        : throw given.Mistake(
            $"{Wording.Quote(given.Text)} is not a language tag.", "Write its code, such as en or pt-BR.");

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
            when (kind == RdfTermKind.Iri || NeedsNode(position)) && IriText.IsValid(text) =>
            TermMap.Of(RdfTerm.Iri(text), value.Location),
        var term => TermMap.Of(term, value.Location),
    };

    private static TermMap WithFixed(TermMap map, string? language, string? datatype, MappingNode node)
    {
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
            (TermPosition.Predicate or TermPosition.Datatype, not RdfTermKind.Iri) =>
                throw culprit.Mistake($"A {NameOf(position)} must be an IRI."),
            (TermPosition.Subject or TermPosition.Graph, RdfTermKind.Literal) =>
                throw culprit.Mistake($"A {NameOf(position)} cannot be a literal."),
            (TermPosition.Language, not RdfTermKind.Literal) => throw culprit.Mistake("A language must be a literal."),
            _ => map,
        };

    private TermMap Annotated(TermMap map, MappingNode node)
    {
        var (language, datatype) = (node.Optional("language", "languageMap"), node.Optional("datatype", "datatypeMap"));
        if (map.Kind != RdfTermKind.Literal)
        {
            throw node.Mistake("Only a literal can have a language or a datatype.");
        }

        return (language, datatype) switch
        {
            (not null, not null) => throw node.Mistake("A literal cannot have both a language and a datatype."),
            (not null, _) when Fixed(language) is { } tag => WithFixed(map, LanguageOf(tag), null, node),
            (not null, _) => map with { Annotation = Read(language, TermPosition.Language) },
            _ when Fixed(datatype!) is { } type => WithFixed(map, null, type.Iri, node),
            _ => map with { Annotation = Read(datatype!, TermPosition.Datatype) },
        };
    }

    /// <summary>A call in FnO may repeat the source of its triples map.</summary>
    private MappingNode OnOwnRows(MappingNode call) =>
        call.Optional("logicalSource", "logicalTable") is { } source
        && !table.IsNamedLike(LogicalTableReader.Read(source))
            ? throw source.Mistake("A function cannot read other rows than its term map does.", "Join them first.")
            : call;

    private TermMap Side(MappingNode condition, string side)
    {
        var value = condition.Required("join condition", side, side + "Map");
        return value.IsShortcut ? Column(value, RdfTermKind.Literal) : Read(value, TermPosition.Join);
    }

    private TermMap ReadInput(MappingNode value)
    {
        if (value.IsShortcut)
        {
            return Shortcut(value, TermPosition.Input);
        }

        return value.Optional("parentTermMap", "parentTriplesMap") switch
        {
            null => Read(value, TermPosition.Input),
            { Property.Name: "parentTermMap" } inner when Parent is not null => Parent.Read(inner, TermPosition.Input),
            var other => throw other.Mistake(
                $"A function cannot be given {other.Property} here.",
                "Only in a join condition can it read the parent's row, with rml:parentTermMap."),
        };
    }

    private TermMap Column(MappingNode value, RdfTermKind kind) =>
        new(kind, [Named(value.Text, value)], value.Location);

    private TermMap Templated(MappingNode value, RdfTermKind kind, MappingNode? termType)
    {
        var (parts, names) = TemplateReader.Split(value);
        var encoding = kind == RdfTermKind.Iri ? EncodingOf(termType) : ArgumentEncoding.None;
        return new TermMap(kind, names.ConvertAll(name => Named(name, value)), value.Location)
        {
            Template = Template.InOrder(parts).WithEncoding(encoding),
        };
    }

    private ColumnName Named(string written, MappingNode value)
    {
        // A file's column is named by its header's text, and not by a SQL identifier.
        var (text, isExact) = table is NamedTable { IsFile: true } ? (written, true) : SqlNames.Unquote(written);
        return text.Length > 0
            ? new ColumnName(text, isExact, value.Location) { IsOfParent = IsOfParent }
            : throw value.Mistake("A column's name cannot be empty.");
    }
}
