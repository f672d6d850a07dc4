using System.Text;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>Whether a row's <see cref="InvalidMarks"/> say that its value in this column did not fit.</summary>
internal sealed record IsMarkedInvalid(Column Column) : TextTest("is_invalid")
{
    private readonly byte[] _mark = Encoding.UTF8.GetBytes(InvalidMarks.For(Column));

    public override string Option => Column.ToString();

    public bool Equals(IsMarkedInvalid? other) => Column == other?.Column;

    public override int GetHashCode() => Column.GetHashCode();

    protected override bool Holds(ReadOnlySpan<byte> text, ByteBuffer scratch) => text.IndexOf(_mark) >= 0;
}
