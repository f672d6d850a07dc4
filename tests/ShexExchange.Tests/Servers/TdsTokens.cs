using System.Globalization;
using System.Numerics;
using System.Text;

namespace ShexExchange.Tests.Servers;

/// <summary>
/// The parts of a reply in SQL Server's protocol (MS-TDS, sections 2.2.5 and 2.2.7). Values are given as text.
/// </summary>
internal static class TdsTokens
{
    /// <summary>SQL_Latin1_General_CP1_CI_AS.</summary>
    private static readonly byte[] Collation = [0x09, 0x04, 0xD0, 0x00, 0x34];
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly DateTime Year1900 = new(1900, 1, 1);

    public static byte[] Done(int status = 0) => [0xFD, .. Number(status, 2), .. new byte[10]];

    public static byte[] Error(int number, string message)
    {
        byte[] text = [.. Number(message.Length, 2), .. Encoding.Unicode.GetBytes(message)];
        return [.. Sized(0xAA, [.. Number(number, 4), 1, 14, .. text, 0, 0, .. Number(1, 4)]), .. Done(2)];
    }

    public static byte[] LoginAccepted(bool byToken) =>
    [
        .. Sized(0xE3, [7, 5, .. Collation, 0]),
        .. Sized(0xAD, [1, 0x74, 0, 0, 4, .. Name("stand-in"), 16, 0, 0, 0]),
        .. byToken ? new byte[] { 0xAE, 2, 0, 0, 0, 0, 0xFF } : [],
        .. Sized(0xE3, [4, .. Name("4096"), .. Name("4096")]),
        .. Done(),
    ];

    public static byte[] TransactionChanged(bool hasBegun) =>
        [.. Sized(0xE3, hasBegun ? [8, 8, .. Number(1, 8), 0] : [10, 0, 8, .. Number(1, 8)]), .. Done()];

    public static byte[] Result(IReadOnlyList<(string Name, string Type)> columns, IEnumerable<string[]> rows) =>
    [
        0x81,
        .. Number(columns.Count, 2),
        .. columns.SelectMany<(string Name, string Type), byte>(
            column => [0, 0, 0, 0, 1, 0, .. TypeInfo(column.Type), .. Name(column.Name)]),
        .. rows.SelectMany(row => row.SelectMany((value, i) => Cell(columns[i].Type, value)).Prepend((byte)0xD1)),
    ];

    private static byte[] TypeInfo(string type) => type.Split('(', ',', ')') switch
    {
        ["tinyint" or "smallint" or "int" or "bigint"] => [0x26, (byte)Encode(type, "0").Length],
        ["bit"] => [0x68, 1],
        ["real" or "float"] => [0x6D, (byte)Encode(type, "0").Length],
        ["money"] => [0x6E, 8],
        ["decimal", var precision, var scale, _] =>
            [0x6A, 17, byte.Parse(precision, Invariant), byte.Parse(scale, Invariant)],
        ["datetime"] => [0x6F, 8],
        ["date"] => [0x28],
        ["time"] => [0x29, 7],
        ["datetime2"] => [0x2A, 7],
        ["datetimeoffset"] => [0x2B, 7],
        ["uniqueidentifier"] => [0x24, 16],
        ["varbinary" or "timestamp", ..] => [0xA5, 0xFF, 0xFF],
        ["varchar" or "char", ..] => [0xA7, 0xFF, 0xFF, .. Collation],
        _ when IsShortText(type) => [0xE7, .. Number(8000, 2), .. Collation],
        ["nvarchar", ..] => [0xE7, 0xFF, 0xFF, .. Collation],
        ["xml"] => [0xF1, 0],
        ["sql_variant"] => [0x62, .. Number(8009, 4)],
        _ => [0xF0, 0xFF, 0xFF, .. Name("test"), .. Name("sys"), .. Name(type), 0, 0],
    };

    /// <summary>
    /// Text and bytes go in chunks, as those of no fixed size do. Any other value has its length in one byte.
    /// </summary>
    private static byte[] Cell(string type, string value) =>
        (TypeInfo(type)[0] >= 0xA5, value is null ? null : Encode(type, value)) switch
        {
            (_, var bytes) when type == "sql_variant" => [.. Number(bytes?.Length ?? 0, 4), .. bytes ?? []],
            (_, var bytes) when IsShortText(type) => [.. Number(bytes?.Length ?? -1, 2), .. bytes ?? []],
            (true, null) => Number(-1, 8),
            (true, []) => new byte[12],
            (true, var bytes) => [.. Number(bytes.Length, 8), .. Number(bytes.Length, 4), .. bytes, .. new byte[4]],
            (false, null) => [0],
            (false, var bytes) => [(byte)bytes.Length, .. bytes],
        };

    /// <summary>
    /// It goes whole, after its length. Our chunks run across packets, and SqlClient now and then fails on a long
    /// result of those.
    /// </summary>
    private static bool IsShortText(string type) => type.Split('(', ')') is ["nvarchar"] or ["nvarchar", not "max", _];

    private static byte[] Encode(string type, string value) => type.Split('(', ',', ')') switch
    {
        ["tinyint" or "bit"] => Number(Scaled(value, 0), 1),
        ["smallint"] => Number(Scaled(value, 0), 2),
        ["int"] => Number(Scaled(value, 0), 4),
        ["bigint"] => Number(Scaled(value, 0), 8),
        ["real"] => BitConverter.GetBytes(float.Parse(value, Invariant)),
        ["float"] => BitConverter.GetBytes(double.Parse(value, Invariant)),
        ["money"] => [.. Number(Scaled(value, 4) >> 32, 4), .. Number(Scaled(value, 4), 4)],
        ["decimal", _, var scale, _] =>
            [(byte)(value[0] == '-' ? 0 : 1), .. Number(Scaled(value.TrimStart('-'), int.Parse(scale, Invariant)), 16)],
        ["datetime"] when DateTime.Parse(value, Invariant) is var moment =>
            [
                .. Number((moment.Date - Year1900).Days, 4),
                .. Number((long)Math.Round(moment.TimeOfDay.TotalSeconds * 300), 4),
            ],
        ["date"] => Number(DateOnly.Parse(value, Invariant).DayNumber, 3),
        ["time"] => Number(TimeOnly.Parse(value, Invariant).Ticks, 5),
        ["datetime2"] => Moment(DateTime.Parse(value, Invariant)),
        ["datetimeoffset"] when DateTimeOffset.Parse(value, Invariant) is var moment =>
            [.. Moment(moment.UtcDateTime), .. Number(moment.TotalOffsetMinutes, 2)],
        ["sql_variant"] when value.Contains(':') => [0x2A, 1, 7, .. Encode("datetime2", value)],
        ["sql_variant"] => [0x28, 0, .. Encode("date", value)],
        ["uniqueidentifier"] => Guid.Parse(value).ToByteArray(),
        ["varbinary" or "timestamp", ..] => Convert.FromHexString(value[2..]),
        ["varchar" or "char", ..] => Encoding.Latin1.GetBytes(value),
        _ => Encoding.Unicode.GetBytes(value),
    };

    private static BigInteger Scaled(string number, int scale) =>
        BigInteger.Parse(
            number.Split('.')[0] + (number.Split('.').ElementAtOrDefault(1) ?? "").PadRight(scale, '0'), Invariant);

    private static byte[] Moment(DateTime moment) =>
        [.. Number(moment.TimeOfDay.Ticks, 5), .. Number(DateOnly.FromDateTime(moment).DayNumber, 3)];

    private static byte[] Number(BigInteger number, int size) =>
        [.. Enumerable.Range(0, size).Select(i => (byte)((number >> (8 * i)) & 0xFF))];

    private static byte[] Name(string name) => [(byte)name.Length, .. Encoding.Unicode.GetBytes(name)];

    private static byte[] Sized(byte token, byte[] content) => [token, .. Number(content.Length, 2), .. content];
}
