using System.Globalization;
using System.Text;
using ShexExchange.Runtime;

namespace ShexExchange.Text;

// IRIs, strings and numbers.
internal sealed partial class Lexer
{
    private readonly StringBuilder _value = new();

    private string ScanIri()
    {
        var start = _text.Location;
        _value.Clear();
        for (_text.Skip(); _text.Peek() != '>'; CheckLength(_value, start))
        {
            var (place, c) = (_text.Location, _text.Peek());
            if (c is CharacterWindow.End or '\r' or '\n')
            {
                throw Mistake(start, "This IRI has no closing '>'.");
            }

            AppendNext(allowsShortEscapes: false);
            if (NameCharacters.IsBarredFromIri(_value[^1]))
            {
                throw Mistake(place, $"An IRI cannot hold {Wording.Quote(_value[^1].ToString())}.", $"Write it as %{(int)_value[^1]:X2}.");
            }
        }

        _text.Skip();
        return _value.ToString();
    }

    private string ScanString(char quote)
    {
        var start = _text.Location;
        var quotes = IsTriple(quote) ? 3 : 1;
        _value.Clear();
        for (_text.Skip(quotes); quotes == 3 ? !IsTriple(quote) : _text.Peek() != quote; CheckLength(_value, start))
        {
            if (_text.Peek() == CharacterWindow.End || (quotes == 1 && _text.Peek() is '\r' or '\n'))
            {
                throw Mistake(start, "This string has no closing quote.");
            }

            AppendNext(allowsShortEscapes: true);
        }

        _text.Skip(quotes);
        return _value.ToString();
    }

    private bool IsTriple(char quote) => _text.Peek() == quote && _text.Peek(1) == quote && _text.Peek(2) == quote;

    private static void CheckLength(StringBuilder token, SourceLocation start) =>
        CharacterWindow.CheckTokenLength(token.Length, start);

    private void AppendNext(bool allowsShortEscapes)
    {
        var c = _text.Peek();
        if (c != '\\')
        {
            _value.Append((char)c);
            _text.Skip();
        }
        else if (_text.Peek(1) is 'u' or 'U')
        {
            AppendCodePoint();
        }
        else if (allowsShortEscapes && "tbnrf\"'\\".IndexOf((char)_text.Peek(1), StringComparison.Ordinal) is >= 0 and var index)
        {
            _value.Append("\t\b\n\r\f\"'\\"[index]);
            _text.Skip(2);
        }
        else
        {
            throw MistakeHere("This backslash starts no known escape.", allowsShortEscapes ? @"Write \\ for a backslash." : null);
        }
    }

    private void AppendCodePoint()
    {
        var length = _text.Peek(1) == 'u' ? 6 : 10;
        if (_text.Peek(length - 1) == CharacterWindow.End
            || !uint.TryParse(_text.Ahead(length)[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var codePoint)
            || !Rune.TryCreate(codePoint, out var character))
        {
            throw MistakeHere($"This escape needs {length - 2} hexadecimal digits that name a Unicode character.", @"Write \\ for a backslash.");
        }

        _value.Append(character.ToString());
        _text.Skip(length);
    }

    private bool IsDigit(int ahead) => _text.Peek(ahead) is >= '0' and <= '9';

    private int AfterSign(int ahead) => _text.Peek(ahead) is '+' or '-' ? ahead + 1 : ahead;

    private int AfterDigits(int ahead)
    {
        while (IsDigit(ahead))
        {
            ahead++;
        }

        return ahead;
    }

    private bool StartsNumber() => AfterSign(0) is var start && (IsDigit(start) || (_text.Peek(start) == '.' && IsDigit(start + 1)));

    private bool StartsExponent(int ahead) => _text.Peek(ahead) is 'e' or 'E' && IsDigit(AfterSign(ahead + 1));

    private (TokenKind, string) ScanNumber()
    {
        var (kind, end) = (TokenKind.Integer, AfterDigits(AfterSign(0)));
        if (_text.Peek(end) == '.' && (IsDigit(end + 1) || StartsExponent(end + 1)))
        {
            (kind, end) = (TokenKind.Decimal, AfterDigits(end + 1));
        }

        if (StartsExponent(end))
        {
            (kind, end) = (TokenKind.Double, AfterDigits(AfterSign(end + 1)));
        }

        return (kind, _text.Take(end));
    }
}
