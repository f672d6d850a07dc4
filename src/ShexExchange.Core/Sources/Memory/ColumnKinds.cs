using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>Finds the type of a column of rows in memory, for a mapping that declares none.</summary>
internal static class ColumnKinds
{
    /// <summary>The kind of column that holds values of a .NET type. Null if it could be any.</summary>
    public static ValueKind? Of(Type type) => Type.GetTypeCode(type) switch
    {
        _ when type == typeof(object) => null,
        _ when type.IsEnum => ValueKind.Text,
        TypeCode.Boolean => ValueKind.Boolean,
        >= TypeCode.SByte and <= TypeCode.Int64 => ValueKind.Integer,
        TypeCode.UInt64 or TypeCode.Decimal => ValueKind.Decimal,
        TypeCode.Single or TypeCode.Double => ValueKind.Double,
        TypeCode.DateTime => ValueKind.DateTime,
        _ when type == typeof(DateTimeOffset) => ValueKind.DateTimeOffset,
        _ when type == typeof(DateOnly) => ValueKind.Date,
        _ when type == typeof(TimeOnly) || type == typeof(TimeSpan) => ValueKind.Time,
        _ when type == typeof(byte[]) => ValueKind.Binary,
        _ when type == typeof(Guid) => ValueKind.Uuid,
        _ => ValueKind.Text,
    };

    /// <summary>A column has a type only if all its values agree on one.</summary>
    /// <param name="parts">The column's place in each group of rows that has it.</param>
    public static ColumnType TypeOf(IEnumerable<(RowGroup Group, int Place)> parts)
    {
        var (kinds, zones) = (new HashSet<ValueKind>(), new HashSet<DateTimeKind>());
        foreach (var (group, place) in parts)
        {
            Survey(group, place, kinds, zones);
        }

        // A column with an offset keeps the Z of UTC, and can hold a local time as the same instant.
        var areInstants = zones.Contains(DateTimeKind.Utc) && !zones.Contains(DateTimeKind.Unspecified);
        if (areInstants && kinds.Remove(ValueKind.DateTime))
        {
            kinds.Add(ValueKind.DateTimeOffset);
        }

        // A date is a date and time at midnight.
        if (kinds.Contains(ValueKind.DateTime))
        {
            kinds.Remove(ValueKind.Date);
        }

        return TypeOf(kinds.Count == 1 ? kinds.Single() : ValueKind.Text);
    }

    /// <summary>A stated kind is taken as it is, but for times: .NET has one type for several of SQL's.</summary>
    private static void Survey(RowGroup group, int place, HashSet<ValueKind> kinds, HashSet<DateTimeKind> zones)
    {
        var stated = group.Shape.Kinds?[place];
        var goesByValues = stated is null or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset;
        var hasValue = false;
        foreach (var (values, _) in goesByValues ? group.Rows : [])
        {
            if (values[place] is { } value && !TypedValue.IsNull(value))
            {
                hasValue = true;
                kinds.Add(KindOf(value, stated));
                if (value is DateTime moment)
                {
                    zones.Add(moment.Kind);
                }
            }
        }

        if (!hasValue && stated is { } kind)
        {
            kinds.Add(kind);
        }
    }

    private static ValueKind KindOf(object value, ValueKind? stated) => value switch
    {
        string or UnreadableValue => stated ?? ValueKind.Text,
        DateTimeOffset moment when TypedValue.IsTimeOfDay(moment) => ValueKind.Time,
        _ when TypedValue.HasOnlyItsOwnText(value) => ValueKind.Text,
        _ => Of(value.GetType()) ?? ValueKind.Text,
    };

    private static ColumnType TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => ColumnType.Text,
        ValueKind.Integer => new("BIGINT", kind),
        ValueKind.Decimal => new("DECIMAL", kind),
        ValueKind.Double => new("FLOAT", kind),
        ValueKind.Boolean => new("BOOLEAN", kind),
        ValueKind.Date => new("DATE", kind),
        ValueKind.Time => new("TIME", kind),
        ValueKind.DateTime => new("DATETIME2", kind),
        ValueKind.DateTimeOffset => new("DATETIMEOFFSET", kind),
        ValueKind.Binary => new("VARBINARY", kind),
        ValueKind.Uuid => new("UUID", kind),
    };
}
