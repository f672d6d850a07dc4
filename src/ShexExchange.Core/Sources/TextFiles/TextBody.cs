using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// Tells a file's rows from what else may stand around them: titles, empty lines, and what <c>sqlcmd</c> adds.
/// </summary>
/// <param name="places">The cell that holds each needed column.</param>
internal sealed partial class TextBody(TableFeed feed, TextFile file, Header header, int[] places)
{
    private readonly int _width = header.Width;
    private readonly List<DataFault> _faults = [];
    private readonly List<string> _warnings = [];
    private long _faultCount;
    private long _rowCount;

    /// <summary>A line such as "(3 rows affected)", held back until it proves to be the last.</summary>
    private (string Text, long Line)? _footer;

    private Underline? _underline;

    public long LineNotInUtf8 { get; private set; }

    private bool IsPadded => _underline is { IsPadded: true };

    /// <summary>Reads every row. It gives up, with false, on a needed cell that is not UTF-8.</summary>
    public bool Read(SpelledColumn[] columns, RowWriter writer)
    {
        (_rowCount, _footer) = (0, null);
        _warnings.Clear();
        using var scanner = file.Scan(header.Delimiter);
        PassHeader(scanner);
        var hasRecord = scanner.Next();
        _underline = hasRecord && file.Layout.HeaderRows > 0 ? Underline.At(scanner, header) : null;
        hasRecord = _underline is null ? hasRecord : scanner.Next();
        while (hasRecord
            && (IsPadded || header.IsExact || _footer is not null || AddUsualRows(scanner, columns, writer)))
        {
            if (!TryAddRecord(scanner, columns, writer))
            {
                LineNotInUtf8 = scanner.Line;
                return false;
            }

            hasRecord = scanner.Next();
        }

        CheckEnd();
        return true;
    }

    public void Warn() => _warnings.ForEach(file.Operation.Warn);

    /// <summary>
    /// Reads on until a record needs a closer look, and returns false at the file's end. Nearly all the time goes here,
    /// so it is compiled on first use: precompiled code cannot inline the framework's span methods.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddUsualRows(RecordScanner scanner, SpelledColumn[] columns, RowWriter writer)
    {
        while (scanner.Count == _width
            && scanner.IsValidUtf8
            && scanner.Fault is null
            && scanner[0] is [> (byte)'(', ..])
        {
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i].Add(scanner[places[i]]);
            }

            EndRow(writer, scanner.Line);
            if (!scanner.Next())
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAddRecord(RecordScanner scanner, SpelledColumn[] columns, RowWriter writer)
    {
        if (IsEmpty(scanner))
        {
            return true;
        }

        ReleaseFooter(columns, writer);
        if (scanner is { Count: 1, HasQuotes: false }
            && scanner[0] is [(byte)'(', ..]
            && FooterPattern().IsMatch(scanner.Texts()[0]))
        {
            _footer = (scanner.Texts()[0], scanner.Line);
            return true;
        }

        if (scanner.Fault is not null || scanner.Count != _width)
        {
            Refuse(scanner.Line, scanner.Count, scanner.Fault);
            return true;
        }

        for (var i = 0; i < columns.Length; i++)
        {
            var cell = IsPadded ? scanner[places[i]].TrimEnd((byte)' ') : scanner[places[i]];
            if (!scanner.IsValidUtf8 && !Utf8.IsValid(cell))
            {
                return false;
            }

            AddCell(i, cell, columns[i], writer);
        }

        EndRow(writer, scanner.Line);
        return true;
    }

    private void AddCell(int place, ReadOnlySpan<byte> cell, SpelledColumn column, RowWriter writer)
    {
        if (header.IsExact && cell is [ExactText.Guard, .. var text])
        {
            writer.AddText(place, text);
        }
        else
        {
            column.Add(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRow(RowWriter writer, long line)
    {
        _rowCount++;
        writer.EndRow(line);
    }

    private void PassHeader(RecordScanner scanner)
    {
        for (var index = 0; index < header.Index && scanner.Next(); index++)
        {
            if (_warnings.Count == 0 && _width > 1 && scanner.Count == _width
                && scanner.Texts().Count(cell => cell.Length > 0) >= Math.Max(2, header.Filled))
            {
                _warnings.Add(
                    $"{file.Path}: line {scanner.Line} looks like a row, "
                    + $"but stands above the header on line {header.Line}, so it was not read.");
            }
        }

        var headerRows = file.Layout.HeaderRows;
        while (headerRows > 0 && scanner.Next())
        {
            headerRows--;
        }

        scanner.SkipsSpaces = header.IsSpaced;
    }

    /// <summary>
    /// An empty line, a row of only separators, or the end-of-file character of old Windows programs.
    /// </summary>
    private bool IsEmpty(RecordScanner scanner)
    {
        if (scanner.Count == 1 && !scanner.HasQuotes)
        {
            return scanner[0] is [] or [0x1A] || (_width > 1 && CanonicalValue.Trim(scanner[0]).IsEmpty);
        }

        var cell = 0;
        while (cell < scanner.Count && scanner[cell].IsEmpty)
        {
            cell++;
        }

        return cell == scanner.Count && !scanner.HasQuotes;
    }

    /// <summary>More follows, so what looked like a footer was a row.</summary>
    private void ReleaseFooter(SpelledColumn[] columns, RowWriter writer)
    {
        if (_footer is var (text, line) && _width == 1)
        {
            Array.ForEach(columns, column => column.Add(text, emptyIsNull: true));
            EndRow(writer, line);
        }
        else if (_footer is { } footer)
        {
            Refuse(footer.Line, count: 1);
        }

        _footer = null;
    }

    private string WrongWidth(int count)
    {
        var fault = $"the row has {Wording.Count(count, "cell")}, but the header on line {header.Line} has {_width}.";
        return count > _width
            ? $"{fault} A value that holds {Wording.Quote(header.Delimiter.ToString())} must be in quotes."
            : fault;
    }

    private void Refuse(long line, int count, string? fault = null)
    {
        if (_faultCount++ < Wording.MostListed)
        {
            _faults.Add(new DataFault(RowPlace.At(feed, line), null, null, fault ?? WrongWidth(count)));
        }
    }

    private void CheckEnd()
    {
        if (_faultCount > 0)
        {
            throw ExchangeException.Listing(
                ErrorId.MalformedFile,
                $"{file.Path} has {Wording.Count(_faultCount, "malformed row")}.",
                _faults,
                _faultCount);
        }

        var isCounted = _footer is { } footer
            && FooterPattern().Match(footer.Text).Groups[1].Value == _rowCount.ToString(CultureInfo.InvariantCulture);
        if (_underline is { MayBeRow: true } && !isCounted)
        {
            _warnings.Add($"{file.Path}: line {_underline.Line} holds only dashes, and was taken for a rule under the "
                + "header. If it is a row, put a cell in quotes.");
        }

        if (_footer is var (text, line) && !isCounted)
        {
            _warnings.Add(
                $"{file.Path}: line {line} says {text.Trim()}, but the file has {Wording.Count(_rowCount, "row")}.");
        }
    }

    [GeneratedRegex(@"^\(([0-9]+) (?:rows?|row\(s\))(?: affected)?\) *\z")]
    private static partial Regex FooterPattern();
}
