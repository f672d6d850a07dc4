using System.Globalization;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>Whether a text is a value of a datatype, which must be one that <see cref="XsdLexical"/> checks.</summary>
internal sealed record IsValidLiteral(string Datatype) : TextTest("is_valid")
{
    private readonly XsdLexical.Check _check = XsdLexical.CheckOf(Datatype)!;

    public override string Option => Prefixes.Standard.Shorten(Datatype);

    public bool Equals(IsValidLiteral? other) => Datatype == other?.Datatype;

    public override int GetHashCode() => Datatype.GetHashCode(StringComparison.Ordinal);

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) => _check(text);
}

/// <summary>Whether a double has no fraction.</summary>
internal sealed record IsWholeNumber() : TextTest("is_whole")
{
    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number)
        && new FloatingPoint(number, IsSingle: false).IsWhole;
}
