using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Text;

/// <summary>
/// A cursor over a text that decodes only as far as it is asked to look, and knows its line and column.
/// </summary>
internal sealed class CharacterWindow : IDisposable
{
    public const int End = -1;

    /// <summary>The most UTF-16 characters in one name or string.</summary>
    public const int LongestToken = 64 << 20;

    private const int BlockSize = 1 << 14;

    /// <summary>More than a token's end needs to be seen by: a number's exponent, or a name's colon.</summary>
    private const int LookAhead = 4;

    private static readonly Limit TokenLength = new(LongestToken, "characters in one name or string");

    private readonly Stream _stream;
    private readonly byte[] _bytes = new byte[BlockSize];
    private char[] _characters = new char[2 * BlockSize];
    private int _pendingBytes;
    private int _position;
    private int _length;
    private int _line = 1;
    private int _column = 1;
    private bool _afterReturn;
    private bool _ended;
    private bool _endsInBadBytes;

    private CharacterWindow(SourceText source, Stream stream, Operation operation) =>
        (Source, _stream, Operation) = (source, stream, operation);

    public SourceText Source { get; }

    /// <summary>What may stop the reading.</summary>
    public Operation Operation { get; }

    public SourceLocation Location => new(Source, _line, _column);

    public static CharacterWindow Open(SourceText source, Operation? operation = null) =>
        new(source, source.OpenUtf8(), operation ?? Operation.Unattended);

    public static void CheckTokenLength(long length, SourceLocation start)
    {
        if (length > LongestToken)
        {
            throw TokenLength.Exceeded(start);
        }
    }

    public int Peek(int ahead = 0) => _position + ahead < _length || Fill(ahead) ? _characters[_position + ahead] : End;

    /// <summary>The next characters, which <see cref="Peek"/> must have reached.</summary>
    public ReadOnlySpan<char> Ahead(int count) => _characters.AsSpan(_position, count);

    public void Skip(int count = 1)
    {
        foreach (var c in Ahead(count))
        {
            if (c is '\r' or '\n')
            {
                _line += c == '\n' && _afterReturn ? 0 : 1;
                _column = 0;
            }

            _column++;
            _afterReturn = c == '\r';
        }

        _position += count;
    }

    public string Take(int count)
    {
        CheckTokenLength(count, Location);
        var text = new string(Ahead(count));
        Skip(count);
        return text;
    }

    public string ReadToEnd()
    {
        var text = new StringBuilder();
        while (Peek() != End)
        {
            CheckTokenLength(text.Length, Location);
            text.Append(Take(_length - _position));
        }

        return text.ToString();
    }

    public void Dispose() => _stream.Dispose();

    private bool Fill(int ahead)
    {
        CheckTokenLength(ahead - LookAhead, Location);
        while (_position + ahead >= _length && !_ended)
        {
            Operation.ThrowIfStopped();
            MakeRoom();
            var read = _stream.Read(_bytes.AsSpan(_pendingBytes));
            var bytes = _bytes.AsSpan(0, _pendingBytes + read);
            var status = Utf8.ToUtf16(
                bytes,
                _characters.AsSpan(_length),
                out var used,
                out var written,
                replaceInvalidSequences: false,
                isFinalBlock: read == 0);
            _length += written;
            bytes[used..].CopyTo(_bytes);
            _pendingBytes = bytes.Length - used;
            _endsInBadBytes = status == OperationStatus.InvalidData;
            _ended = read == 0 || _endsInBadBytes;
        }

        if (_position + ahead >= _length && _endsInBadBytes)
        {
            _endsInBadBytes = false;
            Skip(_length - _position);
            throw Utf8Text.NotUtf8($"{Location}:{_column}", Source);
        }

        return _position + ahead < _length;
    }

    private void MakeRoom()
    {
        if (_characters.Length - _length < BlockSize)
        {
            var kept = Ahead(_length - _position);
            var larger = kept.Length + BlockSize > _characters.Length ? new char[2 * _characters.Length] : _characters;
            kept.CopyTo(larger);
            (_characters, _position, _length) = (larger, 0, kept.Length);
        }
    }
}
