using System.Text;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>Whether a constructor's template gives this IRI for some arguments.</summary>
/// <param name="Calls">One call of the constructor for each choice of its arguments' kinds.</param>
internal sealed record FitsTemplate(ValueList<Term> Calls) : TextTest("fits_template")
{
    private readonly byte[] _start = Encoding.UTF8.GetBytes(
        TableauTerm.SpellingsOf(Calls[0].Constructor) is [var only] ? only.Parts[0] : "");

    public override string Option => Calls[0].Constructor.Name;

    public bool Equals(FitsTemplate? other) => Calls.Equals(other?.Calls);

    public override int GetHashCode() => Calls.GetHashCode();

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch)
    {
        if (!text.StartsWith(_start))
        {
            return false;
        }

        var iri = Encoding.UTF8.GetString(text);
        return Calls.Any(call => ChaseProofs.CanMake(call, iri));
    }
}
