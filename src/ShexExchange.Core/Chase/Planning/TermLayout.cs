using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// How terms stand in a relation's columns. Where it can be, a term stays its constructor's arguments until it is written, so
/// that joins run on keys. Otherwise it is spelled out: one column holds the IRI, label or text.
/// </summary>
internal sealed class TermLayout
{
    private static readonly HostFunction IriSafe = (value, output) => Encode(ArgumentEncoding.IriSafe, value, output);
    private static readonly HostFunction Label = (value, output) => Encode(ArgumentEncoding.Label, value, output);

    private TermLayout(Term model, bool[]? columnIsInteger)
    {
        (Model, IsSpelled, ColumnIsInteger) = (model, columnIsInteger is null, columnIsInteger ?? [false]);
        (Spelling, Encoding) = IsSpelled ? (Template.Identity, ArgumentEncoding.None) : (model.Constructor.Spelling!, model.Constructor.Encoding);
    }

    /// <summary>One of its terms. All have this one's kind, datatype and language.</summary>
    public Term Model { get; }

    public bool IsSpelled { get; }

    public Template Spelling { get; }

    public ArgumentEncoding Encoding { get; }

    public IReadOnlyList<bool> ColumnIsInteger { get; }

    public int Width => ColumnIsInteger.Count;

    public static TermLayout Spelled(Term model) => new(model, null);

    /// <summary>A layout that is only good for writing the term: equal terms need not have equal columns.</summary>
    public static TermLayout ForWriting(Term term) => IsComputed(term) ? Spelled(term) : ByArguments([term]);

    /// <summary>A layout in which two of these terms are equal exactly when their columns are.</summary>
    public static TermLayout ForComparing(IEnumerable<Term> terms, TermOverlap overlap)
    {
        Term[] all = [.. terms];
        return !all.Any(IsComputed) && overlap.ArgumentsSuffice(all) ? ByArguments(all) : Spelled(all[0]);
    }

    /// <summary>A template, filled in by the engine.</summary>
    public static Scalar Fill(Template spelling, ArgumentEncoding encoding, IReadOnlyList<Scalar> arguments)
    {
        var parts = new List<Scalar> { new TextValue(spelling.Parts[0]) };
        for (var i = 0; i < spelling.Slots.Count; i++)
        {
            var argument = arguments[spelling.Slots[i]];
            var isPlain = encoding == ArgumentEncoding.None || (encoding == ArgumentEncoding.IriSafe && argument.IsInteger);
            parts.Add(isPlain ? argument.AsText : new HostCall(encoding == ArgumentEncoding.Label ? Label : IriSafe, argument.AsText));
            parts.Add(new TextValue(spelling.Parts[i + 1]));
        }

        return parts.Where(part => part is not TextValue { Value: "" }).ToArray() switch
        {
            [] => parts[0],
            [var only] => only,
            var several => new Concatenation([.. several]),
        };
    }

    /// <summary>The IRI, label or text of the term in these columns.</summary>
    public Scalar Text(IReadOnlyList<Scalar> columns) => Fill(Spelling, Encoding, columns);

    private static bool IsComputed(Term term) => term.Constructor.Lookup is not null || term.Constructor.BaseIri is not null;

    /// <summary>A minus sign would need encoding in a label, so a blank node's arguments are all text.</summary>
    private static TermLayout ByArguments(Term[] terms) =>
        new(
            terms[0],
            [.. terms[0].Arguments.Select((_, i) => terms.All(term => term.Kind != RdfTermKind.BlankNode && term.Arguments[i].Kind == ValueKind.Integer))]);

    private static bool Encode(ArgumentEncoding encoding, ReadOnlySpan<byte> value, ByteBuffer output)
    {
        encoding.Encode(value, output);
        return true;
    }
}
