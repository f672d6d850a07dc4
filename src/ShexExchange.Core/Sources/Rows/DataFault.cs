using ShexExchange.Errors;
using ShexExchange.Sources;

namespace ShexExchange.Relational;

/// <summary>A value or a row that cannot be read, as <c>InvalidValue</c> and <c>MalformedFile</c> list them.</summary>
public sealed class DataFault
{
    private readonly RowPlace _place;

    internal DataFault(RowPlace place, string? column, string? value, string reason) =>
        (_place, Column, Value, Reason) = (place, column, value, reason);

    /// <summary>The file or table.</summary>
    public string Source => _place.Source;

    /// <summary>The line of a text file, or the number of any other row, in the order in which it was read.</summary>
    public long Row => _place.Position;

    /// <summary>The key of a database's row, from column name to value. Null for any other row.</summary>
    public IReadOnlyDictionary<string, string?>? Key => _place.Key;

    /// <summary>Null where the whole row is at fault.</summary>
    public string? Column { get; }

    public string? Value { get; }

    public string Reason { get; }

    public override string ToString() => Wording.Printable(
        Column is null ? $"{_place}: {Reason}" : $"{_place}, column {Column}: {Wording.Quote(Value ?? "")} {Reason}");
}
