using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>Some SQL, and where it stands: a whole script, one batch of it, or a query.</summary>
internal sealed class SqlText(SourceText source, string text, SourceDialect dialect, int firstLine = 1)
{
    private List<int>? _lineStarts;

    public SourceText Source => source;

    public string Text => text;

    public SourceDialect Dialect => dialect;

    public static SqlText Of(string text, SourceDialect dialect) => new(SourceText.FromString(text), text, dialect);

    public IEnumerable<SqlToken> Tokens()
    {
        var lexer = new SqlLexer(this);
        for (var token = lexer.Next(); token.Kind != SqlTokenKind.End; token = lexer.Next())
        {
            yield return token;
        }
    }

    /// <summary>The tokens up to the first that cannot be read, as it may not be without the dialect.</summary>
    public SqlToken[] ReadableTokens(Operation operation)
    {
        var tokens = new List<SqlToken>();
        try
        {
            foreach (var token in Tokens())
            {
                operation.ThrowIfStopped();
                tokens.Add(token);
            }
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError)
        {
            // A real mistake is reported when the script is applied.
        }

        return [.. tokens];
    }

    /// <summary>
    /// Other SQL that stands for what begins at this offset, such as a batch with its variables filled in.
    /// </summary>
    public SqlText Excerpt(int start, string excerpt) => new(source, excerpt, dialect, Locate(start).Line);

    public SourceLocation Locate(int offset)
    {
        var line = LineOf(offset);
        return new SourceLocation(source, firstLine + line, offset - _lineStarts![line] + 1);
    }

    /// <summary>
    /// The text from the start of the line above <paramref name="start"/>, where a comment about it would be.
    /// </summary>
    public string WithLineAbove(int start, int end)
    {
        var above = Math.Max(0, LineOf(start) - 1);
        return text[_lineStarts![above]..end];
    }

    public ExchangeException SyntaxError(int offset, string message, string? hint = null) =>
        Diagnostics.Error(ErrorId.SyntaxError, Locate(offset), message, hint);

    private int LineOf(int offset)
    {
        _lineStarts ??= FindLineStarts();
        var index = _lineStarts.BinarySearch(offset);
        return index < 0 ? ~index - 1 : index;
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && !text.AsSpan(i).StartsWith("\r\n")))
            {
                starts.Add(i + 1);
            }
        }

        return starts;
    }
}
