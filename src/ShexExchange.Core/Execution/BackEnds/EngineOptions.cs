namespace ShexExchange.Execution;

/// <summary>What the local back end may use.</summary>
/// <param name="MemoryLimit">Bytes, past which it spills to disk.</param>
/// <param name="TempPath">The folder in which it makes its private scratch folder.</param>
internal sealed record EngineOptions(long? MemoryLimit = null, string? TempPath = null)
{
    public const long LeastMemory = 32 << 20;

    public Shortcuts Shortcuts { get; init; } = ShortcutSwitches.FromEnvironment();

    /// <summary>
    /// How many rounds of a loop are run as queries, before <see cref="Shortcuts.GraphSearch"/> does the rest.
    /// </summary>
    public int RoundsBeforeSearch { get; init; } = 8;

    /// <summary>The limit, or by default most of the machine's memory.</summary>
    public long Memory => MemoryLimit ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 8);

    /// <summary>The part of that which is <see cref="RowMemory"/>. As much again is <see cref="WorkMemory"/>.</summary>
    public double RowShare { get; init; } = 0.25;

    /// <summary>For the rows that are read.</summary>
    public long RowMemory => (long)(Memory * RowShare);

    /// <summary>For what is done outside DuckDB: taking fingerprints of keys, and later sorting.</summary>
    public long WorkMemory => RowMemory;

    /// <summary>For sorting rejected values. It comes on top, and is given back before the triples are made.</summary>
    public long RejectMemory => Math.Min(WorkMemory / 2, 64 << 20);

    /// <summary>For joins and for finding duplicates.</summary>
    public long QueryMemory => Memory - RowMemory - WorkMemory;

    public bool Uses(Shortcuts shortcut) => (Shortcuts & shortcut) != 0;
}
