namespace ShexExchange.Languages;

/// <summary>The namespaces of R2RML, and of RML in its old and its current form.</summary>
internal static class MappingVocabulary
{
    public const string R2rml = "http://www.w3.org/ns/r2rml#";
    public const string OldRml = "http://semweb.mmlab.be/ns/rml#";
    public const string Rml = "http://w3id.org/rml/";

    public static string LocalName(string iri) => iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..];

    /// <summary>
    /// Whether it belongs to the mapping languages, or to their extensions for functions and targets.
    /// </summary>
    public static bool IsOwn(string iri) =>
        iri[..^LocalName(iri).Length] is R2rml or OldRml or Rml or "http://semweb.mmlab.be/ns/fnml#"
            or "http://semweb.mmlab.be/ns/rml-target#";
}
