using System.Data.Common;

namespace ShexExchange.Sources;

internal static class VariantValue
{
    /// <summary>
    /// The value of a <c>sql_variant</c>, with a <c>date</c> as a date. SqlClient gives that and a <c>datetime2</c>
    /// alike as a <see cref="DateTime"/>, but refuses the second as a <see cref="DateOnly"/>.
    /// </summary>
    /// <param name="value">What the reader gave for this column of its current row.</param>
    public static object Of(DbDataReader reader, int column, object value)
    {
        try
        {
            return value is DateTime { TimeOfDay.Ticks: 0 } ? reader.GetFieldValue<DateOnly>(column) : value;
        }
        catch (Exception error) when (error is InvalidCastException or InvalidOperationException)
        {
            return value;
        }
    }
}
