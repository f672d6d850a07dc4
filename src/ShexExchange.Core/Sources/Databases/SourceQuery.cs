using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>A setting's query, known to be one statement that can stand between parentheses.</summary>
internal sealed class SourceQuery
{
    private readonly QualifiedName _table;

    public SourceQuery(QualifiedName table, string sql, DatabaseProvider dialect, Operation operation)
    {
        (_table, Operation) = (table, operation);
        var tokens = Checked(() => SqlText.Of(sql, dialect).Tokens().ToList());

        // People put a `;` before T-SQL's WITH, too.
        var (first, last) = (tokens.FindIndex(token => !token.Is(";")), tokens.FindLastIndex(token => !token.Is(";")));
        if (first < 0 || !tokens[first].IsOneOf("SELECT WITH VALUES TABLE (") || !IsOneStatement(tokens[first..(last + 1)]))
        {
            throw NotOneSelect();
        }

        Text = sql[tokens[first].Start..tokens[last].End];
    }

    /// <summary>Without any final <c>;</c> or comment.</summary>
    public string Text { get; }

    public Operation Operation { get; }

    public ExchangeException NotOneSelect() => Failure("must be one SELECT statement that changes nothing, with its parentheses in pairs.");

    /// <summary>Parses it in some way. A mistake is reported as one that the server had found would be.</summary>
    public T Checked<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] and [var mistake, ..])
        {
            throw Failure($"has a mistake in its line {mistake.Line}. {mistake.Message}");
        }
    }

    private ExchangeException Failure(string fault) => new(ErrorId.SourceFailed, $"The query of {_table} {fault}", _table.ToString());

    private static bool IsOneStatement(List<SqlToken> tokens)
    {
        var depth = 0;
        foreach (var token in tokens)
        {
            depth += token.Is("(") ? 1 : token.Is(")") ? -1 : 0;
            if (depth < 0 || token.Is(";") || token.Kind == SqlTokenKind.Directive)
            {
                return false;
            }
        }

        return depth == 0;
    }
}
