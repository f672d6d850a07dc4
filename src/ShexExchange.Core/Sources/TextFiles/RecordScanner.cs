using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Splits delimited UTF-8 text into records and cells, in place. It follows RFC 4180, but takes any line end, and a
/// quote inside a cell that does not begin with one.
/// </summary>
internal sealed class RecordScanner(
    Stream content, byte delimiter, TextLayout layout, string path, Operation operation) : IDisposable
{
    private const int Block = 16;

    private static readonly Limit RecordLength =
        new(RowWriter.LongestCell, "bytes in one row of a text file", "Look there for a quote that is never closed.");
    private static readonly Limit Width = new(100_000, "cells in one row of a text file");

    private readonly byte _quote = (byte)layout.Quote;
    private readonly byte[]? _commentPrefix = layout.CommentPrefix is { } text ? Encoding.UTF8.GetBytes(text) : null;
    private readonly bool _isUsual = layout == TextLayout.Usual;

    /// <summary>
    /// A line feed follows the content, and then room for one block, so that a search needs no other bound.
    /// </summary>
    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private Extent[] _cells = new Extent[16];
    private int _position;
    private int _length;
    private bool _isAtEnd;
    private long _nextLine = 1;

    /// <summary>The line on which the record begins.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether any cell of the record is in quotes.</summary>
    public bool HasQuotes { get; private set; }

    /// <summary>What is wrong with the record's quotes, if anything.</summary>
    public string? Fault { get; private set; }

    /// <summary>True where the record is known to be valid UTF-8. Otherwise each cell must be checked.</summary>
    public bool IsValidUtf8 { get; private set; }

    /// <summary>Whether one space after a delimiter is taken for a part of it.</summary>
    public bool SkipsSpaces { get; set; } = true;

    /// <summary>Whether the record has delimiters, and such a space after each.</summary>
    public bool IsSpaced =>
        Count > 1 && _cells.Take(Count).Skip(1).All(cell => _buffer[cell.Start - (cell.IsQuoted ? 2 : 1)] != delimiter);

    public ReadOnlySpan<byte> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_cells[cell].Start, _cells[cell].Length);
    }

    public bool IsQuoted(int cell) => _cells[cell].IsQuoted;

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(cell => Encoding.UTF8.GetString(this[cell]))];

    public void Dispose() => content.Dispose();

    /// <summary>Moves to the next record. An empty line is a record of one empty cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        Line = _nextLine;
        while (_position >= _length || !(_isUsual ? TryScan() : TryScanInLayout()))
        {
            if (_isAtEnd)
            {
                return false;
            }

            Fill();
        }

        return true;
    }

    /// <summary>As <see cref="TryScan"/>, but it first passes the lines that are no rows, and then trims.</summary>
    private bool TryScanInLayout()
    {
        for (; _position < _length && IsAtSkippedLine(); Line = _nextLine)
        {
            // A quote means nothing in such a line.
            HasQuotes = false;
            if (!TryEndRecord(_position + _buffer.AsSpan(_position).IndexOfAny((byte)'\n', (byte)'\r')))
            {
                return false;
            }
        }

        if (_position >= _length || !TryScan())
        {
            return false;
        }

        var (atStart, atEnd) = layout.Trim ?? default;
        for (var cell = 0; cell < Count; cell++)
        {
            var rest = atStart ? this[cell].TrimStart(" \t"u8) : this[cell];
            _cells[cell] = _cells[cell] with
            {
                Start = _cells[cell].Start + _cells[cell].Length - rest.Length,
                Length = atEnd ? rest.TrimEnd(" \t"u8).Length : rest.Length,
            };
        }

        return true;
    }

    private bool IsAtSkippedLine() => _nextLine <= layout.SkippedLines
        || (_commentPrefix is not null && _buffer.AsSpan(_position.._length).StartsWith(_commentPrefix));

    /// <summary>False if the record may go on past what has been read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryScan()
    {
        var (buffer, start, block) = (_buffer, _position, _position);
        Count = 0;
        HasQuotes = false;
        Fault = null;
        var marks = MarksAt(block);
        while (true)
        {
            while (marks == 0)
            {
                marks = MarksAt(block += Block);
            }

            var at = block + BitOperations.TrailingZeroCount(marks);
            marks &= marks - 1;
            if (buffer[at] != _quote)
            {
                AddCell(new Extent(start, at - start, IsQuoted: false));
            }
            else if (at == start)
            {
                at = ScanQuoted(start + 1);
                (block, marks) = (at + 1 - Block, 0);
            }
            else
            {
                continue;
            }

            if (buffer[at] != delimiter)
            {
                return TryEndRecord(at);
            }

            start = at + (SkipsSpaces && buffer[at + 1] == ' ' && delimiter != ' ' ? 2 : 1);
        }
    }

    /// <summary>One bit for each delimiter, quote and line end in a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint MarksAt(int block)
    {
        var bytes = Vector128.Create(_buffer, block);
        var marks = Vector128.Equals(bytes, Vector128.Create(delimiter))
            | Vector128.Equals(bytes, Vector128.Create(_quote))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
        return marks.ExtractMostSignificantBits();
    }

    /// <summary>
    /// Adds the quoted cell whose text begins here, and returns the place of the delimiter or line end after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ScanQuoted(int start)
    {
        var text = _buffer.AsSpan(0, _length + 1);
        var close = start - 2;
        do
        {
            close = text[(close + 2)..].IndexOf(_quote) is >= 0 and var distance ? close + 2 + distance : -1;
        }
        while (close >= 0 && text[close + 1] == _quote);

        HasQuotes = true;
        AddCell(new Extent(start, (close < 0 ? _length : close) - start, IsQuoted: true));
        if (close < 0)
        {
            Fault = "a quote opens a cell and is never closed. The file may be cut short.";
            return _length;
        }

        var end = close + 1;
        for (; text[end] != delimiter && text[end] is not ((byte)'\n' or (byte)'\r'); end++)
        {
            Fault ??= text[end] == ' '
                ? null
                : "a cell goes on after its closing quote. A quote inside a quoted cell must be doubled.";
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEndRecord(int lineEnd)
    {
        // The byte after a carriage return must be known too.
        if (lineEnd + 1 >= _length && !_isAtEnd)
        {
            return false;
        }

        if (lineEnd - _position > RowWriter.LongestCell)
        {
            CheckLength(lineEnd - _position);
        }

        _position = lineEnd + (_buffer[lineEnd] == '\r' && _buffer[lineEnd + 1] == '\n' ? 2 : 1);
        _nextLine++;
        for (var cell = 0; HasQuotes && cell < Count; cell++)
        {
            if (_cells[cell].IsQuoted && this[cell].ContainsAny(_quote, (byte)'\n', (byte)'\r'))
            {
                Unescape(ref _cells[cell]);
            }
        }

        return true;
    }

    /// <summary>Halves a cell's doubled quotes, and counts its lines.</summary>
    private void Unescape(ref Extent cell)
    {
        var text = _buffer.AsSpan(cell.Start, cell.Length);
        _nextLine += text.Count((byte)'\n') + text.Count((byte)'\r') - text.Count("\r\n"u8);
        var length = 0;
        for (var i = 0; i < text.Length; i += text[i] == _quote ? 2 : 1)
        {
            text[length++] = text[i];
        }

        cell = cell with { Length = length };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCell(Extent cell)
    {
        if (Count == _cells.Length)
        {
            Widen();
        }

        _cells[Count++] = cell;
    }

    private void CheckLength(int length) => RecordLength.Check(length, $"{path}:{Line}");

    private void Widen()
    {
        Width.Check(Count + 1, $"{path}:{Line}");
        Array.Resize(ref _cells, (int)Math.Min(2 * Count, Width.Most));
    }

    /// <summary>Keeps the unfinished record, and reads on after it.</summary>
    private void Fill()
    {
        operation.ThrowIfStopped();
        var kept = _buffer.AsSpan(_position, _length - _position);
        if (kept.Length > _buffer.Length / 2)
        {
            CheckLength(kept.Length - "\r\n".Length);
            _buffer = GC.AllocateUninitializedArray<byte>(
                (int)Math.Min(2L * _buffer.Length, RecordLength.Most + (4 * Block)));
        }

        kept.CopyTo(_buffer);
        var room = _buffer.AsSpan(kept.Length..^(2 * Block));
        var count = content.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        (_position, _length, _isAtEnd) = (0, kept.Length + count, count < room.Length);
        _buffer[_length] = (byte)'\n';

        // A character may be cut at the end, but only in a record that is not yet whole.
        var text = _buffer.AsSpan(0, _length);
        IsValidUtf8 = Utf8.IsValid(_isAtEnd ? text : text[..(text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)]);
    }

    private readonly record struct Extent(int Start, int Length, bool IsQuoted);
}
