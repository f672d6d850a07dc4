using System.Text.RegularExpressions;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Errors;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Follows a batch's blocks, conditions and transactions down to its plain statements.</summary>
internal sealed partial class ControlFlow(SqlText sql, ScriptRun run)
{
    private readonly SkippableStretch _restOfBatch = new(run);
    private int _depth;
    private bool _handlesFailure;

    /// <summary>
    /// A branch that ends a failed deployment, or one that was started without SQLCMD. Nothing is released after it.
    /// </summary>
    [GeneratedRegex(
        @"\b(RAISERROR|THROW|ROLLBACK|SQLCMD)\b|@@ERROR", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Failure { get; }

    public void ApplyBatch(IEnumerable<TSqlStatement> statements)
    {
        Apply(statements);
        _restOfBatch.End();
    }

    private void Apply(IEnumerable<TSqlStatement> statements)
    {
        foreach (var statement in statements)
        {
            Limit.Nesting.Check(++_depth, sql.Locate(statement));
            Apply(statement);
            _depth--;
        }
    }

    private void Apply(TSqlStatement statement)
    {
        switch (statement)
        {
            case BeginEndBlockStatement block:
                Apply(block.StatementList.Statements);
                break;
            case TryCatchStatement attempt:
                Apply(attempt.TryStatements.Statements);
                ApplyPerhaps(attempt, attempt.CatchStatements.Statements);
                break;
            case IfStatement choice:
                ApplyPerhaps(choice, [choice.ThenStatement], choice.ElseStatement);
                break;
            case WhileStatement loop:
                ApplyPerhaps(loop, [loop.Statement]);
                break;
            case ReturnStatement or GoToStatement when !_handlesFailure:
                _restOfBatch.Begin(sql.Locate(statement));
                break;
            case PredicateSetStatement { IsOn: true } set
                when set.Options.HasFlag(SetOptions.NoExec) && !_handlesFailure:
                run.Player.NoExec.Begin(sql.Locate(statement));
                break;
            case PredicateSetStatement { IsOn: false } set
                when set.Options.HasFlag(SetOptions.NoExec) && !run.Changes.IsConditional:
                run.Player.NoExec.End();
                break;
            case BeginTransactionStatement:
                run.BeginTransaction();
                break;
            case CommitTransactionStatement:
                run.Commit();
                break;
            case RollbackTransactionStatement when !run.Changes.IsConditional:
                run.Rollback(sql.Locate(statement));
                break;
            default:
                ApplyPlain(statement);
                break;
        }
    }

    private void ApplyPerhaps(TSqlStatement owner, IList<TSqlStatement> then, TSqlStatement? otherwise = null)
    {
        var handledFailure = _handlesFailure;
        _handlesFailure = owner is TryCatchStatement
            || (owner is IfStatement { ElseStatement: null } && Failure.IsMatch(sql.TextOf(owner)));
        run.Branches.Choose(
            new SqlSpan(sql, owner.Start(), owner.Start()),
            owner is IfStatement choice ? GuardOf(choice) : Guard.Unknown,
            () => Apply(then),
            otherwise is null ? null : () => Apply([otherwise]));
        _handlesFailure = handledFailure;
    }

    /// <summary>
    /// The test is all between the <c>IF</c> and its first branch. The length of a fragment may be short.
    /// </summary>
    private Guard GuardOf(IfStatement choice)
    {
        var text = sql.Text[choice.Start()..Math.Max(choice.Start(), choice.ThenStatement.Start())];
        var test = SqlCursor.Over(sql.Excerpt(choice.Start(), text));
        return test.Accept("IF") ? Guard.Read(test, run.Draft) : Guard.Unknown;
    }

    private void ApplyPlain(TSqlStatement statement) => run.Follow(sql.SpanOf(statement), () =>
    {
        if (statement is ExecuteStatement call)
        {
            new ProcedureCall(sql, run, call).Apply();
        }
        else if (!new PlainStatements(sql, run).TryApply(statement))
        {
            run.Opaque.Report(sql.SpanOf(statement));
        }
    });
}
