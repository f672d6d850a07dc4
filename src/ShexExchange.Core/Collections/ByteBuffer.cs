using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ShexExchange.Collections;

/// <summary>UTF-8 text under construction. It grows as needed, and is meant to be cleared and used again.</summary>
internal sealed class ByteBuffer(int capacity = 256)
{
    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);

    /// <summary>
    /// Set it lower to take back what was appended, or higher after writing into <see cref="Reserve"/>.
    /// </summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Span => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>Room for at least <paramref name="count"/> more bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Grow(count);
        }

        return _bytes.AsSpan(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte value)
    {
        Reserve(1)[0] = value;
        Length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Length += bytes.Length;
    }

    public void Append(ReadOnlySpan<char> text) =>
        Length += Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetMaxByteCount(text.Length)));

    /// <summary>Appends again what it holds at this place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Repeat(int start, int length) => Append(_bytes.AsSpan(start, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendInteger(long value)
    {
        value.TryFormat(Reserve(20), out var written, default, CultureInfo.InvariantCulture);
        Length += written;
    }

    public override string ToString() => Encoding.UTF8.GetString(Span);

    private void Grow(int count)
    {
        var wanted = Math.Max(2L * _bytes.Length, (long)Length + count);
        Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, wanted));
    }
}
