using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Relational;

/// <summary>
/// The rows of some tables: files, databases and rows in memory. Files and databases are read when it is used.
/// </summary>
public sealed class RelationalInstance
{
    /// <summary>Leaves room for a finding's indentation in 80 columns.</summary>
    private const int ViewWidth = 76;
    private const int Gap = 8;

    internal RelationalInstance(IReadOnlyList<ITableSource> parts) => Parts = parts;

    /// <summary>Where the rows come from.</summary>
    public IReadOnlyList<string> Sources => Parts.Select(part => part.Description).Published();

    /// <summary>The tables of a witness, with their rows. Other instances have none here.</summary>
    public IReadOnlyList<TableRows> Tables => Parts.OfType<TableRowsFeed>().Select(feed => feed.Rows).Published();

    internal IReadOnlyList<ITableSource> Parts { get; }

    /// <summary>A witness's tables side by side, and a line for each other source.</summary>
    public override string ToString()
    {
        var empty = Tables.Where(table => table.Cells.Count == 0).Select(table => table.Name).ToArray();
        return string.Join('\n', [
            .. SideBySide(Tables.Where(table => table.Cells.Count > 0)),
            .. Tables.Count == empty.Length && empty.Length > 0
                ? [Wording.Printable($"No rows in {Wording.List(empty, "or")}.")]
                : Array.Empty<string>(),
            .. Parts.Where(part => part is not TableRowsFeed).Select(part => Wording.Printable(part.Description)),
        ]);
    }

    internal static RelationalInstance Of(IReadOnlyList<TableRows> tables) =>
        new([.. tables.Select(table => new TableRowsFeed(table))]);

    /// <summary>All the sources of several instances.</summary>
    internal static RelationalInstance Join(params IEnumerable<RelationalInstance?> instances) =>
        new([.. instances.SelectMany(instance => instance?.Parts ?? [])]);

    /// <param name="declared">The tables that rows may be meant for. With none, each source's own names stand.</param>
    internal OpenInstance Open(RelationalSchema declared, Operation operation) =>
        OpenInstance.Of(Parts, declared, operation);

    private static List<string> SideBySide(IEnumerable<TableRows> tables)
    {
        var (lines, top) = (new List<string>(), 0);
        foreach (var block in tables.Select(table => table.Lines()))
        {
            var left = lines.Count == 0 ? 0 : lines.Skip(top).Max(line => line.Length) + Gap;
            if (left > 0 && left + block.Max(line => line.Length) > ViewWidth)
            {
                (top, left) = (lines.Count, 0);
            }

            lines.AddRange(Enumerable.Repeat("", Math.Max(0, top + block.Length - lines.Count)));
            for (var i = 0; i < block.Length; i++)
            {
                lines[top + i] = lines[top + i].PadRight(left) + block[i];
            }
        }

        return lines;
    }
}
