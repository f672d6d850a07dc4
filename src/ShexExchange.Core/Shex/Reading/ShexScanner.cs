using System.Text;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>The tokens of ShExC and of shape maps.</summary>
internal sealed class ShexScanner(CharacterWindow text) : Scanner(text)
{
    /// <summary>
    /// Reads a semantic action's <c>{ code %}</c> and returns the code, unescaped; or a lone <c>%</c>, and returns
    /// null. The action's name must be the last token that was scanned.
    /// </summary>
    public string? ReadCode()
    {
        SkipSpace();
        var start = Text.Location;
        if (Text.Peek() is not ('{' or '%'))
        {
            throw MistakeHere("Expected '{' or '%' after the name of a semantic action.");
        }

        return Text.Take(1) == "%" ? null : ReadRestOfCode(start);
    }

    protected override Lexeme Read(int first, int second) => (first, second) switch
    {
        ('/', '/') => ReadSymbol(2),
        ('/', _) => new(TokenKind.Pattern, ReadPattern()),
        ('{', _) when RepeatRangeLength() is > 0 and var length => new(TokenKind.RepeatRange, Text.Take(length)[1..^1]),
        _ => base.Read(first, second),
    };

    protected override bool SkipComment()
    {
        if (Text.Peek() != '/' || Text.Peek(1) != '*')
        {
            return base.SkipComment();
        }

        var start = Text.Location;
        for (Text.Skip(2); Text.Peek() != '*' || Text.Peek(1) != '/'; Text.Skip())
        {
            if (Text.Peek() == CharacterWindow.End)
            {
                throw Diagnostics.SyntaxError(start, "This comment has no closing '*/'.");
            }
        }

        Text.Skip(2);
        return true;
    }

    private string ReadRestOfCode(SourceLocation start)
    {
        var code = new StringBuilder();
        while (Text.Peek() != '%')
        {
            if (Text.Peek() == CharacterWindow.End)
            {
                throw Diagnostics.SyntaxError(start, "This code has no closing '%}'.");
            }

            if (Text.Peek() == '\\' && Text.Peek(1) is '%' or '\\')
            {
                code.Append(Text.Take(2)[1]);
            }
            else
            {
                AppendNext(code, allowsShortEscapes: false);
            }

            CharacterWindow.CheckTokenLength(code.Length, start);
        }

        if (Text.Peek(1) != '}')
        {
            throw MistakeHere(@"A '%' in code must be written '\%'.");
        }

        Text.Skip(2);
        return code.ToString();
    }

    private string ReadPattern()
    {
        var length = 1;
        while (Text.Peek(length) is var c && c != '/')
        {
            if (EndsLine(c))
            {
                throw MistakeHere("This pattern has no closing '/'.");
            }

            length += c == '\\' ? 2 : 1;
        }

        do
        {
            length++;
        }
        while (Text.Peek(length) is 's' or 'm' or 'i' or 'x' or 'q');

        return Text.Take(length);
    }

    /// <summary>The length of <c>{2}</c>, <c>{2,}</c>, <c>{2,5}</c> or <c>{2,*}</c> at the cursor, else 0.</summary>
    private int RepeatRangeLength()
    {
        var end = AfterDigits(1);
        if (end > 1 && Text.Peek(end) == ',')
        {
            end = Text.Peek(end + 1) == '*' ? end + 2 : AfterDigits(end + 1);
        }

        return end > 1 && Text.Peek(end) == '}' ? end + 1 : 0;
    }
}
