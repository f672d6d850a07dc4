using System.Data;
using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// One view of all tables. A transaction alone does not give that: a table that is truncated or rewritten after the
/// snapshot was taken looks empty in it (PostgreSQL manual, "Concurrency Control", "Caveats"). So the tables are locked
/// first, against only such changes, and the snapshot is taken afterwards.
/// </summary>
internal sealed class PostgreSqlSnapshot(DatabaseSession session)
{
    private const string LockNotAvailable = "55P03";

    /// <summary>The text of a value must not depend on how the server or the role is set up.</summary>
    private const string Settings = """
        SET LOCAL transaction_read_only = on; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres';
        SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = 'hex'; SET LOCAL standard_conforming_strings = on
        """;

    /// <summary>
    /// While we hold some tables and wait for another, a writer may come to wait for us. We give way before the server
    /// looks for deadlocks, after a second, since it might cancel the writer.
    /// </summary>
    private const string GiveWay = "SET LOCAL lock_timeout = '400ms'";

    private const string LockedByUs = """
        SELECT c.oid::regclass::text
        FROM pg_catalog.pg_locks l JOIN pg_catalog.pg_class c ON c.oid = l.relation
        WHERE l.pid = pg_catalog.pg_backend_pid() AND c.relnamespace <> 'pg_catalog'::regnamespace
        """;

    private const string Lockable = $"""
        {LockedByUs} AND c.relkind IN ('r', 'p', 'v') AND pg_catalog.has_table_privilege(c.oid, 'SELECT')
            AND pg_catalog.has_schema_privilege(c.relnamespace, 'USAGE')
        """;

    /// <summary>The catalog is read as of the snapshot, while the function gives the table's present file.</summary>
    private const string Rewritten =
        $"{LockedByUs} AND c.relkind IN ('r', 'm') AND c.relfilenode <> pg_catalog.pg_relation_filenode(c.oid)";

    public void Begin()
    {
        try
        {
            BeginTransaction();
            session.OnReturn(() => session.Transaction?.Dispose());
        }
        catch (InvalidOperationException) when (session.IsBorrowed)
        {
            // The caller has a transaction open. A savepoint keeps our settings, and any failure, out of it.
            session.Execute("SAVEPOINT shexexchange");
            session.OnReturn(() =>
                session.Execute("ROLLBACK TO SAVEPOINT shexexchange; RELEASE SAVEPOINT shexexchange"));
        }

        session.Execute(Settings);
    }

    /// <summary>
    /// Takes the snapshot again, with these locked. A caller's transaction keeps the one that it has.
    /// </summary>
    public void Hold(IReadOnlyList<SourceRelation> relations, Operation operation)
    {
        if (session.Transaction is null)
        {
            return;
        }

        var setting = session.Values("SELECT setting FROM pg_catalog.pg_settings WHERE name = 'lock_timeout'")[0]!;
        var (patience, start) = (int.Parse(setting, CultureInfo.InvariantCulture), Stopwatch.GetTimestamp());
        for (var isHeld = false; !isHeld;)
        {
            operation.ThrowIfStopped();
            try
            {
                isHeld = TryHold(relations);
            }
            catch (DbException failure) when (failure.SqlState == LockNotAvailable && MayWait())
            {
                operation.Report("Waiting for a table that another session has locked");
            }
        }

        session.Execute(string.Create(CultureInfo.InvariantCulture, $"SET LOCAL lock_timeout = {patience}"));

        bool MayWait() => patience == 0 || Stopwatch.GetElapsedTime(start).TotalMilliseconds < patience;
    }

    /// <summary>
    /// Fails if a table that could not be locked in time, as one that a function reads, has lost its rows.
    /// </summary>
    public void Verify()
    {
        if (session.Values(Rewritten) is [var table, ..])
        {
            throw new InvalidOperationException(
                $"{table} was truncated or rewritten after reading began, so its rows would be missing. Try again.");
        }
    }

    private bool TryHold(IReadOnlyList<SourceRelation> relations)
    {
        // The locks that planning takes show which tables lie behind views and queries.
        Restart();
        Plan(relations);
        var tables = session.Values(Lockable).Distinct().ToArray();

        // Unlike a SELECT, a LOCK takes no snapshot.
        Restart();
        if (tables.Length > 0)
        {
            session.Execute($"LOCK TABLE {string.Join(", ", tables)} IN ACCESS SHARE MODE");
        }

        // LOCK refuses a materialized view, and a table of which the login may read only some columns.
        Plan(relations);
        return session.Values(Rewritten).Count == 0;
    }

    private void Plan(IReadOnlyList<SourceRelation> relations)
    {
        foreach (var relation in relations)
        {
            session.Execute(relation.Select([]) + " LIMIT 0");
        }
    }

    private void Restart()
    {
        session.Transaction!.Dispose();
        BeginTransaction();
        session.Execute($"{Settings}; {GiveWay}");
    }

    private void BeginTransaction() =>
        session.Transaction = session.Connection.BeginTransaction(session.Isolation ?? IsolationLevel.RepeatableRead);
}
