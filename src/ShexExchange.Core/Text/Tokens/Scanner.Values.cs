using System.Globalization;
using System.Text;
using ShexExchange.Errors;

namespace ShexExchange.Text;

// IRIs, strings and numbers.
internal abstract partial class Scanner
{
    /// <summary>What may follow a backslash in a string, and in the same order what each stands for.</summary>
    private const string ShortEscapes = "tbnrf\"'\\";
    private const string ShortlyEscaped = "\t\b\n\r\f\"'\\";

    private const string BackslashHint = @"Write \\ for a backslash.";

    private readonly StringBuilder _value = new();

    /// <summary>Takes one character, or one escape.</summary>
    /// <param name="allowsShortEscapes">Whether <c>\n</c> and its like may stand here, as well as <c>\u</c>.</param>
    protected void AppendNext(StringBuilder value, bool allowsShortEscapes)
    {
        var c = text.Peek();
        if (c != '\\')
        {
            value.Append((char)c);
            text.Skip();
        }
        else if (text.Peek(1) is 'u' or 'U')
        {
            value.Append(ReadCodePoint().ToString());
        }
        else if (allowsShortEscapes
            && ShortEscapes.IndexOf((char)text.Peek(1), StringComparison.Ordinal) is >= 0 and var index)
        {
            value.Append(ShortlyEscaped[index]);
            text.Skip(2);
        }
        else
        {
            throw MistakeHere("This backslash starts no known escape.", allowsShortEscapes ? BackslashHint : null);
        }
    }

    protected int AfterDigits(int ahead)
    {
        while (IsDigit(ahead))
        {
            ahead++;
        }

        return ahead;
    }

    private string ReadIri()
    {
        var start = text.Location;
        _value.Clear();
        text.Skip();
        while (text.Peek() is var c && c != '>')
        {
            if (EndsLine(c))
            {
                throw Diagnostics.SyntaxError(start, "This IRI has no closing '>'.");
            }

            var place = text.Location;
            AppendNext(_value, allowsShortEscapes: false);
            var added = _value[^1];
            if (NameCharacters.IsBarredFromIri(added))
            {
                throw Diagnostics.SyntaxError(
                    place, $"An IRI cannot hold {Wording.Quote(added.ToString())}.", $"Write it as %{(int)added:X2}.");
            }

            CharacterWindow.CheckTokenLength(_value.Length, start);
        }

        text.Skip();
        return _value.ToString();
    }

    private string ReadString(char quote)
    {
        var start = text.Location;
        var isLong = IsTriple(quote);
        var quotes = isLong ? 3 : 1;
        _value.Clear();
        text.Skip(quotes);
        while (isLong ? !IsTriple(quote) : text.Peek() != quote)
        {
            if (isLong ? text.Peek() == CharacterWindow.End : EndsLine(text.Peek()))
            {
                throw Diagnostics.SyntaxError(start, "This string has no closing quote.");
            }

            AppendNext(_value, allowsShortEscapes: true);
            CharacterWindow.CheckTokenLength(_value.Length, start);
        }

        text.Skip(quotes);
        return _value.ToString();
    }

    private bool IsTriple(char quote) => text.Peek() == quote && text.Peek(1) == quote && text.Peek(2) == quote;

    private Rune ReadCodePoint()
    {
        var length = text.Peek(1) == 'u' ? 6 : 10;
        if (text.Peek(length - 1) == CharacterWindow.End
            || !uint.TryParse(text.Ahead(length)[2..], NumberStyles.AllowHexSpecifier, null, out var codePoint)
            || !Rune.TryCreate(codePoint, out var character))
        {
            throw MistakeHere(
                $"This escape needs {length - 2} hexadecimal digits that name a Unicode character.", BackslashHint);
        }

        text.Skip(length);
        return character;
    }

    private bool IsDigit(int ahead) => text.Peek(ahead) is >= '0' and <= '9';

    private int AfterSign(int ahead) => text.Peek(ahead) is '+' or '-' ? ahead + 1 : ahead;

    private bool StartsNumber()
    {
        var start = AfterSign(0);
        return IsDigit(start) || (text.Peek(start) == '.' && IsDigit(start + 1));
    }

    private bool StartsExponent(int ahead) => text.Peek(ahead) is 'e' or 'E' && IsDigit(AfterSign(ahead + 1));

    private Lexeme ReadNumber()
    {
        var (kind, end) = (TokenKind.Integer, AfterDigits(AfterSign(0)));
        if (text.Peek(end) == '.' && (IsDigit(end + 1) || StartsExponent(end + 1)))
        {
            (kind, end) = (TokenKind.Decimal, AfterDigits(end + 1));
        }

        if (StartsExponent(end))
        {
            (kind, end) = (TokenKind.Double, AfterDigits(AfterSign(end + 1)));
        }

        return new(kind, text.Take(end));
    }
}
