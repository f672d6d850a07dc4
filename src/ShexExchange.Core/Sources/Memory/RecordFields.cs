using System.Data;
using System.Data.Common;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// Fetches the rows of a caller's data reader. A field's .NET type often says less than its type's name in the
/// database, so both are asked, and a column comes out as it would from a connection.
/// </summary>
internal sealed class RecordFields
{
    private readonly Dictionary<(Type Type, string Name), ValueKind?> _kinds = [];

    public static object?[] ValuesOf(IDataRecord record, RowShape shape)
    {
        var values = new object?[record.FieldCount];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (Fetch(record, i), shape.Kinds![i]) switch
            {
                (DateTime { TimeOfDay.Ticks: 0 } day, ValueKind.Date) => DateOnly.FromDateTime(day),
                (DateTime moment, null) when record is DbDataReader reader => VariantValue.Of(reader, i, moment),
                var (value, _) => value,
            };
        }

        return values;
    }

    public RowShape ShapeOf(IDataRecord record)
    {
        var places = Enumerable.Range(0, record.FieldCount).ToArray();
        return new RowShape(Array.ConvertAll(places, record.GetName), Array.ConvertAll(places, i => KindOf(record, i)));
    }

    /// <summary>Whether a driver failed on one value, and not on the connection.</summary>
    private static bool IsAboutOneField(Exception error) =>
        error is InvalidCastException or OverflowException or NotSupportedException or NotImplementedException
            or ArgumentException or FormatException or FileNotFoundException;

    private static object? Fetch(IDataRecord record, int field)
    {
        try
        {
            return record.GetValue(field);
        }
        catch (OverflowException) when (record is DbDataReader reader)
        {
            // SQL Server's decimals can be wider than System.Decimal.
            return UnreadableValue.Catch(() => reader.GetProviderSpecificValue(field));
        }
        catch (Exception error) when (IsAboutOneField(error))
        {
            return new UnreadableValue(error.Message);
        }
    }

    private static ValueKind? KindOf((Type Type, string Name) field) =>
        (ColumnKinds.Of(field.Type), ColumnType.Find(field.Name)?.Kind) switch
        {
            (ValueKind.DateTime, ValueKind.Date) => ValueKind.Date,

            // An interval comes as a TimeSpan, as a time of day does.
            (ValueKind.Time, ValueKind.Text) => ValueKind.Text,

            // SQLite keeps dates and times as text.
            (ValueKind.Text, (ValueKind.Date or ValueKind.Time or ValueKind.DateTime) and var named) => named,
            var (own, _) => own,
        };

    private ValueKind? KindOf(IDataRecord record, int field)
    {
        Type? type = null;
        try
        {
            type = record.GetFieldType(field);
            return _kinds.GetOrAdd((type ?? typeof(object), record.GetDataTypeName(field) ?? ""), KindOf);
        }
        catch (Exception error) when (IsAboutOneField(error))
        {
            return ColumnKinds.Of(type ?? typeof(object));
        }
    }
}
