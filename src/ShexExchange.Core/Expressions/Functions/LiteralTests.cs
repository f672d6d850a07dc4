using System.Globalization;
using System.Text;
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

/// <summary>Whether a text and a datatype make a literal. <c>rdf:langString</c> needs a language too.</summary>
internal sealed record SuitsDatatype() : Function("suits_datatype", ValueKind.Boolean, IsInjective: false)
{
    public static bool Test(ReadOnlySpan<byte> text, string datatype) =>
        datatype != RdfVocabulary.LangString && XsdLexical.IsValid(datatype, text);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        result.Append(Test(operands[0], Encoding.UTF8.GetString(operands[1])) ? "true"u8 : "false"u8);
        return true;
    }
}

/// <summary>Whether a double has no fraction.</summary>
internal sealed record IsWholeNumber() : TextTest("is_whole")
{
    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number)
        && new FloatingPoint(number, IsSingle: false).IsWhole;
}
