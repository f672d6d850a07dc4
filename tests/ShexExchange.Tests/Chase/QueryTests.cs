using ShexExchange.Errors;

namespace ShexExchange.Tests.Chase;

/// <summary>A setting's own SQL on the embedded engine.</summary>
public class QueryTests
{
    private const string Sales = "T: n,price,day,at,flag,bytes,unread | "
        + "1,0.1,2031-05-06,2031-05-06 07:08:09.1234567,t,0x00ff,x | 2,12345678901234567890.25,2031-05-07,,f,,y";

    [Theory]
    [InlineData("SELECT sum(price) AS v FROM T;", "12345678901234567890.35")]
    [InlineData(
        "WITH w AS (SELECT day FROM dbo.t) SELECT max(day) + 1 AS V FROM w ORDER BY 1 -- the next day", "2031-05-08")]
    [InlineData("SELECT \\\"at\\\" AS v FROM T WHERE flag", "2031-05-06T07:08:09.1234567")]
    [InlineData("SELECT bytes AS v FROM T WHERE n < 2", "00FF")]
    [InlineData("SELECT count(*) / 4 AS v FROM Other", "2.5E-1")]
    public void A_query_sees_typed_columns_and_gives_canonical_values(string sql, string expected) =>
        Assert.Equal([$":s :p \"{expected}\""], Run(sql).Triples);

    [Fact]
    public void A_query_cannot_read_or_write_a_file_or_load_an_extension()
    {
        using var folder = new ScratchFolder();
        var (secret, target) =
            (folder.Write("secret.csv", "v\nhidden").Replace('\\', '/'), folder.PathOf("out.csv").Replace('\\', '/'));
        string[] attempts =
        [
            $"SELECT v FROM read_csv('{secret}')",
            $"SELECT v FROM '{secret}'",
            $"SELECT content AS v FROM read_text('{secret}')",
            $"SELECT file AS v FROM glob('{secret}')",
            $"COPY (SELECT 1) TO '{target}'",
            $"SELECT 1 AS v; COPY (SELECT 1) TO '{target}'",
            $"SELECT 1 AS v; ATTACH '{target}'",
            $"SELECT 1 AS v; LOAD '{secret}'",
            "SELECT 1 AS v; SET enable_external_access = true",
            $"SELECT v FROM query('FROM ''{secret}''')",
        ];

        Assert.All(
            attempts,
            sql => Assert.DoesNotContain(
                "hidden",
                Failure.Of(ErrorId.SourceFailed, () => Run(sql), "The query of Q").Message,
                StringComparison.Ordinal));
        Assert.False(File.Exists(target));
    }

    [Theory]
    [InlineData("SELECT n AS v FROM Absent", "MissingTable")]
    [InlineData("SELECT n AS w FROM T", "MissingColumn")]
    [InlineData("SELECT TOP 1 n AS v FROM T", "SourceFailed")]
    [InlineData("SELECT NULL AS v FROM T", "KeyViolation")]
    public void A_query_that_fails_says_how(string sql, string id) =>
        Failure.Of(Enum.Parse<ErrorId>(id), () => Run(sql), "Q");

    private static Chased Run(string sql) => Chased.From(
        "TABLE dbo.T (n INT, price DECIMAL, day DATE, at DATETIME2, flag BIT, bytes BLOB, unread INT) "
            + $"TABLE Q (v PRIMARY KEY) AS \"\"\"{sql}\"\"\" Q(v) => {{ :s :p v }}",
        Sales,
        "Other: x | 1");
}
