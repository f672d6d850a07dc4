namespace ShexExchange.Relational;

/// <summary>What a column's values are. Each kind has one canonical text for each value.</summary>
internal enum ValueKind
{
    Text,

    /// <summary>Of 64 bits, whatever the declared width, since that is what SQLite's are.</summary>
    Integer,
    Decimal,
    Double,
    Boolean,
    Date,

    /// <summary>With or without an offset.</summary>
    Time,

    /// <summary>Never with an offset.</summary>
    DateTime,

    /// <summary>Always with an offset, or <c>Z</c>.</summary>
    DateTimeOffset,
    Binary,
    Uuid,
}
