using System.Collections.Immutable;
using ShexExchange.Errors;

namespace ShexExchange.Sources;

/// <summary>One of the Parquet files that hold a table's rows.</summary>
/// <param name="Partition">The columns that its folders' names give, as <c>year=2031</c> does.</param>
internal sealed record PartFile(string Path, ImmutableList<(string Column, string? Value)> Partition);

/// <summary>A folder <c>T.parquet</c> that holds one table in several files, as Spark and Hive write it.</summary>
internal static class PartFiles
{
    private const string NullPartition = "__HIVE_DEFAULT_PARTITION__";

    public static bool IsNamedForParts(string folder) =>
        Path.TrimEndingDirectorySeparator(folder).EndsWith(".parquet", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a folder that the user named holds parts, and not tables in files such as <c>Bug.parquet</c>. Every
    /// writer numbers its parts.
    /// </summary>
    public static bool AreIn(string folder) =>
        IsNamedForParts(folder) && Folder.Entries(folder).Where(HoldsRows).All(entry =>
            entry.Name.Any(char.IsAsciiDigit) || entry.Name.Contains('=', StringComparison.Ordinal));

    /// <summary>
    /// Every file but the writer's bookkeeping is a part, so one that is not Parquet fails the reading.
    /// </summary>
    public static IReadOnlyList<PartFile> In(string folder) =>
        Below(folder, [], depth: 0).ToArray() is [_, ..] parts
            ? parts
            : throw Malformed(folder, "holds no Parquet file. A table with no rows still needs one, for its columns.");

    private static IEnumerable<PartFile> Below(string folder, ImmutableList<(string, string?)> partition, int depth)
    {
        Limit.Nesting.Check(depth, folder);
        var entries = Folder.Entries(folder);
        if (entries.Select(entry => WhyNotWhole(entry.Name)).FirstOrDefault(reason => reason is not null) is { } reason)
        {
            throw Malformed(folder, reason);
        }

        return entries.Where(HoldsRows).SelectMany(entry => entry is FileInfo
            ? [new PartFile(entry.FullName, partition)]
            : Below(entry.FullName, partition.AddRange(PartitionOf(entry.Name)), depth + 1));
    }

    /// <summary>Bookkeeping such as <c>_SUCCESS</c> does not. A partition's column may begin with <c>_</c>.</summary>
    private static bool HoldsRows(FileSystemInfo entry) => entry.Name switch
    {
        ['.', ..] => false,
        ['_', ..] => entry is DirectoryInfo && entry.Name.Contains('=', StringComparison.Ordinal),
        _ => !entry.Name.EndsWith(".crc", StringComparison.Ordinal),
    };

    /// <summary>What an entry of this name says against taking the folder's files for the table's rows.</summary>
    private static string? WhyNotWhole(string name) => name switch
    {
        "_temporary" => "holds _temporary, so the job that writes it has not finished, or has failed.",
        "_delta_log" or "_spark_metadata" or ".hoodie" =>
            $"holds {name}, a log that says which of its files still count. Save the table as plain Parquet first.",
        _ => null,
    };

    private static (string, string?)[] PartitionOf(string name) => name.Split('=', 2) switch
    {
        [var column, NullPartition] => [(Uri.UnescapeDataString(column), null)],
        [var column, var value] => [(Uri.UnescapeDataString(column), Uri.UnescapeDataString(value))],
        _ => [],
    };

    private static ExchangeException Malformed(string folder, string reason) =>
        new(ErrorId.MalformedFile, $"{folder} {reason}", folder);
}
