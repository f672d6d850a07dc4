using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Rows;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// Every type, from each database. A case is the type, a value as SQL's string for it, and its canonical text.
/// </summary>
public class DatabaseValueTests
{
    private const string Wide = "12345678901234567890123456789012345678";

    private static readonly string[][] SqlServer =
    [
        ["nvarchar(20)", "São 'Tomé' 東京", "São 'Tomé' 東京"],
        ["nvarchar(max)", "", ""],
        ["varchar(9)", "00471 é", "00471 é"],
        ["char(4)", "NA  ", "NA  "],
        ["tinyint", "255", "255"],
        ["smallint", "-7", "-7"],
        ["int", "007", "7"],
        ["bigint", "9007199254740993", "9007199254740993"],
        ["decimal(9,6)", "5.250000", "5.25"],
        ["decimal(38,0)", "-" + Wide, "-" + Wide],
        ["decimal(38,30)", "123456.5", "123456.5"],
        ["money", "-42.1234", "-42.1234"],
        ["float", "12.075", "1.2075E1"], ["real", "70.22", "7.022E1"], ["bit", "1", "true"],
        ["date", "0001-01-01", "0001-01-01"], ["time", "07:08:09.1234567", "07:08:09.1234567"],
        ["datetime", "2031-05-06T07:08:09.997", "2031-05-06T07:08:09.997"],
        ["datetime2", "9999-12-31 07:08:09.500", "9999-12-31T07:08:09.5"],
        ["datetimeoffset", "2031-05-06 07:00:00.1234567 +05:30", "2031-05-06T07:00:00.1234567+05:30"],
        ["varbinary(max)", "0x00ff1a", "00FF1A"],
        [
            "uniqueidentifier",
            "6F9619FF-8B86-D011-B42D-00C04FC964FF",
            "6f9619ff-8b86-d011-b42d-00c04fc964ff",
        ],
        ["xml", "<a b=\"1\"/>", "<a b=\"1\"/>"],
        ["hierarchyid", "/1/2/", "/1/2/"],
        ["geography", "POINT (1 2)", "POINT (1 2)"],
    ];

    private static readonly string[][] PostgreSql =
    [
        ["text", "São 'Tomé' 東京\n\\", "São 'Tomé' 東京\n\\"], ["varchar(9)", "", ""], ["char(4)", "NA", "NA  "],
        ["text", new('x', 200_000), new('x', 200_000)],
        ["smallint", "-7", "-7"],
        ["integer", "007", "7"],
        ["bigint", "9007199254740993", "9007199254740993"],
        ["positive", "3", "3"],
        ["numeric(9,6)", "5.25", "5.25"],
        ["numeric", $"-{Wide}.{Wide}", $"-{Wide}.{Wide}"],
        ["numeric(38,30)", "123456.5", "123456.5"],
        ["money", "1234.50", "1234.5"],
        ["double precision", "0.30000000000000004", "3.0000000000000004E-1"],
        ["double precision", "-Infinity", "-INF"],
        ["real", "70.22", "7.022E1"],
        ["boolean", "t", "true"], ["bit(1)", "0", "false"], ["bit(3)", "101", "101"],
        ["date", "0001-02-03", "0001-02-03"],
        ["time", "07:08:09.5", "07:08:09.5"],
        ["timetz", "07:08:09+05:30", "07:08:09+05:30"],
        ["timestamp", "2031-05-06 07:08:09.500", "2031-05-06T07:08:09.5"],
        ["timestamptz", "2031-05-06 09:00:00+02", "2031-05-06T07:00:00Z"],
        ["bytea", @"\x00ff1a", "00FF1A"],
        ["uuid", "{6F9619FF-8B86-D011-B42D-00C04FC964FF}", "6f9619ff-8b86-d011-b42d-00c04fc964ff"],
        ["xml", "<a/>", "<a/>"], ["jsonb", "{\"a\":1}", "{\"a\": 1}"], ["inet", "192.0.2.1", "192.0.2.1"],
        [
            "interval",
            "1 day 2 hours",
            "1 day 02:00:00",
        ],
        ["integer[]", "{1,2}", "{1,2}"],
        ["varchar(3)[]", "{a}", "{a}"],
        ["mood", "glad", "glad"],
        ["pair", "(,)", "(,)"],
        ["\"char\"", "x", "x"],
        ["oid", "4000000000", "4000000000"],
    ];

    private static readonly string[][] Sqlite =
    [
        ["TEXT", "00471 \uFFFD", "00471 \uFFFD"],
        ["", "1e5", "1e5"],
        ["INTEGER", "9007199254740993", "9007199254740993"],
        ["UNSIGNED SMALLINT", "007", "7"],
        ["NUMERIC(10,2)", "0.99", "0.99"],
        ["DECIMAL", "42.0", "42"],
        ["REAL", "300", "3.0E2"],
        ["BOOLEAN", "1", "true"],
        ["DATE", "2031-05-06", "2031-05-06"],
        ["TIME", "07:08:09", "07:08:09"],
        ["DATETIME", "2031-05-06 07:08:09.500", "2031-05-06T07:08:09.5"],
        ["BLOB", "0x00ff1a", "00FF1A"],
    ];

    [Theory]
    [MemberData(nameof(TestServer.All), MemberType = typeof(TestServer))]
    public void Every_type_arrives_exactly(DatabaseProvider provider)
    {
        var cases = provider switch
        {
            DatabaseProvider.SqlServer => SqlServer,
            DatabaseProvider.PostgreSql => PostgreSql,
            DatabaseProvider.Sqlite => Sqlite,
        };

        // None of a database's own ways to show values may reach the graph.
        const string Customs = """
            CREATE TYPE mood AS ENUM ('glad'); CREATE TYPE pair AS (a int, b int);
            CREATE DOMAIN whole AS int; CREATE DOMAIN positive AS whole;
            ALTER DATABASE :"DBNAME" SET DateStyle = 'German';
            ALTER DATABASE :"DBNAME" SET TimeZone = 'Asia/Tokyo';
            ALTER DATABASE :"DBNAME" SET bytea_output = 'escape';
            ALTER DATABASE :"DBNAME" SET extra_float_digits = -3;
            ALTER DATABASE :"DBNAME" SET IntervalStyle = 'iso_8601';
            """;
        using var server = TestServer.Create(provider, $"""
            {(provider == DatabaseProvider.PostgreSql ? Customs : "")}
            CREATE TABLE T ({string.Join(", ", cases.Select((each, i) => $"v{i} {each[0]}"))});
            INSERT INTO T VALUES ({string.Join(", ", cases.Select(each => Literal(each[1], provider)))});
            INSERT INTO T VALUES ({string.Join(", ", cases.Select(_ => "NULL"))});
            """);
        using var connection = server.Connect();

        ArrivesExactly(cases, server.Source(), "T");
        ArrivesExactly(cases, DatabaseSource.Of(connection), "T");
    }

    [Fact]
    public void Every_type_arrives_exactly_through_the_real_SqlClient()
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable(
            "query",
            string.Join(", ", SqlServer.Select((each, i) => $"v{i} {each[0]}")),
            [.. SqlServer.Select(each => each[1])],
            new string[SqlServer.Length]);

        ArrivesExactly(
            SqlServer, DatabaseSource.Of(DatabaseProvider.SqlServer, new Login(server.ConnectionString)), "query");
    }

    [Fact]
    public void A_value_that_does_not_fit_is_named_with_its_row()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql,
            "CREATE TABLE t AS SELECT 'NaN'::numeric n, 'infinity'::timestamp w, '0044-03-15 BC'::date d, 2.5 i, "
                + "'\\x12'::bytea b, true f");

        Failure.Of(
            ErrorId.InvalidValue,
            () => server.Read("n DECIMAL, w TIMESTAMP, d DATE, i INT, b INT"),
            "5 values",
            "public.t row 1",
            "'NaN'",
            "'infinity'",
            "BC",
            "'2.5'");
        Assert.Equal(["NaN|infinity|2.5E0|12|1"], server.Read("n, w, i FLOAT, b, f INT"));
    }

    [Theory]
    [InlineData("'twelve'", "INT", "'twelve'")]
    [InlineData("2.5", "INT", "not a whole number")]
    [InlineData("CAST(x'61FF' AS TEXT)", "TEXT", "valid Unicode")]
    public void SQLite_may_hold_anything_in_any_column(string value, string type, string phrase)
    {
        using var server = TestServer.Create(DatabaseProvider.Sqlite,
            $"CREATE TABLE T (v {type}, unused INT); INSERT INTO T VALUES (1, 'junk'), ({value}, 1)");

        Failure.Of(ErrorId.InvalidValue, () => server.Read($"v {type}"), "T row 2", phrase);
    }

    private static string Literal(string value, DatabaseProvider provider) => (value, provider) switch
    {
        (['0', 'x', .. var digits], DatabaseProvider.Sqlite) => $"x'{digits}'",
        (['0', 'x', ..], _) => value,
        _ => $"{(provider == DatabaseProvider.SqlServer ? "N" : "")}'{value.Replace("'", "''")}'",
    };

    /// <summary>From the table and from a query; as the types that the database states, and as text.</summary>
    private static void ArrivesExactly(string[][] cases, DatabaseSource source, string table)
    {
        using var database = source.Open(Operation.Unattended);
        var query = database.Query(new QualifiedName("Q"), $"SELECT * FROM {table}");
        foreach (var feed in new[] { database.Tables.Single(), query })
        {
            var described = feed.Describe(Operation.Unattended).Columns;
            foreach (var columns in new[] { described, Reading.TableOf(string.Join(", ", described)).Columns })
            {
                var reading = new Reading();
                feed.Read(columns, reading, Operation.Unattended);
                Assert.Equal(
                    [[.. cases.Select(each => each[2])], new string[cases.Length]],
                    reading.Cells.OrderBy(row => row[0] is null));
            }
        }
    }
}
