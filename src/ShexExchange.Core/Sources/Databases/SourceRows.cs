using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// Takes rows from a driver. It knows both a column's type in the database and the one that the setting declares, so a
/// date that lands in a text column is spelled as a date, however the driver hands it over.
/// </summary>
internal sealed class SourceRows(IReadOnlyList<SourceColumn> columns, IReadOnlyList<Column> declared, RowWriter writer)
{
    private readonly ValueKind[] _ownKinds = [.. columns.Select((column, i) => OwnKind(column, declared[i]))];
    private readonly ByteBuffer _spelling = new();
    private long _count;

    public IReadOnlyList<SourceColumn> Columns => columns;

    public RowWriter Writer => writer;

    public void AddText(int column, ReadOnlySpan<byte> text) => writer.AddText(column, text, _ownKinds[column]);

    /// <summary>
    /// SQLite lets any value into any column, so one that is not of its column's kind goes by its own type.
    /// </summary>
    public void AddValue(int column, object value)
    {
        _spelling.Clear();
        var kind = _ownKinds[column];
        var changesKind = kind is not (ValueKind.Text or ValueKind.Binary) && kind != declared[column].Kind;
        if (changesKind && !TypedValue.IsNull(value) && TypedValue.TrySpell(value, kind, _spelling))
        {
            AddText(column, _spelling.Span);
        }
        else
        {
            writer.AddValue(column, value);
        }
    }

    public void EndRow() => writer.EndRow(++_count);

    /// <summary>A boolean that is read as a number comes as 1 or 0, which must not become a word on the way.</summary>
    private static ValueKind OwnKind(SourceColumn column, Column declared) =>
        column.Type.Kind == ValueKind.Boolean && declared.Kind is ValueKind.Integer or ValueKind.Decimal
            ? ValueKind.Text
            : column.Type.Kind;
}
