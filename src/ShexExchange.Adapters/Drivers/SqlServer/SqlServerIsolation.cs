using System.Data;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// Sets how a session sees other sessions' writes. There is a transaction only where it gives one view of all tables,
/// since memory-optimized tables, linked servers and Synapse each refuse some kinds.
/// </summary>
internal sealed class SqlServerIsolation(DatabaseSession session)
{
    /// <summary>Edition 6 is a dedicated pool of Synapse, which has one level and takes no other.</summary>
    private const string State = """
        SELECT @@TRANCOUNT AS open_transactions, @@OPTIONS & 2 AS implicit_transactions,
               CONVERT(int, SERVERPROPERTY('EngineEdition')) AS edition
        """;

    private const string SnapshotState = "SELECT snapshot_isolation_state FROM sys.databases WHERE name = DB_NAME()";

    private const string CurrentLevel =
        "SELECT transaction_isolation_level FROM sys.dm_exec_sessions WHERE session_id = @@SPID";

    public void Begin()
    {
        var state = ReadState();
        if (state["open_transactions"] != "0")
        {
            throw PendingTransaction();
        }

        if (state["implicit_transactions"] != "0")
        {
            session.Execute("SET IMPLICIT_TRANSACTIONS OFF");
            session.OnReturn(() => session.Execute("SET IMPLICIT_TRANSACTIONS ON"));
        }

        if (state["edition"] != "6")
        {
            Isolate(session.Isolation ?? BestLevel());
        }
    }

    /// <summary>T-SQL does not nest transactions: to end ours would end the caller's, and undo its work.</summary>
    private static InvalidOperationException PendingTransaction() => new(
        "The connection has a pending local transaction, which was left as it is. Commit it or roll it back first, "
        + "or give another connection.");

    private CatalogRow ReadState()
    {
        try
        {
            return CatalogRow.Query(session, State)[0];
        }
        catch (InvalidOperationException failure)
            when (failure.Message.Contains("pending local", StringComparison.Ordinal))
        {
            throw PendingTransaction();
        }
    }

    /// <summary>
    /// Any other way to one view of all tables would lock out their writers, which an export must not do unasked.
    /// </summary>
    private IsolationLevel BestLevel() =>
        session.Values(SnapshotState) is ["1"] ? IsolationLevel.Snapshot : IsolationLevel.ReadCommitted;

    private void Isolate(IsolationLevel level)
    {
        // A level outlives its transaction.
        var before = session.IsBorrowed ? ReadLevel() : IsolationLevel.ReadCommitted;
        session.OnReturn(() =>
        {
            session.Transaction = null;
            Set(before);
        });
        if (level is not (IsolationLevel.ReadCommitted or IsolationLevel.ReadUncommitted))
        {
            session.Transaction = session.Connection.BeginTransaction(level);
            session.OnReturn(session.Transaction.Rollback);
        }
        else if (level != before)
        {
            Set(level);
        }
    }

    private IsolationLevel ReadLevel() => session.Values(CurrentLevel) switch
    {
        ["1"] => IsolationLevel.ReadUncommitted,
        ["3"] => IsolationLevel.RepeatableRead,
        ["4"] => IsolationLevel.Serializable,
        ["5"] => IsolationLevel.Snapshot,
        _ => IsolationLevel.ReadCommitted,
    };

    private void Set(IsolationLevel level) => session.Execute("SET TRANSACTION ISOLATION LEVEL " + level switch
    {
        IsolationLevel.ReadUncommitted => "READ UNCOMMITTED",
        IsolationLevel.ReadCommitted => "READ COMMITTED",
        IsolationLevel.RepeatableRead => "REPEATABLE READ",
        IsolationLevel.Serializable => "SERIALIZABLE",
        IsolationLevel.Snapshot => "SNAPSHOT",
        IsolationLevel.Chaos or IsolationLevel.Unspecified => throw new ArgumentOutOfRangeException(nameof(level)),
    });
}
