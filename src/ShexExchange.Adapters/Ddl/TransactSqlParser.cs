using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Adapters.Ddl;

/// <summary>ScriptDom's parser, kept from overflowing the stack and from outlasting Ctrl+C.</summary>
internal static class TransactSqlParser
{
    private const int StackSize = 256 << 20;

    private static readonly Limit Branches =
        new(20_000, "IF, WHILE, BEGIN, CASE and JOIN keywords in one batch of T-SQL", "Divide it with GO.");

    public static IList<TSqlStatement> Parse(SqlText sql, Operation operation)
    {
        CheckDepth(sql);
        IList<ParseError> errors = [];
        TSqlFragment? script = null;
        var parser = new TSql170Parser(initialQuotedIdentifiers: true, SqlEngineType.All);
        var parsing =
            DetachedWork.Start(() => script = parser.Parse(new StringReader(sql.Text), out errors), StackSize);
        try
        {
            parsing.WaitAsync(operation.Cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw sql.SyntaxError(0, "The T-SQL that begins here cannot be parsed.");
        }

        return errors is [var first, ..]
            ? throw sql.SyntaxError(Math.Clamp(first.Offset, 0, sql.Text.Length), Wording.Printable(first.Message))
            : [.. ((TSqlScript)script!).Batches.SelectMany(batch => batch.Statements)];
    }

    public static string TextOf(this SqlText sql, TSqlFragment fragment) => sql.Text[fragment.Start()..fragment.End()];

    public static SourceLocation Locate(this SqlText sql, TSqlFragment fragment) => sql.Locate(fragment.Start());

    public static SqlSpan SpanOf(this SqlText sql, TSqlFragment fragment) => new(sql, fragment.Start(), fragment.End());

    /// <summary>ScriptDom gives a few fragments no place.</summary>
    public static int Start(this TSqlFragment fragment) => Math.Max(0, fragment.StartOffset);

    public static int End(this TSqlFragment fragment) => fragment.Start() + Math.Max(0, fragment.FragmentLength);

    public static QualifiedName ToName(this MultiPartIdentifier name) =>
        new([.. name.Identifiers.Select(part => part.Value ?? "")]);

    /// <summary>The parser recurses on parentheses, on prefix operators and on these keywords.</summary>
    private static void CheckDepth(SqlText sql)
    {
        var (depth, prefixes, branches) = (0, 0, 0);
        foreach (var token in sql.Tokens())
        {
            depth = Math.Max(0, depth + token.Nesting);
            prefixes = token.IsOneOf("NOT - + ~") ? prefixes + 1 : 0;
            branches += token.IsOneOf("IF WHILE BEGIN CASE JOIN") ? 1 : 0;
            if (depth + prefixes > Limit.Nesting.Most || branches > Branches.Most)
            {
                throw (branches > Branches.Most ? Branches : Limit.Nesting).Exceeded(sql.Locate(token.Start));
            }
        }
    }
}
