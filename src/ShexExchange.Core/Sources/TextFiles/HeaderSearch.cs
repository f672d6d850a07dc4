using System.Text.Unicode;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Finds a file's header and its delimiter, by reading its first records under each delimiter.</summary>
internal sealed class HeaderSearch(TextFile file, IReadOnlyList<Column> columns)
{
    /// <summary>How many lines that are not empty may stand above a header.</summary>
    private const int MostRecords = 50;

    /// <summary>How many lines are looked at, empty ones included, so that a file of only those ends soon.</summary>
    private const int MostLines = 100_000;

    /// <summary>The first limit that a reading met. Under a wrong delimiter, that means nothing.</summary>
    private (ExchangeException Error, long Line)? _excess;

    /// <summary>The record that names the most columns. With no column to go by, it goes by the file's shape.</summary>
    public Header Find(char? delimiter)
    {
        var readings = new List<List<Header>>();
        var likeliestFirst = InputFile.ExtensionOf(file.Path) == ".tsv" ? "\t,;|" : ",;\t|";
        var known = delimiter ?? DeclaredDelimiter();
        if (known == file.Layout.Quote)
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                $"{file.Path} cannot have {Wording.Quote($"{known}")} as its delimiter and as its quote.",
                file.Path);
        }

        foreach (var candidate in (known?.ToString() ?? likeliestFirst).Where(mark => mark != file.Layout.Quote))
        {
            readings.Add([]);
            foreach (var record in Records(candidate))
            {
                if (columns.Count > 1 && record.Names.CountOf(columns) == columns.Count)
                {
                    return record;
                }

                readings[^1].Add(record);
            }
        }

        var best = Best(readings);
        if (_excess is var (error, line) && !Explains(best, line))
        {
            throw error;
        }

        return best ?? throw new ExchangeException(
            ErrorId.MalformedFile,
            $"{file.Path} has no header: it is empty, or its quotes do not pair up. "
                + "A table with no rows still needs its header line.",
            file.Path);
    }

    /// <summary>
    /// Whether a header is believable, though a line was past a limit under another delimiter. A header of too many
    /// cells passes for one long name under any wrong one.
    /// </summary>
    private bool Explains(Header? header, long excessLine) => header is not null && (columns.Count > 0
        ? header.Names.CountOf(columns) > 0
        : header.Width > 1 && header.Line < excessLine);

    private Header? Best(List<List<Header>> readings)
    {
        if (readings.Select(ByShape).MaxBy(choice => choice.Score).Header is not { } byShape)
        {
            return null;
        }

        // A title may be a column's name too, but it stands alone on its line.
        return readings.SelectMany(records => records).Where(record => record.Names.CountOf(columns) > 0)
            .OrderByDescending(record => record.Names.CountOf(columns))
            .ThenBy(record => record.Filled == 1 && byShape.Filled > 1)
            .ThenBy(record => record.Line)
            .ThenBy(record => record.Delimiter != byShape.Delimiter)
            .FirstOrDefault() ?? byShape;
    }

    /// <summary>
    /// The first record that is as wide as most and is no title, and how well the delimiter explains the file.
    /// </summary>
    private static (Header? Header, int Score) ByShape(List<Header> records)
    {
        var widths = records.CountBy(record => record.Width).OrderBy(width => (width.Value, width.Key));
        var (usual, count) = widths.LastOrDefault();
        if (usual == 0)
        {
            return (null, 0);
        }

        // Separators in the values of a single column are no delimiters, as its header has none. A title has none
        // either, but the rows below it agree.
        var first = records.FindIndex(record => record.Width >= usual && (usual == 1 || record.Filled > 1));
        var header = records[Math.Max(first, 0)];
        var isSplit = header.Width > 1 && (first <= 0 || (count > 1 && count >= records.Count - first - 1));
        return isSplit ? (header, (count * 1000) + Math.Min(header.Width, 999)) : (records[0], 1);
    }

    private char? DeclaredDelimiter()
    {
        using var scanner = (file with { Layout = TextLayout.Usual }).Scan('\0');
        return TryNext(scanner) ? Header.DelimiterIn(scanner.Texts()[0]) : null;
    }

    /// <summary>The first records that could be a header.</summary>
    private IEnumerable<Header> Records(char delimiter)
    {
        using var scanner = file.Scan(delimiter);
        var isExact = false;
        for (var (index, found) = (0, 0); found < MostRecords && index < MostLines && TryNext(scanner); index++)
        {
            file.Operation.ThrowIfStopped();
            var cells = scanner.Texts();
            isExact |= index == 0 && cells is [ExactText.Marker];
            if (Array.TrueForAll(cells, string.IsNullOrWhiteSpace)
                || (found == 0 && Header.IsDirective(cells[0] + delimiter)))
            {
                continue;
            }

            if (found++ == 0 && Array.Exists(cells, cell => cell.Contains('\0', StringComparison.Ordinal)))
            {
                throw new ExchangeException(
                    ErrorId.MalformedFile,
                    $"{file.Path} does not begin like text. Save a workbook as CSV first; "
                        + "for UTF-16 with no byte-order mark, give -Encoding.",
                    file.Path);
            }

            // With no header, nothing tells a title from a row, so the first record is the first row.
            if (file.Layout.HeaderRows == 0 ? found == 1 : scanner.Fault is null)
            {
                var names = file.Layout.NamesFrom(
                    cells.Select(cell => isExact && cell is [(char)ExactText.Guard, .. var name] ? name : cell));
                yield return new Header(delimiter, index, scanner.Line, new ColumnNames(names))
                {
                    IsUtf8 = scanner.IsValidUtf8
                        || Enumerable.Range(0, cells.Length).All(cell => Utf8.IsValid(scanner[cell])),
                    IsExact = isExact,
                    IsSpaced = file.Layout.Trim?.Start ?? (file.Layout.HeaderRows > 0 && scanner.IsSpaced),
                };
            }
        }
    }

    private bool TryNext(RecordScanner scanner)
    {
        try
        {
            return scanner.Next();
        }
        catch (ExchangeException error) when (error.Id == ErrorId.LimitExceeded)
        {
            _excess ??= (error, scanner.Line);
            return false;
        }
    }
}
