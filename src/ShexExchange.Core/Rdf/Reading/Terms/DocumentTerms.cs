using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>Checks what a JSON-LD or RDF/XML document gives, so that nothing ill-formed is dropped.</summary>
internal static class DocumentTerms
{
    /// <param name="where">The file, its line, or a <see cref="SourceLocation"/>.</param>
    public static string Iri(string reference, string? baseIri, object where)
    {
        var iri = baseIri is null ? reference : IriText.Resolve(baseIri, reference);
        if (IriText.IsValid(iri))
        {
            return iri;
        }

        var quoted = Wording.Quote(reference);
        throw Mistake(
            where,
            IriText.IsAbsolute(iri)
                ? $"{quoted} holds a character that an IRI cannot, such as a space."
                : $"The IRI {quoted} is relative, and there is no base to resolve it against. Give -BaseIri.");
    }

    public static string Language(string tag, object where) =>
        LanguageTag.IsWellFormed(tag)
            ? tag
            : throw Mistake(where, $"{Wording.Quote(tag)} is not a language tag, such as en or pt-BR.");

    /// <summary>Those of a document's abbreviations that Turtle could declare.</summary>
    public static Prefixes PrefixesAmong(IEnumerable<(string Prefix, string Iri)> abbreviations) => abbreviations
        .Where(entry => IsPrefix(entry.Prefix))
        .Where(entry => entry.Iri is [.., '/' or '#'] && IriText.IsValid(entry.Iri))
        .Aggregate(Prefixes.None, (prefixes, entry) => prefixes.With(entry.Prefix, entry.Iri));

    public static ExchangeException Mistake(object where, string message, Exception? cause = null) =>
        where is SourceLocation place
            ? Diagnostics.SyntaxError(place, Wording.Printable(message))
            : new(ErrorId.SyntaxError, $"{where}  {Wording.Printable(message)}", cause: cause);

    private static bool IsPrefix(string word) =>
        word is [] || (NameCharacters.IsBase(word[0]) && word.All(c => NameCharacters.IsPart(c)));
}
