using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.ExceptionServices;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// One connection, used by one piece of work at a time. Drivers block and a server may never answer, so each piece runs
/// on a thread of its own, which is left behind if it does not stop when asked.
/// </summary>
internal sealed class DatabaseSession(DatabaseSource source, DbConnection connection) : IDisposable
{
    /// <summary>How long a database gets to stop, and to say goodbye.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(600);

    /// <summary>A paused Azure database refuses logins for up to a minute while it resumes.</summary>
    private static readonly TimeSpan WakingTime = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WakingPause = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly Stack<Action> _undo = new();
    private Task _work = Task.CompletedTask;
    private Exception? _failure;

    public DbConnection Connection => connection;

    public DbTransaction? Transaction { get; set; }

    public bool IsBorrowed => source.IsBorrowed;

    public DatabaseDriver Driver => source.Driver;

    /// <inheritdoc cref="ReadingManner.Isolation"/>
    public IsolationLevel? Isolation => source.Manner.Isolation;

    /// <summary>Why the catalog may lack a table that the user knows to be there.</summary>
    public string? WhyTablesMayBeMissing => Driver.IsEmbedded || source.NamesDatabase || IsBorrowed
        ? Driver.AdviceOnHiddenTables
        : $"No database was named, so this is the login's default one, {Wording.Printable(Connection.Database)}. "
            + "Give -Database, or Database= in the connection string.";

    /// <summary>Those that are known to hide rows, so that each gets one warning.</summary>
    public ConcurrentDictionary<QualifiedName, bool> TablesWarnedOf { get; } = [];

    /// <summary>How another thread stops the statement that is running, if one is.</summary>
    public Action? Cancel { get; set; }

    public void Open(Operation operation)
    {
        operation.Report($"Connecting to {source.Description}");
        Run("connect to", Timeout.InfiniteTimeSpan, operation, () =>
        {
            if (Connection.State == ConnectionState.Closed)
            {
                _undo.Push(IsBorrowed ? Connection.Close : Connection.Dispose);
                Connect(operation);
            }
        });
        Run("start reading", operation, () => Driver.BeginSnapshot(this));
    }

    /// <summary>
    /// Runs work that talks to the database. Once any has failed, the snapshot is lost, and all later work fails alike.
    /// </summary>
    /// <param name="doing">What a message says could not be done: "read Bug from".</param>
    public void Run(string doing, Operation operation, Action work)
    {
        var seconds = source.Manner.QueryTimeout;
        Run(doing, seconds == 0 ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds), operation, work);
    }

    /// <summary>Notes how to put a caller's connection back as it was. Our own is simply closed.</summary>
    public void OnReturn(Action undo)
    {
        if (IsBorrowed)
        {
            _undo.Push(undo);
        }
    }

    public void Execute(string sql) => Read(sql, CommandBehavior.Default, _ => { });

    /// <summary>The values of a small result that has one column, as text.</summary>
    public List<string?> Values(string sql)
    {
        var values = new List<string?>();
        Read(sql, CommandBehavior.Default, reader =>
        {
            while (reader.Read())
            {
                var value = reader.GetValue(0);
                values.Add(value is DBNull ? null : Convert.ToString(value, CultureInfo.InvariantCulture));
            }
        });
        return values;
    }

    public void Read(string sql, CommandBehavior behavior, Action<DbDataReader> read)
    {
        using var command = Connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, Transaction ?? command.Transaction);
        command.CommandTimeout = Driver.TimeoutIsForLocks ? command.CommandTimeout : 0;
        Cancel = () => Driver.Cancel(command);
        try
        {
            using var reader = command.ExecuteReader(behavior);
            try
            {
                read(reader);
            }
            catch (Exception error) when (error is not DbException)
            {
                // Closing a reader would first read all the rows that are left.
                Attempt(Cancel);
                throw;
            }

            // A server may report a failure after the last row that it sent.
            while (reader.NextResult())
            {
            }
        }
        finally
        {
            Cancel = null;
        }
    }

    public void Dispose()
    {
        var work = _work;
        var closing = DetachedWork.Start(() =>
        {
            Task.WaitAny(work);
            while (_undo.TryPop(out var undo))
            {
                Attempt(undo);
            }
        });
        Task.WaitAny([closing], work.IsCompleted ? 5 * Grace : TimeSpan.Zero);
        _turn.Dispose();
    }

    private static void Attempt(Action? step)
    {
        try
        {
            step?.Invoke();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The connection is broken, and the server has then undone everything itself.
        }
    }

    private void Connect(Operation operation)
    {
        var start = Stopwatch.GetTimestamp();
        while (Connection.State != ConnectionState.Open)
        {
            try
            {
                Connection.Open();
            }
            catch (DbException failure) when (Driver.IsWaking(failure) && Stopwatch.GetElapsedTime(start) < WakingTime)
            {
                operation.Report($"Waiting for {source.Description} to resume");
                operation.Cancellation.WaitHandle.WaitOne(WakingPause);
                operation.ThrowIfStopped();
            }
        }
    }

    private string ReasonOf(Exception error)
    {
        var (outer, inner) = (error.Message.Trim(), error.GetBaseException().Message.Trim());
        var words = outer.Contains(inner, StringComparison.Ordinal) ? outer : $"{outer.TrimEnd('.')}: {inner}";
        var reason = source.Secrets.HideIn(words).ReplaceLineEndings(" ");
        return Driver.AdviceOn(error) is { } advice ? $"{reason.TrimEnd('.')}. {advice}" : reason;
    }

    private void Run(string doing, TimeSpan timeout, Operation operation, Action work)
    {
        _turn.Wait(operation.Cancellation);
        try
        {
            if (_failure is null)
            {
                _work = DetachedWork.Start(work);
                _failure = Await(doing, timeout, operation);
            }

            if (_failure is not null)
            {
                ExceptionDispatchInfo.Throw(_failure);
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>A request that overtakes its statement is lost, so it is made a few times.</summary>
    private void Stop(Task work)
    {
        var attempts = 0;
        do
        {
            Attempt(Cancel);
        }
        while (++attempts < 20 && Task.WaitAny([work], Grace / 2) < 0);
    }

    private Exception? Await(string doing, TimeSpan timeout, Operation operation)
    {
        try
        {
            _work.WaitAsync(timeout, operation.Cancellation).GetAwaiter().GetResult();
            return null;
        }
        catch (Exception error)
        {
            var isLate = error is TimeoutException && _work.Exception?.InnerException != error;
            var work = _work;
            _work = Task.WhenAll(work, DetachedWork.Start(() => Stop(work)));
            Task.WaitAny([_work], Grace);
            if (operation.Cancellation.IsCancellationRequested)
            {
                return new OperationCanceledException(operation.Cancellation);
            }

            if (error is ExchangeException or OutOfMemoryException)
            {
                return error;
            }

            // The driver's exception is not passed on, since it may hold the connection string.
            var reason = isLate
                ? $"It took more than {Wording.Count((long)timeout.TotalSeconds, "second")}. "
                    + "Raise -QueryTimeout, or give 0 for no limit."
                : ReasonOf(error);
            var message = Wording.Printable($"Cannot {doing} {source.Description}. {reason}");
            return new ExchangeException(ErrorId.SourceFailed, message, source.Description);
        }
    }
}
