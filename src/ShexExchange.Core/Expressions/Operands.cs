using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Expressions;

/// <summary>The arguments of one call, as canonical text in UTF-8. It is cleared and used again for each row.</summary>
internal sealed class Operands
{
    private readonly ByteBuffer _text = new();
    private int[] _ends = new int[4];
    private bool[] _isNull = new bool[4];

    public int Count { get; private set; }

    public bool HasNull { get; private set; }

    /// <summary>Empty for NULL.</summary>
    public ReadOnlySpan<byte> this[int place] => _text.Span[(place == 0 ? 0 : _ends[place - 1]).._ends[place]];

    public bool IsNull(int place) => _isNull[place];

    public void Add(string? value) => Add(Encoding.UTF8.GetBytes(value ?? ""), isNull: value is null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> value, bool isNull)
    {
        if (Count == _ends.Length)
        {
            Array.Resize(ref _ends, 2 * Count);
            Array.Resize(ref _isNull, 2 * Count);
        }

        _text.Append(value);
        _ends[Count] = _text.Length;
        _isNull[Count++] = isNull;
        HasNull |= isNull;
    }

    public void Clear()
    {
        _text.Clear();
        (Count, HasNull) = (0, false);
    }
}
