using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sources;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A column as a mapping names it.</summary>
/// <param name="IsExact">Whether its case counts: it stands in quotes, or names a cell of a file's header.</param>
internal sealed record ColumnName(string Text, bool IsExact, SourceLocation Location);

/// <summary>The rows that a triples map reads (section 5 of R2RML).</summary>
internal abstract record LogicalTable(SourceLocation Location)
{
    /// <summary>Whether it is a logical source of RML, and not a logical table of R2RML.</summary>
    public bool IsRml { get; init; }
}

/// <summary>A table, a view or a file.</summary>
internal sealed record NamedTable(QualifiedName Name, SourceLocation Location) : LogicalTable(Location)
{
    /// <summary>Whether its name stands in quotes.</summary>
    public bool IsExact { get; init; }

    public bool IsFile { get; init; }

    /// <summary>
    /// Tells apart the files or databases of an RML mapping. It may hold a secret, so no message shows it.
    /// </summary>
    public string? Origin { get; init; }

    /// <summary>What the mapping says of the file's form.</summary>
    public ReadingOptions Options { get; init; } = ReadingOptions.Default;

    public bool HasOptions => Options != ReadingOptions.Default;
}

internal sealed record QueryTable(string Sql, SourceLocation Location) : LogicalTable(Location);

internal abstract record ObjectMap(SourceLocation Location);

/// <summary>
/// A way to make a term from a row (section 7). With neither a constant nor a template, it takes its one column as it
/// is.
/// </summary>
internal sealed record TermMap(RdfTermKind Kind, IReadOnlyList<ColumnName> Columns, SourceLocation Location)
    : ObjectMap(Location)
{
    public RdfTerm? Constant { get; init; }

    /// <summary>Each slot has its own column.</summary>
    public Template? Template { get; init; }

    /// <summary>Whether it has no value, and makes a new blank node for each row.</summary>
    public bool IsNewForEachRow { get; init; }

    public string? Datatype { get; init; }

    public string? Language { get; init; }

    public static TermMap Of(RdfTerm constant, SourceLocation location) =>
        new(constant.Kind, [], location) { Constant = constant };
}

/// <summary>The subjects of another triples map, in the rows that join (section 8).</summary>
internal sealed record ReferenceMap(
    RdfTerm Parent, IReadOnlyList<(TermMap Child, TermMap Parent)> Joins, SourceLocation Location)
    : ObjectMap(Location);

/// <summary>
/// One predicate and one object for each row. A class and each pairing in a predicate-object map are one of these.
/// </summary>
/// <param name="Graph">Null for the default graph.</param>
internal sealed record PropertyMap(TermMap Predicate, ObjectMap Object, TermMap? Graph);

/// <param name="BaseIri">What goes before a relative IRI from the data.</param>
internal sealed record TriplesMap(
    RdfTerm Label,
    LogicalTable Table,
    TermMap Subject,
    IReadOnlyList<PropertyMap> Properties,
    string? BaseIri,
    SourceLocation Location)
{
    /// <summary>The last part of its label.</summary>
    public string Name => Label.Kind == RdfTermKind.Iri ? MappingVocabulary.LocalName(Label.Value) : "";

    /// <summary>From <c>rr:class</c>, and from constant values of <c>rdf:type</c>.</summary>
    public IEnumerable<RdfTerm> Classes => Properties
        .Where(property => property.Predicate.Constant?.Value == RdfVocabulary.Type)
        .Select(property => (property.Object as TermMap)?.Constant).OfType<RdfTerm>().Distinct();
}
