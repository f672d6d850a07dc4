using ShexExchange.Rdf;

namespace ShexExchange.Shapes;

/// <summary>One member of a value set (section 5.4.6 of the ShEx specification). Language tags ignore case.</summary>
internal abstract record ValueSetValue
{
    /// <summary>The kind of term that it is written in terms of.</summary>
    public abstract RdfTermKind TermKind { get; }

    public virtual bool AllowsKind(RdfTermKind kind) => kind == TermKind;

    public abstract bool Matches(RdfTerm term);

    protected static bool AreOneLanguage(string? first, string second) =>
        string.Equals(first, second, StringComparison.OrdinalIgnoreCase);
}

/// <summary>One IRI or literal.</summary>
internal sealed record ObjectValue(RdfTerm Term) : ValueSetValue
{
    public override RdfTermKind TermKind => Term.Kind;

    public override bool Matches(RdfTerm term) =>
        Term.Language is { } language
            ? term.Value == Term.Value && AreOneLanguage(term.Language, language)
            : term == Term;
}

/// <summary><c>@en</c>: any literal with that tag.</summary>
internal sealed record LanguageValue(string Tag) : ValueSetValue
{
    public override RdfTermKind TermKind => RdfTermKind.Literal;

    public override bool Matches(RdfTerm term) => AreOneLanguage(term.Language, Tag);
}

/// <summary>Which text of a term a stem is compared with.</summary>
internal enum StemKind
{
    Iri,
    Literal,
    Language,
}

internal sealed record Exclusion(string Value, bool IsStem);

/// <summary>The terms whose text begins with a stem, less some exclusions.</summary>
/// <param name="Stem">Null for the wildcard, which takes terms of the other kinds too: nothing excludes them.</param>
internal sealed record StemRange(StemKind Kind, string? Stem, IReadOnlyList<Exclusion> Exclusions) : ValueSetValue
{
    public override RdfTermKind TermKind => Kind switch
    {
        StemKind.Iri => RdfTermKind.Iri,
        StemKind.Literal or StemKind.Language => RdfTermKind.Literal,
    };

    public override bool AllowsKind(RdfTermKind kind) => Stem is null || kind == TermKind;

    public override bool Matches(RdfTerm term)
    {
        var text = Kind switch
        {
            StemKind.Iri or StemKind.Literal => term.Kind == TermKind ? term.Value : null,
            StemKind.Language => term.Language,
        };
        return text is null
            ? Stem is null
            : HasStem(text, Stem ?? "") && !Exclusions.Any(exclusion => Excludes(exclusion, text));
    }

    public bool Equals(StemRange? other) =>
        other is not null && (Kind, Stem) == (other.Kind, other.Stem) && Exclusions.SequenceEqual(other.Exclusions);

    public override int GetHashCode() => HashCode.Combine(Stem);

    private bool Excludes(Exclusion exclusion, string text) =>
        exclusion.IsStem ? HasStem(text, exclusion.Value)
        : Kind == StemKind.Language ? AreOneLanguage(text, exclusion.Value)
        : text == exclusion.Value;

    /// <summary>A language's stem is whole subtags: <c>fr</c> is one of <c>fr-BE</c>, and not of <c>frc</c>.</summary>
    private bool HasStem(string text, string stem) => Kind switch
    {
        StemKind.Iri or StemKind.Literal => text.StartsWith(stem, StringComparison.Ordinal),
        StemKind.Language =>
            stem.Length == 0 || (text + "-").StartsWith(stem + "-", StringComparison.OrdinalIgnoreCase),
    };
}
