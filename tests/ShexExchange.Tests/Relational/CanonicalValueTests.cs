using System.Data.SqlTypes;
using System.Globalization;
using System.Numerics;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

[Collection(nameof(Regions))]
public class CanonicalValueTests
{
    private const string Digits38 = "12345678901234567890123456789012345678";

    private static readonly DateTime Morning = new(2031, 5, 6, 7, 8, 9, 500, DateTimeKind.Unspecified);

    [Theory]
    [InlineData("NVARCHAR(9)", "00471|NA|1e5| a |", "00471|NA|1e5| a |")]
    [InlineData(
        "BIGINT",
        "007|9007199254740993|+7| 7 |7.0|-0|1e3|-9223372036854775808",
        "7|9007199254740993|7|7|7|0|1000|-9223372036854775808")]
    [InlineData(
        "DECIMAL", $"5.250000|42.0|{Digits38}|123456.500000000000000000000000000000", $"5.25|42|{Digits38}|123456.5")]
    [InlineData(
        "MONEY", ".5|-.050|5.|-0.00|0.00|00.10|1200|1E-05|1.25e1|1.5E+1", "0.5|-0.05|5|0|0|0.1|1200|0.00001|12.5|15")]
    [InlineData(
        "FLOAT",
        "12.075|300|0|-0|0.001|1E+20|0.10000000000000001|4.9e-324",
        "1.2075E1|3.0E2|0.0E0|-0.0E0|1.0E-3|1.0E20|1.0E-1|5.0E-324")]
    [InlineData("FLOAT", "NaN|Infinity|-inf|∞", "NaN|INF|-INF|INF")]
    [InlineData("BIT", "1|True|t|yes|0|FALSE|f|No", "true|true|true|true|false|false|false|false")]
    [InlineData(
        "DATE",
        "2031-05-06|2031-05-06 00:00:00.000|0001-01-01|9999-12-31",
        "2031-05-06|2031-05-06|0001-01-01|9999-12-31")]
    [InlineData(
        "TIME", "7:08|07:08:09.1200|07:08:09+00|07:08:09-0330", "07:08:00|07:08:09.12|07:08:09Z|07:08:09-03:30")]
    [InlineData(
        "DATETIME2",
        "2031-05-06 07:08:09.500|2031-05-06|2031-05-06T07:08",
        "2031-05-06T07:08:09.5|2031-05-06T00:00:00|2031-05-06T07:08:00")]
    [InlineData(
        "TIMESTAMPTZ",
        "2031-05-06 07:00:00.1234567 +05:30|2031-05-06 07:00:00+00",
        "2031-05-06T07:00:00.1234567+05:30|2031-05-06T07:00:00Z")]
    [InlineData("VARBINARY", @"0x00ff1a|\x00ff1a|00ff1a|0x", "00FF1A|00FF1A|00FF1A|")]
    [InlineData("UUID", "{6F9619FF-8B86-D011-B42D-00C04FC964FF}", "6f9619ff-8b86-d011-b42d-00c04fc964ff")]
    [InlineData("HIERARCHYID", "/1/2/", "/1/2/")]
    public void Text_becomes_canonical(string type, string values, string expected) => Regions.Each(() =>
    {
        var kind = ColumnType.Find(type).Kind;
        Assert.Equal(expected.Split('|'), values.Split('|').Select(value => CanonicalValue.Of(value, kind)));
        Assert.All(expected.Split('|'), canonical => Assert.Equal(canonical, CanonicalValue.Of(canonical, kind)));
    });

    [Theory]
    [InlineData("INT", "2.5|twelve||-|.|1 2|9223372036854775808|99999999999999999999|1.23457E+11|0x10|٣")]
    [InlineData("DECIMAL", "NaN|Infinity|1e|1e999999999|1.2.3|1,5|1.23457E+11|1.2345678901234568E18")]
    [InlineData("FLOAT", "1e309|1e-330|-NaN|e5")]
    [InlineData("BIT", "2|truely|")]
    [InlineData("DATE", "2031-02-29|0000-01-01|10000-01-01|2031-05-06 00:00:01|2031-05-06 BC|2031-13-01")]
    [InlineData("TIME", "24:00:01|07:60|07:08:60|07:08:09.|07:08:09+15:00")]
    [InlineData("TIMESTAMP", "infinity|-infinity|2031-05-06 07:00:00Z|2031-05-06T")]
    [InlineData("TIMESTAMPTZ", "2031-05-06 07:00:00|2031-05-06|1800-01-01 00:00:00+00:53:28")]
    [InlineData("BLOB", "0x0|0xZZ|é0")]
    [InlineData("UUID", "6F9619FF|+F9619FF-8B86-D011-B42D-00C04FC964FF")]
    public void What_does_not_fit_is_refused(string type, string values) =>
        Regions.Each(() =>
            Assert.All(values.Split('|'), value => Assert.Null(CanonicalValue.Of(value, ColumnType.Find(type).Kind))));

    [Fact]
    public void Typed_values_take_the_declared_type() => Regions.Each(() => Assert.All(
        new (object Value, string Type, string Expected)[]
        {
            (1.75m, "TEXT", "1.75"),
            (1.7500m, "TEXT", "1.75"),
            (1.75, "TEXT", "1.75E0"),
            (true, "TEXT", "true"),
            (-5, "TEXT", "-5"),
            (Morning, "TEXT", "2031-05-06T07:08:09.5"),
            (new byte[] { 0, 255 }, "TEXT", "00FF"),
            (DayOfWeek.Friday, "TEXT", "Friday"),
            (new Uri("http://EX.org:80/%41"), "TEXT", "http://EX.org:80/%41"),
            ('i', "TEXT", "i"),
            (new SqlString("x"), "TEXT", "x"),
            (9007199254740993L, "BIGINT", "9007199254740993"),
            (7.0, "INT", "7"),
            (7.00m, "INT", "7"),
            ((byte)7, "INT", "7"),
            (true, "INT", "1"),
            (SqlDecimal.Parse(Digits38), "DECIMAL", Digits38),
            (BigInteger.Parse(Digits38, CultureInfo.InvariantCulture), "DECIMAL", Digits38),
            (SqlDecimal.ConvertToPrecScale(SqlDecimal.Parse("123456.5"), 38, 30), "DECIMAL", "123456.5"),
            (0.1, "DECIMAL", "0.1"),
            (1e20, "DECIMAL", "100000000000000000000"), (new SqlMoney(5.25m), "MONEY", "5.25"),
            (decimal.MinValue, "DECIMAL", "-79228162514264337593543950335"),
            (70.22f, "REAL", "7.022E1"),
            (300, "FLOAT", "3.0E2"),
            (double.NegativeInfinity, "FLOAT", "-INF"),
            (1, "BIT", "true"),
            (0.0, "BIT", "false"),
            (Morning.Date, "DATE", "2031-05-06"),
            (new DateOnly(2031, 5, 6), "DATETIME", "2031-05-06T00:00:00"),
            (Morning.TimeOfDay, "TIME", "07:08:09.5"),
            (DateTime.SpecifyKind(Morning, DateTimeKind.Local), "DATETIME", "2031-05-06T07:08:09.5"),
            (DateTime.SpecifyKind(Morning, DateTimeKind.Utc), "TIMESTAMPTZ", "2031-05-06T07:08:09.5Z"),
            (new DateTimeOffset(Morning, TimeSpan.FromHours(5.5)), "DATETIMEOFFSET", "2031-05-06T07:08:09.5+05:30"),
            (new byte[] { 0, 255, 26 }, "BLOB", "00FF1A"),
            (Guid.AllBitsSet, "UUID", "ffffffff-ffff-ffff-ffff-ffffffffffff"),
            (DBNull.Value, "INT", "∅"), (SqlInt32.Null, "INT", "∅"),
        },
        example => Assert.Equal([example.Expected], Write(example.Type, [example.Value]).Rows)));

    [Fact]
    public void Typed_values_are_never_rounded_or_replaced() => Regions.Each(() => Assert.All(
        new (object Value, string Type, string Phrase)[]
        {
            (2.5, "INT", "not a whole number"),
            (ulong.MaxValue, "BIGINT", "more than 64 bits"),
            (double.NaN, "DECIMAL", "'NaN'"),
            (Morning, "DATE", "time of day"), (Morning, "DATETIMEOFFSET", "no offset"),
            (new DateTimeOffset(Morning, TimeSpan.Zero), "DATETIME", "time zone"),
            (TimeSpan.FromHours(25), "TIME", "time of day"),
            (new byte[] { 0x12 }, "INT", "whole number"),
            (12, "BLOB", "hexadecimal"),
            (new[] { 1, 2 }, "TEXT", "Int32[]"),
            (new object(), "TEXT", "Object"), ("half \uD83D", "TEXT", "valid Unicode"),
        },
        example => Failure.Of(ErrorId.InvalidValue, () => Write(example.Type, [example.Value]), example.Phrase)));

    [Fact]
    public void A_double_has_one_text_that_reads_back_as_itself()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var value = i % 2 == 0
                ? BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0_0000_0000_0000))
                : Math.Round(random.NextDouble() * 1000, i % 16);
            var canonical = CanonicalValue.Of(value.ToString("R", CultureInfo.InvariantCulture), ValueKind.Double);
            Assert.Equal(value, double.Parse(canonical, CultureInfo.InvariantCulture));
            Assert.Equal(
                canonical, CanonicalValue.Of(value.ToString("E20", CultureInfo.InvariantCulture), ValueKind.Double));
        }
    }

    [Fact]
    public void One_error_gives_the_total_and_the_first_hundred()
    {
        var error = Failure.Of(
            ErrorId.InvalidValue,
            () => Write("INT", [1, .. Enumerable.Repeat("x", 5000)]),
            "5,000 values",
            "T row 2, column v: 'x'",
            "4,900 more");

        var faults = Assert.IsType<DataFault[]>(error.Details);
        Assert.Equal(
            (100, "T", 101L, "v", "x"),
            (faults.Length, faults[^1].Source, faults[^1].Row, faults[^1].Column, faults[^1].Value));
    }

    private static Reading Write(string type, params object[] values)
    {
        var (table, reading) = (Reading.TableOf($"v {type}"), new Reading());
        var writer =
            new RowWriter(new TableRowsFeed(new TableRows(table, [])), table.Columns, reading, reading.Operation);
        for (var i = 0; i < values.Length; i++)
        {
            writer.AddValue(0, values[i]);
            writer.EndRow(i + 1);
        }

        writer.Complete();
        return reading;
    }
}
