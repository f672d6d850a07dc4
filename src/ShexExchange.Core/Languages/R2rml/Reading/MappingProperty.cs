using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Languages;

/// <summary>
/// A property in a mapping document. R2RML and both vocabularies of RML agree on what a local name means, so it is
/// known by that.
/// </summary>
internal sealed class MappingProperty(string iri, MappingDocument document)
{
    /// <summary>Vocabularies that describe a source: CSV on the Web, D2RQ and DCAT.</summary>
    private static readonly string[] Borrowed =
    [
        "http://www.w3.org/ns/csvw#",
        "http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#",
        "http://www.w3.org/ns/dcat#",
    ];

    private static readonly HashSet<string> Known =
    [
        "logicalTable", "logicalSource", "tableName", "sqlQuery", "sqlVersion", "query", "source", "path", "root",
        "referenceFormulation", "iterator", "null", "encoding", "compression",
        "subjectMap", "subject", "class", "predicateObjectMap", "predicateMap", "predicate", "objectMap", "object",
        "graphMap", "graph", "baseIRI",
        "constant", "column", "reference", "template", "termType", "language", "languageMap", "datatype", "datatypeMap",
        "inverseExpression",
        "parentTriplesMap", "joinCondition", "child", "childMap", "parent", "parentMap", "parentTermMap",
        "functionValue", "functionExecution", "execution", "function", "functionMap", "return", "returnMap",
        "input", "parameter", "parameterMap", "inputValue", "inputValueMap", "value", "valueMap", "condition",
    ];

    private static readonly (string Feature, string Advice, string Properties)[] Unsupported =
    [
        ("Collections and containers", "Give each member a triple of its own.",
            "gather gatherAs strategy allowEmptyListAndContainer"),
        ("Quoted triples", "Give the statement an IRI of its own.",
            "quotedTriplesMap"),
        ("Logical views", "Write the view as a SQL query.",
            "viewOn field fieldName leftJoin innerJoin parentLogicalView structuralAnnotation"),
        ("Logical targets", "Name the output with Invoke-Chase -OutFile.",
            "logicalTarget target serialization"),
        ("XML sources", "Save the data as CSV, or load it into a database.",
            "namespace namespacePrefix namespaceURL"),
    ];

    private readonly bool _isOwn = MappingVocabulary.IsOwn(iri);

    public string Iri => iri;

    /// <summary>The file that uses it.</summary>
    public MappingDocument Document => document;

    public string Name { get; } = MappingVocabulary.LocalName(iri);

    public bool IsRead { get; } = MappingVocabulary.IsOwn(iri)
        || Borrowed.Any(start => iri.StartsWith(start, StringComparison.Ordinal));

    public bool IsRefused => _isOwn && !Known.Contains(Name);

    /// <summary>Why it is refused.</summary>
    public (string Message, string? Hint) Objection =>
        Array.Find(Unsupported, each => each.Properties.Split(' ').Contains(Name)) is { Feature: not null } found
            ? ($"{found.Feature} ({this}) are not supported.", found.Advice)
            : ($"{this} is not a property that R2RML or RML has.", Wording.DidYouMean(Name, Known));

    /// <summary>
    /// Whether what has this value is a triples map. It need not say that it is one (section 6 of R2RML).
    /// </summary>
    public bool MarksTriplesMap(RdfTerm value) => iri == RdfVocabulary.Type
        ? value.Value is MappingVocabulary.R2rml + "TriplesMap" or MappingVocabulary.Rml + "TriplesMap"
        : _isOwn && Name is "logicalTable" or "logicalSource" or "subjectMap" or "subject" or "predicateObjectMap";

    public override string ToString() => document.Prefixes.Shorten(iri);
}
