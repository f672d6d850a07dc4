using System.Buffers;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>Writes a table as a CSV file that reads back as the same rows, with no option.</summary>
internal sealed class CsvSink(Table table, Stream output) : TableSink(table, output)
{
    private static readonly SearchValues<byte> Separators = SearchValues.Create(",;|\t\"\r\n"u8);

    private bool _needsGuards;
    private bool _writesGuards;

    /// <summary>Writes an ordinary file or, if some cell proves to need it, one of <see cref="ExactText"/>.</summary>
    public static void Write(Table table, TableFeed feed, Stream output, Operation operation)
    {
        var sink = new CsvSink(table, output);
        sink.Write(feed, operation);
        if (sink._needsGuards)
        {
            sink._writesGuards = true;
            sink.Write(feed, operation.WithoutWarnings());
            operation.Warn(Wording.Printable(
                $"Table {table.Name} holds an empty string, or text that a spreadsheet would run as a formula. "
                + "Such cells were given an apostrophe in front, which this module takes off again, "
                + "and other programs do not."));
        }
    }

    protected override void AppendHead()
    {
        Text.Append(_writesGuards ? ExactText.Marker + "\n" : "");
        foreach (var column in Table.Columns)
        {
            Text.Append(column.Index == 0 ? [] : ","u8);
            AppendText(
                Encoding.UTF8.GetBytes(column.Name),
                looksLikeDirective: column.Index == 0 && Header.IsDirective(column.Name + ","));
        }

        Text.Append((byte)'\n');
    }

    protected override void AppendRows(RowBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            var start = Text.Length;
            foreach (var column in Table.Columns)
            {
                Text.Append(column.Index == 0 ? [] : ","u8);
                AppendCell(batch.Columns[column.Index], row, column.Kind);
            }

            // A line of only separators is no row.
            Text.Append(Text.Length - start < Table.Columns.Count ? "\"\"\n"u8 : "\n"u8);
        }
    }

    private void AppendCell(CellVector cells, int row, ValueKind kind)
    {
        if (cells.IsNull(row))
        {
            return;
        }

        if (kind == ValueKind.Text)
        {
            AppendText(cells.TextAt(row));
        }
        else
        {
            Text.Append(kind == ValueKind.Binary ? "0x"u8 : []);
            Text.Append(TextOf(cells, row));
        }
    }

    private void AppendText(ReadOnlySpan<byte> text, bool looksLikeDirective = false)
    {
        var needsGuard = looksLikeDirective || ExactText.NeedsGuard(text);
        _needsGuards |= needsGuard;

        // Quotes also keep a cell from looking like a comment, a byte-order mark, or a line that sqlcmd adds.
        var isQuoted = text.ContainsAny(Separators)
            || text is [<= (byte)'(' or 0xEF, ..] or [(byte)'-'] or [(byte)'-', (byte)'-', ..] or [.., (byte)' '];
        Text.Append(isQuoted ? "\""u8 : []);
        Text.Append(_writesGuards && (needsGuard || text[0] == ExactText.Guard) ? [ExactText.Guard] : []);
        for (; text.IndexOf((byte)'"') is >= 0 and var quote; text = text[(quote + 1)..])
        {
            Text.Append(text[..quote]);
            Text.Append("\"\""u8);
        }

        Text.Append(text);
        Text.Append(isQuoted ? "\""u8 : []);
    }
}
