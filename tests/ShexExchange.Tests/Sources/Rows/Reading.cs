using System.Globalization;
using System.Text;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

/// <summary>
/// All that a feed gave: its rows, with <c>|</c> between cells and <c>∅</c> for NULL, and its warnings.
/// </summary>
internal sealed class Reading : IRowSink
{
    public List<string?[]> Cells { get; } = [];

    public List<long> Positions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How often the feed started again.</summary>
    public int Restarts { get; private set; }

    public string[] Rows => [.. Cells.Select(row => string.Join('|', row.Select(cell => cell ?? "∅")))];

    public Operation Operation => new(Warnings.Add, _ => { }, CancellationToken.None);

    /// <summary>A table from columns such as <c>id INT, name</c>.</summary>
    public static Table TableOf(string columns, string name = "T", string? query = null) => new(
        QualifiedName.Parse(name),
        [
            .. columns.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(column => column.Split(' ', 2))
                .Select((words, i) => new Column(
                    i, words[0], words.Length == 1 ? ColumnType.Text : ColumnType.Find(words[1]), isNullable: true)),
        ])
    { Query = query };

    public static Reading Of(TableFeed feed, string columns)
    {
        var reading = new Reading();
        feed.Read(TableOf(columns).Columns, reading, reading.Operation);
        return reading;
    }

    public static Reading Of(Table table, params ITableSource[] sources) => Of([table], table, sources);

    public static Reading Of(Table[] declared, Table table, params ITableSource[] sources)
    {
        var reading = new Reading();
        using var instance = new RelationalInstance(sources).Open(new RelationalSchema(declared), reading.Operation);
        (instance.Find(table) ?? throw instance.Missing([table])).Read(table.Columns, reading, reading.Operation);
        return reading;
    }

    public static Reading OfFile(string text, string columns, ReadingOptions? options = null) =>
        OfFile(Encoding.UTF8.GetBytes(text), columns, options);

    public static Reading OfFile(byte[] content, string columns, ReadingOptions? options = null, string name = "T.csv")
    {
        using var folder = new ScratchFolder();
        folder.Write(name, content);
        return Of(TableOf(columns), FileSource.At(folder.Path, options ?? ReadingOptions.Default));
    }

    public void Add(RowBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            Positions.Add(batch.Positions[row]);
            Cells.Add(Array.ConvertAll(batch.Columns, cells => cells.IsNull(row) ? null
                : cells.IsInteger ? cells.Values[row].ToString(CultureInfo.InvariantCulture)
                : new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(cells.TextAt(row))));
        }
    }

    public void Clear()
    {
        Restarts++;
        Cells.Clear();
        Positions.Clear();
    }
}
