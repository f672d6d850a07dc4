using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A column as a mapping names it.</summary>
/// <param name="IsExact">Whether its case counts: it stands in quotes, or names a cell of a file's header.</param>
internal sealed record ColumnName(string Text, bool IsExact, SourceLocation Location)
{
    /// <summary>Whether it stands in a join condition, and names a column of the parent.</summary>
    public bool IsOfParent { get; init; }
}

/// <summary>The rows that a triples map reads (section 5 of R2RML).</summary>
internal abstract record LogicalTable(SourceLocation Location)
{
    /// <summary>Whether it is a logical source of RML, and not a logical table of R2RML.</summary>
    public bool IsRml { get; init; }

    /// <summary>The values of a database that count as NULL. A file's are among its options.</summary>
    public IReadOnlyList<string> NullWords { get; init; } = [];

    public bool IsNamedLike(LogicalTable other) => (this, other) switch
    {
        (NamedTable a, NamedTable b) => a.Name.Equals(b.Name) && a.Origin == b.Origin,
        (QueryTable a, QueryTable b) => a.Sql == b.Sql,
        _ => false,
    };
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

    /// <summary>What keeps that from being applied, if anything does.</summary>
    public Diagnostic? OptionsMistake { get; init; }

    public bool HasOptions => Options != ReadingOptions.Default;
}

internal sealed record QueryTable(string Sql, SourceLocation Location) : LogicalTable(Location);

internal abstract record ObjectMap(SourceLocation Location);

/// <summary>The subjects of another triples map, in the rows that join (section 8).</summary>
internal sealed record ReferenceMap(RdfTerm Parent, IReadOnlyList<JoinCondition> Joins, SourceLocation Location)
    : ObjectMap(Location);

/// <summary>Two values that must be equal or, with no <paramref name="Parent"/>, one test that must be true.</summary>
internal sealed record JoinCondition(TermMap Child, TermMap? Parent);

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
    public static Limit Pairings { get; } = new(1_000_000, "triples from one row in one triples map");

    /// <summary>The last part of its label.</summary>
    public string Name => Label.Kind == RdfTermKind.Iri ? MappingVocabulary.LocalName(Label.Value) : "";

    /// <summary>From <c>rr:class</c>, and from constant values of <c>rdf:type</c>.</summary>
    public IEnumerable<RdfTerm> Classes => Properties
        .Where(property => property.Predicate.Constant?.Value == RdfVocabulary.Type)
        .Select(property => (property.Object as TermMap)?.Constant).OfType<RdfTerm>().Distinct();
}
