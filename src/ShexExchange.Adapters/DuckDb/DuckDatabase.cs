using System.Runtime.ExceptionServices;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.IO;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// A DuckDB database in memory, locked down: no extension is ever installed or loaded, and no file is open to its SQL.
/// </summary>
internal sealed class DuckDatabase : IDisposable
{
    /// <summary>
    /// A thread that groups or joins needs about this much even when it spills, so a low limit gets fewer threads.
    /// </summary>
    private const long MemoryForAThread = 64 << 20;

    private readonly ScratchDirectory? _scratch;
    private readonly long _memory;
    private readonly Operation _operation;
    private Task _preparingNext = Task.CompletedTask;
    private nint _handle;
    private bool _usesAllCores;

    private DuckDatabase(long memory, ScratchDirectory? scratch, Operation operation) =>
        (_scratch, _operation, _memory) = (scratch, operation, Math.Max(memory, MemoryForAThread));

    /// <summary>
    /// What our code threw when DuckDB called it. It cannot pass through native code, so it waits here for the query to
    /// fail.
    /// </summary>
    public ExceptionDispatchInfo? HostFailure { get; set; }

    /// <summary>
    /// Whether it has been offered no file and no large table. A join may still make many rows of few.
    /// </summary>
    public bool HoldsFewRows => _scratch is not null && !_usesAllCores;

    public static DuckDatabase Spilling(EngineOptions options, Operation operation) =>
        new DuckDatabase(options.QueryMemory, ScratchDirectory.In(options.TempPath), operation).Open(options, null);

    /// <summary>One whose SQL may read this file. It is for streaming that, so it has nowhere to spill.</summary>
    public static DuckDatabase Reading(string file, Operation operation)
    {
        var options = new EngineOptions();
        return new DuckDatabase(options.Memory, null, operation).Open(options, file);
    }

    /// <summary>
    /// DuckDB takes every path for a pattern. This is the literal for one that matches only this file.
    /// </summary>
    public static string PatternOf(string path) =>
        DuckSql.Text(string.Concat(path.Select(c => c is '*' or '?' or '[' ? $"[{c}]" : $"{c}")));

    /// <summary>Register a function on a connection of its own, since another may be busy with a query.</summary>
    public DuckConnection Connect() =>
        Native.Connect(_handle, out var connection) == 0
            ? new DuckConnection(this, connection, _operation.Cancellation)
            : throw Failure("Could not connect.");

    /// <summary>It starts with one thread, since a small query is done before another would wake.</summary>
    public void UseAllCores()
    {
        if (!_usesAllCores)
        {
            _usesAllCores = true;
            using var connection = Connect();
            connection.Execute($"SET threads = {Math.Min(Environment.ProcessorCount, _memory / MemoryForAThread)}");
        }
    }

    /// <summary>The exception for one of DuckDB's messages, which begin with their kind.</summary>
    public Exception Failure(string message)
    {
        _operation.ThrowIfStopped();
        HostFailure?.Throw();
        if (_scratch is null)
        {
            return new DuckException(message);
        }

        var firstLine = message.Split('\n')[0];
        if (Mentions("Out of Memory Error") || Mentions("failed to pin block"))
        {
            return new ExchangeException(
                ErrorId.LimitExceeded,
                $"This needs more memory, or more room in {_scratch.Path}. "
                + $"Raise -MemoryLimit, or give -TempPath. ({firstLine})");
        }

        var isOfScratch = Mentions("IO Error") && Mentions(_scratch.Path);
        return isOfScratch ? _scratch.Failure(firstLine) : new DuckException(message);

        bool Mentions(string text) => message.Contains(text, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        Native.Close(ref _handle);
        _scratch?.Dispose();
        Task.WaitAny(_preparingNext);
    }

    private DuckDatabase Open(EngineOptions options, string? readableFile)
    {
        try
        {
            var usesSpare = options.Uses(Shortcuts.SpareDatabase);
            _handle = usesSpare ? BlankDatabase.Take() : BlankDatabase.Open();
            _preparingNext = usesSpare ? BlankDatabase.PrepareNext() : Task.CompletedTask;
            using var connection = Connect();
            connection.Execute($"SET temp_directory = {DuckSql.Text(_scratch?.Path ?? "")}");
            connection.Execute($"SET memory_limit = '{_memory} bytes'");
            if (readableFile is not null)
            {
                connection.Execute($"SET allowed_paths = [{DuckSql.Text(readableFile)}, {PatternOf(readableFile)}]");
            }

            // Set now, and not on opening, it leaves the engine its own scratch folder. It cannot be turned on again.
            connection.Execute("SET enable_external_access = false");
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}

/// <summary>
/// DuckDB refused some SQL. Where that SQL is the user's, the caller turns this into one of our errors.
/// </summary>
internal sealed class DuckException(string message) : Exception(message);
