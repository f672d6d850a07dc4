using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// A character that ends a column's value in an IRI's template. <c>{a}-{b}</c> can give two rows one IRI, but only if a
/// value of <c>a</c> holds a hyphen. Where the data is known to have none, the nodes can stay as arguments.
/// </summary>
internal sealed record Separator(Table Table, Column Column, char Character)
{
    /// <summary>The separators of which it is worth knowing whether their columns hold them.</summary>
    public static IReadOnlyList<Separator> In(Facts facts) =>
    [
        .. (from fact in facts.All
            from term in fact.Terms
            from slot in SlotsOf(term)
            where slot.Value is Variable && IsPunctuation(slot.Next) && slot.MayHoldNext
            let variable = (Variable)slot.Value
            where !fact.Body.Atoms[variable.Atom].IsPiece
            select new Separator(fact.Body.TableOf(variable), variable.Column, slot.Next[0])).Distinct(),
    ];

    /// <summary>Whether these terms have one template, which makes different IRIs from different arguments.</summary>
    /// <param name="absent">The separators that their columns do not hold.</param>
    public static bool KeepApart(IReadOnlyList<Term> terms, IReadOnlySet<Separator> absent)
    {
        var model = terms[0].Constructor;
        return model is { Kind: RdfTermKind.Iri, Spelling: { } spelling }
            && Enumerable.Range(0, model.Parameters.Count).All(spelling.Uses)
            && terms.All(term => term.Constructor == model && SlotsOf(term).All(EndsPlainly));

        bool EndsPlainly(FilledSlot slot) => IsPunctuation(slot.Next) && (!slot.MayHoldNext || slot.Value switch
        {
            Variable variable => absent.Any(each => each.Column == variable.Column && each.Character == slot.Next[0]),
            Constant constant => !constant.Text.Contains(slot.Next[0], StringComparison.Ordinal),
            _ => false,
        });
    }

    /// <summary>
    /// Encoding adds only <c>%</c> and hexadecimal digits, so other punctuation can only come from the value.
    /// </summary>
    private static bool IsPunctuation(string text) =>
        text is [var first and not '%', ..] && char.IsAscii(first) && !char.IsAsciiLetterOrDigit(first);

    /// <summary>Each slot of an IRI's template but the last.</summary>
    private static IEnumerable<FilledSlot> SlotsOf(Term term) =>
        term.Constructor is { Kind: RdfTermKind.Iri, Spelling: { } spelling }
            ? spelling.Slots.SkipLast(1).Select((slot, i) =>
                new FilledSlot(term.Arguments[slot.Argument], slot.Encoding, spelling.Parts[i + 1]))
            : [];

    /// <param name="Next">The fixed text that follows it.</param>
    private sealed record FilledSlot(Expression Value, ArgumentEncoding Encoding, string Next)
    {
        /// <summary>Whether the encoding keeps the character that follows.</summary>
        public bool MayHoldNext => Encoding.Keeps(Next[0]);
    }
}
