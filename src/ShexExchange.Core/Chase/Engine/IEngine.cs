using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <param name="MemoryLimit">Bytes, past which the engine spills to disk.</param>
/// <param name="TempPath">The folder in which it makes its private scratch folder.</param>
internal sealed record EngineOptions(long? MemoryLimit = null, string? TempPath = null)
{
    public const long LeastMemory = 32 << 20;

    /// <summary>The limit, or by default most of the machine's memory.</summary>
    public long Memory => MemoryLimit ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 8);

    /// <summary>The part of that which is <see cref="RowMemory"/>. As much again is <see cref="WorkMemory"/>.</summary>
    public double RowShare { get; init; } = 0.25;

    /// <summary>For the rows that are read.</summary>
    public long RowMemory => (long)(Memory * RowShare);

    /// <summary>For what the chase does outside the engine: taking fingerprints of keys, and later sorting.</summary>
    public long WorkMemory => RowMemory;

    /// <summary>For joins and for finding duplicates.</summary>
    public long QueryMemory => Memory - RowMemory - WorkMemory;
}

[ImplementedBy("Engine.DuckDbProvider")]
internal interface IEngineProvider
{
    IEngine Open(EngineOptions options, Operation operation);

    /// <summary>The rows of a setting's query over these tables. It runs apart from the chase, with no access to files or the network.</summary>
    TableFeed Query(Table table, IReadOnlyList<QueryInput> inputs, EngineOptions options);
}

/// <summary>A table that a setting's query may read, with the columns that it may need.</summary>
internal sealed record QueryInput(QualifiedName Name, IReadOnlyList<Column> Columns, TableFeed Feed);

/// <summary>Runs the algebra for the length of one cmdlet call.</summary>
internal interface IEngine : IDisposable
{
    EngineOptions Options { get; }

    /// <summary>A new table with these columns and then each row's position. Several may be filled at once, each by one thread.</summary>
    ITableLoad Load(IEnumerable<bool> columnIsInteger);

    (Stored Table, long Count) Store(Relation relation);

    /// <summary>Streams the rows. Nothing else may be asked, but for loads, until the result is disposed.</summary>
    IResultStream Open(Relation relation);

    long Count(Relation relation);
}

internal interface ITableLoad : IRowSink
{
    Stored Complete();
}

internal interface IResultStream : IDisposable
{
    /// <summary>The next rows, or null at the end. One thread may ask at a time; any may use and dispose the chunk.</summary>
    ResultChunk? Next();
}
