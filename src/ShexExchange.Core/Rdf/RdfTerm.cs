using ShexExchange.Collections;

namespace ShexExchange.Rdf;

public enum RdfTermKind
{
    Iri,
    BlankNode,
    Literal,
}

/// <summary>An IRI, a blank node or a literal. An IRI is its text: nothing normalises it.</summary>
public sealed record RdfTerm
{
    private RdfTerm(RdfTermKind kind, string value, string? datatype, string? language) =>
        (Kind, Value, Datatype, Language) = (kind, value, datatype, language);

    public RdfTermKind Kind { get; }

    /// <summary>The IRI, the blank node's label, or the literal's text.</summary>
    public string Value { get; }

    /// <summary>Every literal has one, and nothing else does.</summary>
    public string? Datatype { get; }

    public string? Language { get; }

    /// <summary>Whether the chase invented it, as a placeholder for a missing value.</summary>
    public bool IsNull => Kind switch
    {
        RdfTermKind.Iri => Value.StartsWith(NullSpelling.IriPrefix, StringComparison.Ordinal),
        RdfTermKind.BlankNode => Value.StartsWith(NullSpelling.BlankPrefix, StringComparison.Ordinal),
        RdfTermKind.Literal => Datatype == NullSpelling.Datatype,
    };

    internal static RdfTerm Iri(string iri) => new(RdfTermKind.Iri, iri, null, null);

    internal static RdfTerm Blank(string label) => new(RdfTermKind.BlankNode, label, null, null);

    internal static RdfTerm Literal(string text, string datatype = Xsd.String) =>
        new(RdfTermKind.Literal, text, datatype, null);

    internal static RdfTerm Tagged(string text, string language) =>
        new(RdfTermKind.Literal, text, RdfVocabulary.LangString, language);

    internal RdfTerm WithValue(string value) => new(Kind, value, Datatype, Language);

    /// <summary>The term as N-Triples spells it.</summary>
    public override string ToString()
    {
        var spelled = new ByteBuffer(Value.Length + 16);
        TermSpelling.Append(spelled, this);
        return spelled.ToString();
    }
}
