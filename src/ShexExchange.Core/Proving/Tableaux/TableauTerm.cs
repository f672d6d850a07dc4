using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>A rule's term whose arguments are cells of a tableau, such as <c>bug2iri(cell 3)</c>.</summary>
internal sealed class TableauTerm(Term term, int[] cells)
{
    private static readonly Term PlainValue = new(Constructor.Value, []) { Datatype = Xsd.String };

    public Term Term => term;

    public int[] Cells => cells;

    public Constructor Constructor => Term.Constructor;

    /// <summary>Its text, unless that depends on a lookup, or on whether a value is an absolute IRI.</summary>
    public Word? Word =>
        field ??= Constructor.Lookup is null && SpellingsOf(Constructor) is [var only] ? Spell(only) : null;

    public TableauTerm TextHalf => new(term.TextHalf, cells[..term.TextHalf.Arguments.Count]);

    public TableauTerm AnnotationHalf => new(term.AnnotationHalf, cells[term.TextHalf.Arguments.Count..]);

    public static TableauTerm OfIri(string iri) => new(Term.Of(RdfTerm.Iri(iri)), []);

    /// <summary>A bare value as a term, so that values and terms can be kept apart by the same means.</summary>
    public static TableauTerm OfValue(int cell) => new(PlainValue, [cell]);

    /// <summary>Each template that may give a constructor's text. A looked-up IRI has none.</summary>
    public static Template[] SpellingsOf(Constructor constructor) => constructor switch
    {
        { Spelling: null } => [],
        { BaseIri: { } baseIri, NeedsIriCheck: true } =>
            [constructor.Spelling, constructor.Spelling.WithPrefix(baseIri)],
        _ => [constructor.Spelling],
    };

    /// <summary>Whether two terms are one as soon as their texts are.</summary>
    public static bool AreOfOneType(Term a, Term b) =>
        a.Kind == b.Kind && a.Datatype == b.Datatype && a.Language == b.Language;

    public Word Spell(Template template) => Word.Of(template, Cells);
}

internal sealed record TermPair(TableauTerm First, TableauTerm Second);
