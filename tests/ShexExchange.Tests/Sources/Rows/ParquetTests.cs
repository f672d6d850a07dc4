using ShexExchange.Adapters.DuckDb;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

[Collection(nameof(Regions))]
public class ParquetTests
{
    [Fact]
    public void Each_type_is_read_exactly()
    {
        var content = Parquet("""
            SELECT 9007199254740993 i, 123456.5::DECIMAL(38, 30) d, 70.22::REAL r, 1e20::DOUBLE f, true b,
                DATE '2031-05-06' "day", TIME '07:08:09.5' t,
                '2031-05-06 07:08:09.123456789'::TIMESTAMP_NS ts,
                TIMESTAMPTZ '2031-05-06 07:00:00+05:30' tz, '\x00\xFF'::BLOB x,
                '6F9619FF-8B86-D011-B42D-00C04FC964FF'::UUID u, '' s, NULL::INT n, 18446744073709551615::UBIGINT big
            """);
        const string Typed =
            "I BIGINT, d DECIMAL, r REAL, f FLOAT, b BIT, day DATE, t TIME, ts DATETIME2, tz TIMESTAMPTZ, x BLOB, "
            + "u UUID, s, n INT, big DECIMAL";
        string[] expected =
        [
            "9007199254740993|123456.5|7.022E1|1.0E20|true|2031-05-06|07:08:09.5|"
            + "2031-05-06T07:08:09.123456789|2031-05-06T01:30:00Z|00FF|"
            + "6f9619ff-8b86-d011-b42d-00c04fc964ff||∅|18446744073709551615",
        ];

        Regions.Each(() => Assert.Equal(expected, Read(content, Typed).Rows));
        Assert.Equal(expected, Read(content, "i, d, r, f, b, day, t, ts, tz, x, u, s, n, big").Rows);
        Assert.Equal(["100000000000000000000"], Read(content, "f DECIMAL").Rows);
    }

    [Fact]
    public void Rows_keep_their_order_and_their_numbers() => Failure.Of(
        ErrorId.InvalidValue,
        () => Read(Parquet("SELECT CASE range WHEN 4999 THEN 2.5 ELSE range END v FROM range(6000)"), "v INT"),
        "1 value",
        "T.parquet row 5000, column v: '2.5");

    [Theory]
    [InlineData("'infinity'::TIMESTAMP", "v DATETIME")]
    [InlineData("'infinity'::TIMESTAMPTZ", "v TIMESTAMPTZ")]
    [InlineData("'\\x12'::BLOB", "v INT")]
    public void A_value_that_does_not_fit_is_refused(string value, string column) =>
        Failure.Of(ErrorId.InvalidValue, () => Read(Parquet($"SELECT {value} v"), column));

    [Theory]
    [InlineData("it's [1] *?")]
    [InlineData("v=2")]
    public void A_path_is_no_pattern_and_holds_no_data(string name)
    {
        using var folder = new ScratchFolder();
        name = OperatingSystem.IsWindows() ? name.TrimEnd('*', '?', ' ') : name;
        folder.Write("it's 1 ab/T.parquet", Parquet("SELECT 9 v"));
        var path = folder.Write($"{name}/T.parquet", Parquet("SELECT 1 v"));

        Assert.Equal(["1"], Reading.Of(Reading.TableOf("v INT"), FileSource.At(path, ReadingOptions.Default)).Rows);
    }

    [Fact]
    public void A_file_describes_its_columns_and_names_what_it_lacks()
    {
        using var folder = new ScratchFolder();
        var source =
            FileSource.At(folder.Write("T.parquet", Parquet("SELECT 1 a, 'x' b, [1, 2] c")), ReadingOptions.Default);
        var feed = source.Open(Operation.Unattended).Tables[0];

        Assert.Equal(
            ["a Integer", "b Text", "c Text"],
            feed.Describe(Operation.Unattended).Columns.Select(column => $"{column} {column.Kind}"));
        Failure.Of(ErrorId.MissingColumn, () => Reading.Of(feed, "d"), "T.parquet has no column `d`");
    }

    /// <summary>
    /// DuckDB writes neither type, so the footer is changed: <c>isAdjustedToUTC</c> to true, and a precision of 38 to
    /// 40.
    /// </summary>
    [Fact]
    public void What_cannot_be_read_in_full_is_not_cut_in_silence()
    {
        var moments =
            Patched(Parquet("SELECT '2031-05-06 07:08:09.123456789'::TIMESTAMP_NS v, 1 w"), "8C121C3C", "8C111C3C");
        var numbers = Patched(Parquet("SELECT 1::DECIMAL(38, 7) v, 1 w"), "150E154C", "150E1550");

        Assert.Contains("holds nanoseconds", Assert.Single(Read(moments, "v TIMESTAMPTZ").Warnings));
        Failure.Of(ErrorId.InvalidValue, () => Read(numbers, "v DECIMAL"), "more than 38 digits");
        Assert.Empty(Read(moments, "w").Warnings.Concat(Read(numbers, "w").Warnings));

        static byte[] Patched(byte[] file, string from, string to) =>
            Convert.FromHexString(Convert.ToHexString(file).Replace(from, to));
    }

    [Fact]
    public void A_damaged_file_is_malformed()
    {
        Failure.Of(
            ErrorId.MalformedFile, () => Read("a,b\n1,2\n"u8.ToArray(), "a"), "T.parquet cannot be read as Parquet");
        Failure.Of(ErrorId.MalformedFile, () => Read(Parquet("SELECT 1 a")[..^3], "a"));
    }

    private static Reading Read(byte[] content, string columns) => Reading.OfFile(content, columns, name: "T.parquet");

    internal static byte[] Parquet(string query)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("made.parquet");
        using var database = DuckDatabase.Reading(path, Operation.Unattended);
        using var connection = database.Connect();
        connection.Execute($"COPY ({query}) TO {DuckSql.Text(path)} (USE_TMP_FILE false)");
        return File.ReadAllBytes(path);
    }
}
