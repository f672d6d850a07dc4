using ShexExchange.Sql;

namespace ShexExchange.Adapters.Ddl;

internal sealed class BatchReader : IBatchReader
{
    public void Apply(SqlText batch, ScriptRun run) =>
        new ControlFlow(batch, run).ApplyBatch(TransactSqlParser.Parse(batch, run.Operation));
}
