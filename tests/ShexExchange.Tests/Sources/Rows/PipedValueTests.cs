using System.Data;
using System.Data.Common;
using System.Globalization;
using Microsoft.Data.SqlClient;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Databases;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests.Rows;

/// <summary>Values that a script or a driver has already turned into .NET objects.</summary>
[Collection(nameof(Regions))]
public sealed class PipedValueTests
{
    private const string Untyped = "AUTO";

    private static readonly DateTime Utc = new(2031, 5, 6, 1, 38, 9, DateTimeKind.Utc);
    private static readonly DateTime Unzoned = DateTime.SpecifyKind(Utc, DateTimeKind.Unspecified);

    [Fact]
    public void An_instant_has_one_text_in_any_shell() => Regions.Each(() =>
    {
        // Clocks in Los Angeles show these two alike.
        DateTime[] repeatedHour = [Local("2031-11-02T01:30:00-07:00"), Local("2031-11-02T01:30:00-08:00")];
        var reading = Read(Objects([Local("2031-05-06T07:08:09+05:30"), .. repeatedHour]), "TIMESTAMPTZ");

        Assert.Equal(["2031-05-06T01:38:09Z", "2031-11-02T08:30:00Z", "2031-11-02T09:30:00Z"], reading.Rows);
        Assert.Empty(reading.Warnings);
    });

    [Fact]
    public void An_untyped_column_keeps_the_Z_of_UTC() => Regions.Each(() =>
    {
        var (inferred, plain) = (Read(Objects(Utc, Utc.ToLocalTime()), Untyped), Read(Objects(Utc), ""));

        Assert.Equal(Enumerable.Repeat("2031-05-06T01:38:09Z", 3), inferred.Rows.Concat(plain.Rows));
        Assert.Empty(inferred.Warnings.Concat(plain.Warnings));
    });

    [Theory]
    [InlineData("DATETIME2", DateTimeKind.Utc, "in UTC")]
    [InlineData("TEXT", DateTimeKind.Utc, "in UTC")]
    [InlineData("DATE", DateTimeKind.Local, "in this shell's zone")]
    [InlineData("", DateTimeKind.Local, "in this shell's zone")]
    [InlineData(Untyped, DateTimeKind.Local, "in this shell's zone")]
    public void A_dropped_zone_is_a_warning(string type, DateTimeKind kind, string phrase) => Regions.Each(() =>
    {
        var midnight = DateTime.SpecifyKind(Utc.Date, kind);
        var (zoned, unzoned) = (Read(Objects(midnight, midnight), type), Read(Objects(Unzoned.Date), type));

        Assert.Equal(unzoned.Rows[0], zoned.Rows[0]);
        Assert.Matches($"column v had its time zone dropped in 2 rows.*{phrase}", Assert.Single(zoned.Warnings));
        Assert.Empty(unzoned.Warnings);
    });

    [Fact]
    public void A_local_time_that_was_cut_off_is_refused() => Regions.Each(() =>
    {
        var first = DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc).ToLocalTime();
        if (TimeZoneInfo.Local.BaseUtcOffset < TimeSpan.Zero)
        {
            Failure.Of(ErrorId.InvalidValue, () => Read(Objects(first), "TIMESTAMPTZ"), "cut off");
        }
        else
        {
            Assert.Equal(["0001-01-01T00:00:00Z"], Read(Objects(first), "TIMESTAMPTZ").Rows);
        }
    });

    [Theory]
    [InlineData(1234567890123456789d, "BIGINT")]
    [InlineData(-9007199254740993d, "BIGINT")]
    [InlineData(1000000000000000001d, "BIGINT")]
    [InlineData(16777217f, "INT")]
    [InlineData(1234567890123456789d, "DECIMAL")]
    [InlineData(1234567890123450000d, "DECIMAL")]
    [InlineData(123456789f, "DECIMAL")]
    public void A_number_that_has_lost_digits_is_refused(object value, string type) =>
        Failure.Of(ErrorId.InvalidValue, () => Read(Objects(value), type), "digits were lost");

    [Theory]
    [InlineData(9007199254740991d, "BIGINT", "9007199254740991")]
    [InlineData(1234567890123450d, "BIGINT", "1234567890123450")]
    [InlineData(16777215f, "INT", "16777215")]
    [InlineData(6.02e23, "DECIMAL", "602000000000000000000000")]
    [InlineData(1234567890123456789d, "FLOAT", "1.2345678901234568E18")]
    [InlineData(17d, "FLOAT", "1.7E1")]
    [InlineData(1.75, "TEXT", "1.75E0")]
    public void Any_other_double_passes_in_silence(object value, string type, string text)
    {
        var reading = Read(Objects(value), type);
        Assert.Equal([text], reading.Rows.Concat(reading.Warnings));
    }

    [Theory]
    [MemberData(nameof(TestServer.All), MemberType = typeof(TestServer))]
    public void A_databases_double_is_held_to_the_same(DatabaseProvider provider)
    {
        const string Script = "CREATE TABLE T (v FLOAT); INSERT INTO T VALUES (9007199254740993)";
        using var server = TestServer.Create(provider, Script);
        Failure.Of(ErrorId.InvalidValue, () => server.Read("v BIGINT"), "digits were lost");
    }

    [Fact]
    public void A_whole_double_in_a_text_column_is_a_warning()
    {
        var reading = Read(Objects(17d, 1.5, 3f), "TEXT");

        Assert.Equal(["1.7E1", "1.5E0", "3.0E0"], reading.Rows);
        Assert.Matches("in 2 rows.*'1.7E1'.*as INT", Assert.Single(reading.Warnings));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_readers_date_is_a_date(bool isEnumerated)
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable("T", "v date, w datetime2", ["2031-05-06", "2031-05-06"], [null, null]);
        using var connection = new SqlConnection(server.ConnectionString);
        var feed = Piped(connection, "SELECT [v], [w] FROM [dbo].[T]", (rows, reader) =>
        {
            if (isEnumerated)
            {
                reader.Cast<IDataRecord>().ToList().ForEach(rows.Add);
            }
            else
            {
                rows.Add(reader, Operation.Unattended);
            }
        });

        Assert.Equal(["DATE", "DATETIME2"], feed.Describe(Operation.Unattended).Columns.Select(column => column.Type));
        Assert.Equal(["2031-05-06|2031-05-06T00:00:00", "∅|∅"], Reading.Of(feed, "v, w").Rows);
    }

    [Fact]
    public void So_is_a_date_in_a_variant()
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable("T", "v sql_variant, w sql_variant", ["2031-05-06", "2031-05-06 00:00"], [null, null]);
        using var connection = new SqlConnection(server.ConnectionString);
        var feed = Piped(
            connection, "SELECT [v], [w] FROM [dbo].[T]", (rows, reader) => rows.Add(reader, Operation.Unattended));

        Assert.Equal(["DATE", "DATETIME2"], feed.Describe(Operation.Unattended).Columns.Select(column => column.Type));
        Assert.Equal(["2031-05-06|2031-05-06T00:00:00", "∅|∅"], Reading.Of(feed, "v, w").Rows);
    }

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, "timestamptz", "2031-05-06 07:00+02")]
    [InlineData(DatabaseProvider.PostgreSql, "timetz", "07:08+02")]
    [InlineData(DatabaseProvider.PostgreSql, "interval", "1 hour")]
    [InlineData(DatabaseProvider.PostgreSql, "date", "2031-05-06")]
    [InlineData(DatabaseProvider.Sqlite, "DATE", "2031-05-06")]
    [InlineData(DatabaseProvider.Sqlite, "DATETIME", "2031-05-06 07:00:00")]
    public void A_reader_gives_what_its_connection_gives(DatabaseProvider provider, string type, string value)
    {
        using var server = TestServer.Create(provider, $"CREATE TABLE T (v {type}); INSERT INTO T VALUES ('{value}')");
        using var database = server.Source().Open(Operation.Unattended);
        using var connection = server.Connect();
        var piped = Piped(connection, "SELECT v FROM T", (rows, reader) => rows.Add(reader, Operation.Unattended));

        Assert.Equal(KindOf(database.Tables[0]), KindOf(piped));
        Assert.Equal(Read(database.Tables[0], Untyped).Rows, Read(piped, Untyped).Rows);

        static ValueKind KindOf(TableFeed feed) => feed.Describe(Operation.Unattended).Columns[0].Kind;
    }

    [Fact]
    public void A_DataTable_from_PostgreSql_is_told_a_way_out_that_works()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, """
            CREATE TABLE T AS SELECT timestamptz '2031-05-06 07:00Z' tz, ARRAY['a', 'b c'] list, B'101' bits,
                inet '10.0.0.1/24' address, daterange('2031-05-06', '2031-06-06') days, interval '26 hours' span
            """);
        var table = Loaded("*");

        Assert.All(["tz TIMESTAMPTZ", "list", "bits"], column =>
            Failure.Of(ErrorId.InvalidValue, () => Reading.Of(table, column), Misfit.LetTheDatabaseSpellIt));
        Assert.All(["address", "days", "span"], column =>
            Assert.EndsWith(Misfit.LetTheDatabaseSpellIt, Assert.Single(Reading.Of(table, column).Warnings)));

        const string All = "tz TIMESTAMPTZ, list, bits, address, days, span";
        var cast = Loaded("tz::text, list::text, bits::text, address::text, days::text, span::text");
        Assert.Equal(server.Read(All), Reading.Of(cast, All).Rows);

        TableFeed Loaded(string columns)
        {
            using var connection = server.Connect();
            return Piped(connection, $"SET TimeZone = 'UTC'; SELECT {columns} FROM T", (rows, reader) =>
            {
                using var loaded = new DataTable();
                loaded.Load(reader);
                rows.Add(loaded, () => { });
            });
        }
    }

    private static DateTime Local(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

    private static MemoryFeed FeedOf(RowCollector rows) => new(new("T"), rows.Groups, true, ReadingOptions.Default);

    private static MemoryFeed Objects(params object[] values)
    {
        var rows = new RowCollector();
        Array.ForEach(values, value => rows.Add(["v"], [value]));
        return FeedOf(rows);
    }

    private static MemoryFeed Piped(DbConnection connection, string sql, Action<RowCollector, DbDataReader> pipe)
    {
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new RowCollector();
        pipe(rows, reader);
        return FeedOf(rows);
    }

    private static Reading Read(TableFeed feed, string type)
    {
        var reading = new Reading();
        var table = type == Untyped ? feed.Describe(Operation.Unattended) : Reading.TableOf($"v {type}".Trim());
        feed.Read(table.Columns, reading, reading.Operation);
        return reading;
    }
}
