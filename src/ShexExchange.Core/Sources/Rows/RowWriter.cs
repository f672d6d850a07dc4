using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>
/// Turns a feed's values into batches for a sink. Give each column one cell, call <see cref="EndRow"/>, and after the
/// last row <see cref="Complete"/>. A column is named by its place in the list that the writer was given.
/// </summary>
internal sealed class RowWriter
{
    public const int LongestCell = 64 << 20;

    public static readonly Limit CellLength = new(LongestCell, "bytes in one cell");

    private readonly TableFeed _feed;
    private readonly IReadOnlyList<Column> _columns;
    private readonly IRowSink _sink;
    private readonly Operation _operation;
    private readonly RowBatch _batch;
    private readonly CellVector[] _cells;
    private readonly ValueKind[] _kinds;
    private readonly ByteBuffer _spelling = new();
    private readonly List<DataFault> _faults = [];
    private readonly ValueWarnings _warnings = new();

    /// <summary>The faults of the current row, whose position is not yet known.</summary>
    private readonly List<(Column Column, string Value, string Reason)> _rowFaults = [];
    private long _faultCount;
    private bool _isWithheld;

    public RowWriter(TableFeed feed, IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        (_feed, _columns, _sink, _operation, _batch) = (feed, columns, sink, operation, RowBatch.Of(columns));
        (_cells, _kinds) = (_batch.Columns, new ValueKind[columns.Count]);
        for (var i = 0; i < columns.Count; i++)
        {
            _kinds[i] = columns[i].Kind;
        }
    }

    /// <summary>Those of the columns by which a fault names its row. With none, it gives the row's position.</summary>
    public IReadOnlyList<Column> NamingKey { get; init; } = [];

    /// <summary>A column's cells, for a feed that knows a value to be canonical already.</summary>
    public CellVector CellsOf(int column) => _cells[column];

    public void AddNull(int column) => _cells[column].AddNull();

    public void AddInteger(int column, long value)
    {
        if (_cells[column].IsInteger)
        {
            _cells[column].AddInteger(value);
        }
        else
        {
            AddValue(column, value);
        }
    }

    /// <summary>Adds UTF-8 text in plain notation. An empty text is a value.</summary>
    public void AddText(int column, ReadOnlySpan<byte> text)
    {
        if (!TryAddText(column, text))
        {
            Reject(column, Encoding.UTF8.GetString(text));
        }
    }

    /// <summary>
    /// Adds the text of a value that has a kind in its source. It goes by way of that kind's canonical text, as a typed
    /// value does.
    /// </summary>
    public void AddText(int column, ReadOnlySpan<byte> text, ValueKind ownKind)
    {
        _spelling.Clear();
        if (ownKind == _kinds[column] || ownKind == ValueKind.Text)
        {
            AddText(column, text);
        }
        else if (_kinds[column] != ValueKind.Text
            && (ownKind == ValueKind.Binary || _kinds[column] == ValueKind.Binary))
        {
            // Hexadecimal digits would pass for a number, and a number for bytes.
            Reject(column, Encoding.UTF8.GetString(text), Misfit.ExplainType(ownKind.ToString(), _columns[column]));
        }
        else if (ownKind == ValueKind.Double
            && _kinds[column] is ValueKind.Integer or ValueKind.Decimal or ValueKind.Text
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            AddValue(column, number);
        }
        else
        {
            var isRespelled = _kinds[column] != ValueKind.Boolean && CanonicalValue.TryAppend(text, ownKind, _spelling);
            AddText(column, isRespelled ? _spelling.Span : text);
        }
    }

    /// <summary>
    /// Adds a .NET value of any type: a string is text in plain notation, and null and <see cref="DBNull"/> are NULL.
    /// </summary>
    public void AddValue(int column, object? value)
    {
        var cells = _cells[column];
        CheckLength(column, value switch { string text => text.Length, byte[] bytes => 2L * bytes.Length, _ => 0 });
        if (cells.IsInteger && value is int or long)
        {
            cells.AddInteger(value is int number ? number : (long)value);
        }
        else if (TypedValue.IsNull(value))
        {
            cells.AddNull();
        }
        else if (Misfit.ExplainLoss(value!, _columns[column]) is { } loss)
        {
            Reject(column, TypedValue.Show(value!), loss);
        }
        else
        {
            AddSpelling(column, value!);
        }
    }

    /// <summary>Adds what a caller's driver made of a database's value.</summary>
    public void AddFromDriver(int column, object value)
    {
        if (_kinds[column] == ValueKind.Text && TypedValue.HasOnlyItsOwnText(value))
        {
            _warnings.Note(Surprise.DriverText, _columns[column], value);
        }

        AddValue(column, value);
    }

    /// <summary>Adds the text if it fits the column, and otherwise nothing.</summary>
    public bool TryAddText(int column, ReadOnlySpan<byte> text)
    {
        var cells = _cells[column];
        CheckLength(column, text.Length);
        if (cells.IsInteger && CanonicalNumber.TryParseInteger(text, out var number))
        {
            cells.AddInteger(number);
            return true;
        }

        if (!cells.IsInteger && CanonicalValue.TryAppend(text, _kinds[column], cells.Text))
        {
            cells.EndText();
            return true;
        }

        return false;
    }

    /// <summary>
    /// Gives the column a value that does not fit it. Unless the sink takes such values, reading goes on only so that
    /// one error can list them all.
    /// </summary>
    /// <param name="reason">
    /// What follows the value in the message. By default, that it does not fit the type, and why.
    /// </param>
    public void Reject(int column, string value, string? reason = null)
    {
        if (_sink.TakesInvalidCells)
        {
            _batch.AddInvalid(column, value, reason ?? Misfit.Explain(value, _columns[column]));
            return;
        }

        _faultCount++;
        if (_faults.Count < Wording.MostListed)
        {
            _rowFaults.Add((_columns[column], value, reason ?? Misfit.Explain(value, _columns[column])));
        }

        Withhold(column);
    }

    /// <summary>
    /// Gives the column no value yet. The sink gets no more rows, since they will be read again or not at all.
    /// </summary>
    public void Withhold(int column)
    {
        _isWithheld = true;
        _cells[column].AddNull();
    }

    /// <param name="position">What <see cref="TableFeed.Locate"/> takes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow(long position)
    {
        _batch.EndRow(position);
        if (_isWithheld && _rowFaults.Count > 0)
        {
            PlaceFaults(position);
        }

        // Looking for long cells means a pass over the columns, which is too dear for every row.
        if (_batch.Count % 8 == 0 && _batch.IsFull)
        {
            Flush();
        }
    }

    /// <summary>Hands on the last rows, or ends in <c>InvalidValue</c> if any value did not fit.</summary>
    public void Complete()
    {
        Flush();
        if (_faultCount > 0)
        {
            var values = Wording.Count(_faultCount, "value");
            var headline = $"{Wording.Printable(_feed.Origin)} has {values} that cannot be read as the declared type.";
            throw ExchangeException.Listing(ErrorId.InvalidValue, headline, _faults, _faultCount).AsOmissible();
        }

        _warnings.Warn(_feed, _operation);
    }

    private void AddSpelling(int column, object value)
    {
        var (declared, kind) = (_columns[column], _kinds[column]);
        if (value is DateTime { Kind: DateTimeKind.Utc } instant && declared.ColumnType.IsImplied)
        {
            value = new DateTimeOffset(instant);
        }
        else if (value is DateTime { Kind: not DateTimeKind.Unspecified } && kind != ValueKind.DateTimeOffset)
        {
            _warnings.Note(Surprise.DroppedZone, declared, value);
        }
        else if (kind == ValueKind.Text && FloatingPoint.Of(value) is { IsWhole: true })
        {
            _warnings.Note(Surprise.WholeDouble, declared, value);
        }

        _spelling.Clear();
        if (!TypedValue.TrySpell(value, kind, _spelling) || !TryAddText(column, _spelling.Span))
        {
            Reject(column, TypedValue.Show(value), Misfit.ExplainValue(value, declared));
        }
    }

    private void CheckLength(int column, long length)
    {
        if (length > CellLength.Most)
        {
            throw CellLength.Exceeded(Wording.Printable($"{_feed.Origin}, column {_columns[column].Name}"));
        }
    }

    private void PlaceFaults(long position)
    {
        var place = RowPlace.At(_feed, position, NamingKey, [.. NamingKey.Select(LastValueOf)]);
        foreach (var (column, value, reason) in _rowFaults)
        {
            _faults.Add(new DataFault(place, column.Name, value, reason));
        }

        _rowFaults.Clear();
    }

    /// <summary>What the row that just ended has in this column, whether or not it fits.</summary>
    private string? LastValueOf(Column column)
    {
        var (cells, row) = (_cells[_columns.Index().First(each => each.Item == column).Index], _batch.Count - 1);
        return cells.Show(row)
            ?? _rowFaults.Where(fault => fault.Column == column).Select(fault => fault.Value).FirstOrDefault();
    }

    private void Flush()
    {
        _operation.ThrowIfStopped();
        if (!_isWithheld && _batch.Count > 0)
        {
            _sink.Add(_batch);
        }

        _batch.Clear();
    }
}
