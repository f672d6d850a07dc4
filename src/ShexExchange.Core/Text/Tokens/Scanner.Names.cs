namespace ShexExchange.Text;

// Words, prefixed names, blank nodes and language tags.
internal abstract partial class Scanner
{
    private const string EscapableInLocalName = "_~.-!$&'()*+,;=/?#@%";

    protected static bool IsLetter(int c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    protected string ReadLanguageTag()
    {
        text.Skip();
        var length = 1;
        while (IsLetter(text.Peek(length)))
        {
            length++;
        }

        while (text.Peek(length) == '-' && IsLetterOrDigit(length + 1))
        {
            for (length++; IsLetterOrDigit(length);)
            {
                length++;
            }
        }

        return text.Take(length);

        bool IsLetterOrDigit(int ahead) => IsLetter(text.Peek(ahead)) || IsDigit(ahead);
    }

    /// <summary>
    /// The length of the prefix that starts at <paramref name="start"/> and is followed by a colon, else -1.
    /// </summary>
    private int PrefixLength(int start)
    {
        var end = NameCharacters.IsBase(text.Peek(start)) ? EndOfDottedName(start) : start;
        return text.Peek(end) == ':' ? end - start : -1;
    }

    /// <summary>A name may hold dots, but not end in one.</summary>
    private int EndOfDottedName(int start)
    {
        var end = start;
        for (var i = start; text.Peek(i) is var c && (c == '.' || NameCharacters.IsPart(c)); i++)
        {
            end = c == '.' ? end : i + 1;
        }

        return end;
    }

    /// <summary>A word ends at a hyphen, though a prefixed name does not.</summary>
    private string ReadWord()
    {
        var length = 1;
        while (text.Peek(length) is var c && c != '-' && NameCharacters.IsPart(c))
        {
            length++;
        }

        return text.Take(length);
    }

    private string ReadBlankNode()
    {
        text.Skip(2);
        return NameCharacters.IsStart(text.Peek())
            ? text.Take(EndOfDottedName(0))
            : throw MistakeHere("A blank node needs a label after '_:'.");
    }

    private string ReadPrefixedName(int prefixLength) => text.Take(prefixLength + 1) + ReadLocalName();

    private string ReadLocalName()
    {
        var length = 0;
        for (var i = 0; LocalCharacterLength(i) is > 0 and var step; i += step)
        {
            length = text.Peek(i) == '.' ? length : i + step;
        }

        // A backslash is only ever an escape, and never of another backslash.
        return text.Take(length).Replace("\\", "", StringComparison.Ordinal);
    }

    private int LocalCharacterLength(int ahead) => text.Peek(ahead) switch
    {
        '\\' => EscapableInLocalName.Contains((char)text.Peek(ahead + 1), StringComparison.Ordinal) ? 2 : 0,
        '%' => IsHexDigit(ahead + 1) && IsHexDigit(ahead + 2) ? 3 : 0,
        ':' => 1,
        var c when ahead == 0 => NameCharacters.IsStart(c) ? 1 : 0,
        var c => c == '.' || NameCharacters.IsPart(c) ? 1 : 0,
    };

    private bool IsHexDigit(int ahead) => char.IsAsciiHexDigit((char)text.Peek(ahead));
}
