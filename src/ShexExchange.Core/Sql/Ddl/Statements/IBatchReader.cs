using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>Applies one batch of T-SQL to a run's draft.</summary>
[ImplementedBy("Ddl.BatchReader")]
internal interface IBatchReader
{
    void Apply(SqlText batch, ScriptRun run);
}
