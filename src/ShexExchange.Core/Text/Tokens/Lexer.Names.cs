using System.Text;

namespace ShexExchange.Text;

// Words, prefixed names, blank nodes and language tags.
internal sealed partial class Lexer
{
    private const string EscapableInLocalName = "_~.-!$&'()*+,;=/?#@%";

    private static bool IsLetter(int c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    /// <summary>The length of the prefix that starts at <paramref name="start"/> and is followed by a colon, else -1.</summary>
    private int PrefixLength(int start)
    {
        var end = NameCharacters.IsBase(_text.Peek(start)) ? EndOfDottedName(start) : start;
        return _text.Peek(end) == ':' ? end - start : -1;
    }

    /// <summary>A name may hold dots, but not end in one.</summary>
    private int EndOfDottedName(int start)
    {
        var end = start;
        for (var i = start; _text.Peek(i) is var c && (c == '.' || NameCharacters.IsPart(c)); i++)
        {
            end = c == '.' ? end : i + 1;
        }

        return end;
    }

    private string ScanWord()
    {
        var length = 1;
        while (_text.Peek(length) is var c && c != '-' && NameCharacters.IsPart(c))
        {
            length++;
        }

        return _text.Take(length);
    }

    private string ScanBlankNode()
    {
        _text.Skip(2);
        return NameCharacters.IsStart(_text.Peek()) ? _text.Take(EndOfDottedName(0)) : throw MistakeHere("A blank node needs a label after '_:'.");
    }

    private string ScanLanguageTag()
    {
        _text.Skip();
        var length = 1;
        while (IsLetter(_text.Peek(length)))
        {
            length++;
        }

        while (_text.Peek(length) == '-' && IsLetterOrDigit(length + 1))
        {
            for (length++; IsLetterOrDigit(length);)
            {
                length++;
            }
        }

        return _text.Take(length);

        bool IsLetterOrDigit(int ahead) => IsLetter(_text.Peek(ahead)) || IsDigit(ahead);
    }

    private string ScanLocalName()
    {
        var length = 0;
        for (var i = 0; LocalCharacterLength(i) is > 0 and var step; i += step)
        {
            length = _text.Peek(i) == '.' ? length : i + step;
        }

        // A backslash is only ever an escape, and never of another backslash.
        return _text.Take(length).Replace("\\", "", StringComparison.Ordinal);
    }

    private int LocalCharacterLength(int ahead) => _text.Peek(ahead) switch
    {
        '\\' => EscapableInLocalName.Contains((char)_text.Peek(ahead + 1), StringComparison.Ordinal) ? 2 : 0,
        '%' => char.IsAsciiHexDigit((char)_text.Peek(ahead + 1)) && char.IsAsciiHexDigit((char)_text.Peek(ahead + 2)) ? 3 : 0,
        ':' => 1,
        var c => (ahead == 0 ? NameCharacters.IsStart(c) : c == '.' || NameCharacters.IsPart(c)) ? 1 : 0,
    };

    private string ScanBracketedName()
    {
        var start = _text.Location;
        var name = new StringBuilder();
        for (_text.Skip(); _text.Peek() != ']' || _text.Peek(1) == ']'; _text.Skip(_text.Peek() == ']' ? 2 : 1))
        {
            CheckLength(name, start);
            name.Append(_text.Peek() is >= 0 and var c ? (char)c : throw Mistake(start, "This name has no closing ']'."));
        }

        _text.Skip();
        return name.Length > 0 ? name.ToString() : throw Mistake(start, "A name in brackets cannot be empty.");
    }
}
