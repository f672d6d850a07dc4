using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Sources;

/// <summary>A setting's query, known to be one statement that can stand between parentheses.</summary>
internal sealed class SourceQuery
{
    private readonly QualifiedName _table;

    private SourceQuery(QualifiedName table, string text, Operation operation) =>
        (_table, Text, Operation) = (table, text, operation);

    /// <summary>Without any final <c>;</c> or comment.</summary>
    public string Text { get; }

    public Operation Operation { get; }

    public static SourceQuery Parse(QualifiedName table, string sql, SourceDialect dialect, Operation operation)
    {
        var written = new SourceQuery(table, sql, operation);
        var tokens = written.Checked(() => SqlText.Of(sql, dialect).Tokens().ToList());

        // People put a `;` before T-SQL's WITH, too.
        var first = tokens.FindIndex(token => !token.Is(";"));
        var last = tokens.FindLastIndex(token => !token.Is(";"));
        var isQuery = first >= 0 && tokens[first].IsOneOf("SELECT WITH VALUES TABLE (");
        return isQuery && IsOneStatement(tokens[first..(last + 1)])
            ? new SourceQuery(table, sql[tokens[first].Start..tokens[last].End], operation)
            : throw written.NotOneSelect();
    }

    public ExchangeException NotOneSelect() =>
        Failure("must be one SELECT statement that changes nothing, with its parentheses in pairs.");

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

    private ExchangeException Failure(string fault) =>
        new(ErrorId.SourceFailed, $"The query of {_table} {fault}", _table.ToString());

    private static bool IsOneStatement(List<SqlToken> tokens)
    {
        var depth = 0;
        foreach (var token in tokens)
        {
            depth += token.Nesting;
            if (depth < 0 || token.Is(";") || token.Kind == SqlTokenKind.Directive)
            {
                return false;
            }
        }

        return depth == 0;
    }
}
