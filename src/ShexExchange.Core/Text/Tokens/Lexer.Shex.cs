namespace ShexExchange.Text;

// The tokens that only ShExC has.
internal sealed partial class Lexer
{
    /// <summary>
    /// Reads a semantic action's <c>{ code %}</c> and returns the code, unescaped; or a lone <c>%</c>, and returns null.
    /// The action's name must be the last token looked at.
    /// </summary>
    public string? TakeCode()
    {
        SkipSpace();
        var start = _text.Location;
        var opening = _text.Peek() is '{' or '%' ? _text.Take(1) : throw MistakeHere("Expected '{' or '%' after the name of a semantic action.");
        if (opening == "%")
        {
            return null;
        }

        for (_value.Clear(); _text.Peek() != '%'; CheckLength(_value, start))
        {
            if (_text.Peek() == CharacterWindow.End)
            {
                throw Mistake(start, "This code has no closing '%}'.");
            }

            if (_text.Peek() == '\\' && _text.Peek(1) is '%' or '\\')
            {
                _value.Append(_text.Take(2)[1]);
            }
            else
            {
                AppendNext(allowsShortEscapes: false);
            }
        }

        _text.Skip(_text.Peek(1) == '}' ? 2 : throw MistakeHere(@"A '%' in code must be written '\%'."));
        return _value.ToString();
    }

    private string ScanPattern()
    {
        var length = 1;
        while (_text.Peek(length) is var c && c != '/')
        {
            length += c is CharacterWindow.End or '\r' or '\n' ? throw MistakeHere("This pattern has no closing '/'.") : c == '\\' ? 2 : 1;
        }

        do
        {
            length++;
        }
        while (_text.Peek(length) is 's' or 'm' or 'i' or 'x' or 'q');

        return _text.Take(length);
    }

    /// <summary>The length of <c>{2}</c>, <c>{2,}</c>, <c>{2,5}</c> or <c>{2,*}</c> at the cursor, else 0.</summary>
    private int RepeatRangeLength()
    {
        var end = AfterDigits(1);
        if (end > 1 && _text.Peek(end) == ',')
        {
            end = _text.Peek(end + 1) == '*' ? end + 2 : AfterDigits(end + 1);
        }

        return end > 1 && _text.Peek(end) == '}' ? end + 1 : 0;
    }

    private void SkipBlockComment()
    {
        var start = _text.Location;
        for (_text.Skip(2); _text.Peek() != '*' || _text.Peek(1) != '/'; _text.Skip())
        {
            if (_text.Peek() == CharacterWindow.End)
            {
                throw Mistake(start, "This comment has no closing '*/'.");
            }
        }

        _text.Skip(2);
    }
}
