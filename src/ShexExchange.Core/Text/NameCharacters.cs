namespace ShexExchange.Text;

/// <summary>
/// The character classes of Turtle's names (section 6.5 of its specification), over UTF-16 code units.
/// </summary>
internal static class NameCharacters
{
    /// <summary>PN_CHARS_BASE. The surrogates are those of U+10000 to U+EFFFF.</summary>
    public static bool IsBase(int c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z')
        or (>= 0xC0 and <= 0x2FF and not (0xD7 or 0xF7)) or (>= 0x370 and <= 0x1FFF and not 0x37E) or 0x200C or 0x200D
        or (>= 0x2070 and <= 0x218F) or (>= 0x2C00 and <= 0x2FEF) or (>= 0x3001 and <= 0xDB7F)
        or (>= 0xDC00 and <= 0xDFFF) or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFFD);

    /// <summary>What may begin a blank node's label or a local name: PN_CHARS_U or a digit.</summary>
    public static bool IsStart(int c) => IsBase(c) || c is '_' or (>= '0' and <= '9');

    /// <summary>PN_CHARS.</summary>
    public static bool IsPart(int c) => IsStart(c) || c is '-' or 0xB7 or (>= 0x300 and <= 0x36F) or 0x203F or 0x2040;

    /// <summary>Whether it can be a blank node's label, or a local name with no colon and no escape.</summary>
    public static bool IsPlainName(string name) =>
        name is [var first, ..] && IsStart(first) && name[^1] != '.' && name.All(c => c == '.' || IsPart(c));

    /// <summary>What may not stand in an IRI between angle brackets, even escaped.</summary>
    public static bool IsBarredFromIri(int c) =>
        c is <= ' ' or '<' or '>' or '"' or '{' or '}' or '|' or '^' or '`' or '\\';
}
