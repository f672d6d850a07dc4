using System.Text.RegularExpressions;

namespace ShexExchange.Sql;

/// <summary>Splits SQL into tokens, with each dialect's quotes and comments.</summary>
internal sealed partial class SqlLexer(SqlText sql)
{
    private readonly string _text = sql.Text;
    private int _position;
    private bool _betweenStatements = true;
    private bool _inCopy;
    private bool _rowsFollow;

    public SqlToken Next()
    {
        SkipSpaceAndComments();
        var start = _position;
        var (kind, text) = start == _text.Length ? (SqlTokenKind.End, "") : Read();
        var token = new SqlToken(kind, text, start, _position);
        TrackStatement(token);
        return token;
    }

    [GeneratedRegex(@"\G\$(?:[\p{L}_]\w*)?\$")]
    private static partial Regex DollarQuote { get; }

    [GeneratedRegex(
        @"\G(?:GO(?:[ \t]+\d+)?[ \t;]*(?=--|[\r\n]|\z)|:[a-z]|!!)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SqlcmdDirective { get; }

    [GeneratedRegex(@"[\r\n]\\\.(?=[\r\n]|\z)")]
    private static partial Regex EndOfRows { get; }

    [GeneratedRegex(@"\\[nrt'\\]")]
    private static partial Regex Escape { get; }

    private SourceDialect Dialect => sql.Dialect;

    private char Peek(int ahead = 0) => _position + ahead < _text.Length ? _text[_position + ahead] : '\0';

    private bool MayBeFor(ScriptTools tool) => Dialect.Tools.HasFlag(tool);

    private (SqlTokenKind, string) Read() => Peek() switch
    {
        _ when AtDirective() => (SqlTokenKind.Directive, TakeWhile(c => c is not ('\r' or '\n'))),
        '\'' => (SqlTokenKind.String, Quoted('\'')),
        'N' or 'n' when Peek(1) == '\'' => (SqlTokenKind.String, Quoted('\'', opening: 2)),
        'E' or 'e' when Peek(1) == '\'' && Dialect.HasDollarAndEscapeStrings => (SqlTokenKind.String, Escaped()),
        '$' when Dialect.HasDollarAndEscapeStrings && DollarQuote.Match(_text, _position) is { Success: true } tag =>
            (SqlTokenKind.String, DollarQuoted(tag.Value)),
        '"' => (SqlTokenKind.QuotedName, Quoted('"')),
        '[' when Dialect.HasBracketedNames => (SqlTokenKind.QuotedName, Quoted(']')),
        '`' when Dialect.HasBackquotedNames => (SqlTokenKind.QuotedName, Quoted('`')),
        >= '0' and <= '9' => (SqlTokenKind.Number, TakeWhile(c => char.IsAsciiDigit(c) || c == '.')),
        not '$' and var c when IsWordPart(c) => (SqlTokenKind.Word, TakeWhile(IsWordPart)),
        ':' when Peek(1) == ':' => (SqlTokenKind.Symbol, Take(2)),
        _ => (SqlTokenKind.Symbol, Take(1)),
    };

    private bool IsWordPart(char c) =>
        char.IsAsciiLetterOrDigit(c)
        || c is '_' or '$'
        || (c > '\x7F' && !char.IsWhiteSpace(c))
        || (c is '@' or '#' && Dialect.HasSigils);

    private bool AtDirective() => Peek() switch
    {
        '\\' => MayBeFor(ScriptTools.Psql),
        '.' => MayBeFor(ScriptTools.Sqlite3) && _betweenStatements,
        'G' or 'g' or ':' or '!' =>
            MayBeFor(ScriptTools.Sqlcmd) && AtLineStart() && SqlcmdDirective.IsMatch(_text, _position),
        _ => false,
    };

    private bool AtLineStart() => _text.AsSpan(0, _position).TrimEnd(" \t") is [] or [.., '\r' or '\n'];

    /// <summary>The rows of a <c>COPY ... FROM stdin</c> follow it, and are not SQL.</summary>
    private void TrackStatement(SqlToken token)
    {
        _inCopy = _betweenStatements ? token.Is("COPY") && MayBeFor(ScriptTools.Psql) : _inCopy;
        _rowsFollow |= _inCopy && token.Is("STDIN");
        _betweenStatements = token.Is(";") || token.Kind == SqlTokenKind.Directive;
        if (_betweenStatements && _rowsFollow)
        {
            var end = EndOfRows.Match(_text, _position);
            _position = end.Success
                ? end.Index + end.Length
                : throw sql.SyntaxError(token.Start, @"The rows of this COPY never end in a line with `\.`.");
            _rowsFollow = false;
        }
    }

    private void SkipSpaceAndComments()
    {
        while (true)
        {
            if (char.IsWhiteSpace(Peek()) || Peek() is '\uFEFF' or '\x1A')
            {
                _position++;
            }
            else if (Peek() == '-' && Peek(1) == '-')
            {
                TakeWhile(c => c is not ('\r' or '\n'));
            }
            else if (Peek() == '/' && Peek(1) == '*')
            {
                SkipBlockComment();
            }
            else
            {
                return;
            }
        }
    }

    private void SkipBlockComment()
    {
        var start = _position;
        _position += 2;
        for (var depth = 1; depth > 0;)
        {
            var change = (Peek(), Peek(1)) switch
            {
                ('*', '/') => -1,
                ('/', '*') when Dialect.NestsComments => 1,
                _ => 0,
            };
            depth += _position < _text.Length ? change : throw sql.SyntaxError(start, "This comment is never closed.");
            _position += change == 0 ? 1 : 2;
        }
    }

    private string Quoted(char close, int opening = 1, bool backslashEscapes = false)
    {
        var start = _position;
        for (_position += opening; _position < _text.Length; _position++)
        {
            if ((Peek() == close && Peek(1) == close) || (Peek() == '\\' && backslashEscapes))
            {
                _position++;
            }
            else if (Peek() == close)
            {
                var inside = _text[(start + opening).._position++];
                return inside.Replace(new string(close, 2), close.ToString(), StringComparison.Ordinal);
            }
        }

        throw sql.SyntaxError(start, $"This {(close == '\'' ? "string" : "name")} has no closing `{close}`.");
    }

    /// <summary>Only the escapes that can change where SQL in the string has its words are undone.</summary>
    private string Escaped() => Escape.Replace(
        Quoted('\'', opening: 2, backslashEscapes: true),
        escape => escape.Value[1] switch { 'n' => "\n", 'r' => "\r", 't' => "\t", _ => escape.Value[1..] });

    private string DollarQuoted(string tag)
    {
        var start = _position + tag.Length;
        var end = _text.IndexOf(tag, start, StringComparison.Ordinal);
        if (end < 0)
        {
            throw sql.SyntaxError(_position, $"This string has no closing `{tag}`.");
        }

        _position = end + tag.Length;
        return _text[start..end];
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        var count = 0;
        while (_position + count < _text.Length && belongs(_text[_position + count]))
        {
            count++;
        }

        return Take(count);
    }

    private string Take(int count) => _text[_position..(_position += count)];
}
