using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Takes a line of N-Triples or N-Quads from bytes to <see cref="TermSpelling"/> without decoding it. It accepts only
/// what <see cref="LineParser"/> does, and leaves to that the mistakes and the rare blank node label outside ASCII.
/// </summary>
internal ref struct LineScanner(ReadOnlySpan<byte> line, ByteBuffer output)
{
    private static readonly byte[] StringEnding = Encoding.UTF8.GetBytes($"^^<{Xsd.String}>");

    private ReadOnlySpan<byte> _rest = line;

    /// <summary>
    /// Adds the line's triple, if it has one. False leaves the batch as it was. The line must be valid UTF-8.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryAdd(ReadOnlySpan<byte> line, bool allowsGraphs, TripleBatch batch)
    {
        var scanner = new LineScanner(line, batch.Text);
        if (scanner.AtEnd() || scanner.TryTriple(allowsGraphs, batch))
        {
            return true;
        }

        batch.DropUnfinished();
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInScheme(char c) => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.';

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTriple(bool allowsGraphs, TripleBatch batch)
    {
        const int PredicatePosition = 1, ObjectPosition = 2;
        for (var position = 0; position <= ObjectPosition; position++)
        {
            var isTerm = Next() switch
            {
                '<' => TryIri(),
                '_' => position != PredicatePosition && TryBlank(),
                '"' => position == ObjectPosition && TryLiteral(),
                _ => false,
            };
            if (!isTerm)
            {
                return false;
            }

            batch.EndTerm();
        }

        var endsHere = Next() == '.' || (allowsGraphs && TryGraphName() && Next() == '.');
        if (!endsHere)
        {
            return false;
        }

        _rest = _rest[1..];
        if (!AtEnd())
        {
            return false;
        }

        batch.EndLine();
        return true;
    }

    private bool TryGraphName() => Next() == '<' ? TryIri() : TryBlank();

    private bool AtEnd() => Next() is -1 or '#';

    /// <summary>The next byte after any spaces, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next()
    {
        while (!_rest.IsEmpty && _rest[0] is (byte)' ' or (byte)'\t')
        {
            _rest = _rest[1..];
        }

        return _rest.IsEmpty ? -1 : _rest[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(int count)
    {
        output.Append(_rest[..count]);
        _rest = _rest[count..];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryIri()
    {
        var colon = 2;
        while (colon < _rest.Length && IsInScheme((char)_rest[colon]))
        {
            colon++;
        }

        if (colon >= _rest.Length || _rest[colon] != ':' || !char.IsAsciiLetter((char)_rest[1]))
        {
            return false;
        }

        for (var from = 1; ByteSearch.IndexOf<BarredFromIri>(_rest[from..]) is >= 0 and var stop; from = 0)
        {
            if (_rest[from + stop] == '>')
            {
                Copy(from + stop + 1);
                return true;
            }

            Copy(from + stop);
            if (!TryCodePoint(out var character) || NameCharacters.IsBarredFromIri(character.Value))
            {
                return false;
            }

            output.Length += character.EncodeToUtf8(output.Reserve(4));
        }

        return false;
    }

    private bool TryBlank()
    {
        if (_rest is not [(byte)'_', (byte)':', < 0x80 and var first, ..] || !NameCharacters.IsStart(first))
        {
            return false;
        }

        var length = ByteSearch.IndexOf<EndsName>(_rest[2..]) is >= 0 and var stop ? stop + 2 : _rest.Length;
        Copy(_rest[..length].TrimEnd((byte)'.').Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLiteral()
    {
        for (var from = 1; ByteSearch.IndexOf<NeedsEscape>(_rest[from..]) is >= 0 and var stop; from = 0)
        {
            if (_rest[from + stop] == '"')
            {
                Copy(from + stop + 1);
                return Next() switch { '@' => TryLanguage(), '^' => TryDatatype(), _ => true };
            }

            Copy(from + stop);
            if (!TryRespell())
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>Takes one escape or control character of a literal.</summary>
    private bool TryRespell()
    {
        if (_rest[0] != '\\' || _rest is [_, (byte)'\'', ..])
        {
            var length = _rest[0] == '\\' ? 2 : 1;
            TermSpelling.AppendEscaped(output, _rest.Slice(length - 1, 1));
            _rest = _rest[length..];
            return true;
        }

        if (_rest.Length > 1 && "btnfr\"\\"u8.Contains(_rest[1]))
        {
            Copy(2);
            return true;
        }

        Span<byte> encoded = stackalloc byte[4];
        var isCodePoint = TryCodePoint(out var character);
        TermSpelling.AppendEscaped(output, encoded[..character.EncodeToUtf8(encoded)]);
        return isCodePoint;
    }

    private bool TryCodePoint(out Rune character)
    {
        character = default;
        var length = _rest.StartsWith(@"\u"u8) ? 6 : _rest.StartsWith(@"\U"u8) ? 10 : int.MaxValue;
        if (length > _rest.Length
            || !char.IsAsciiHexDigit((char)_rest[length - 1])
            || !uint.TryParse(
                _rest[2..length], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var codePoint))
        {
            return false;
        }

        _rest = _rest[length..];
        return Rune.TryCreate(codePoint, out character);
    }

    private bool TryLanguage()
    {
        var length = _rest.Slice(1, Math.Max(0, ByteSearch.IndexOf<EndsName>(_rest[1..]))).TrimEnd((byte)'.').Length;
        if (!LanguageTag.IsWellFormed(_rest.Slice(1, length)))
        {
            return false;
        }

        Copy(length + 1);
        return true;
    }

    private bool TryDatatype()
    {
        if (!_rest.StartsWith("^^<"u8))
        {
            return false;
        }

        var start = output.Length;
        Copy(2);
        var isIri = TryIri();
        if (output.Span[start..].SequenceEqual(StringEnding))
        {
            output.Length = start;
        }

        return isIri;
    }
}
