using System.Collections.Concurrent;
using ShexExchange.Analysis;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Sql;
using ShexExchange.Tests.Databases;
using ShexExchange.Tests.R2rml;
using ShexExchange.Text;

namespace ShexExchange.Tests.Settings;

/// <summary>The queries of <c>tests/cases/queries</c>, each in the dialects that its heading names.</summary>
public sealed class QueryCorpusTests
{
    private static readonly ConcurrentDictionary<string, RelationalSchema> Databases = [];

    [Fact]
    public void A_mapping_over_an_ordinary_query_is_proved() =>
        Assert.Empty(Corpus("keyed").Where(each => !IsKeyCovered(each.Sql, each.Dialect)).ToArray());

    [Fact]
    public void A_mapping_over_a_query_that_can_give_two_values_is_not() =>
        Assert.Empty(Corpus("unkeyed").Where(each => IsKeyCovered(each.Sql, each.Dialect)).ToArray());

    [Theory]
    [InlineData("p.name, d.title, d.id FROM person p LEFT JOIN dept d ON d.id = p.dept", "name")]
    [InlineData("p.name, d.title FROM person p LEFT JOIN dept d ON d.id = p.dept WHERE boss > 1", "name title")]
    [InlineData("p.name, d.title FROM person p FULL JOIN dept d ON d.id = p.dept", "")]
    [InlineData("dept, COUNT(born) n, MAX(name) a, MAX(born) b FROM person GROUP BY dept", "n a")]
    [InlineData("COUNT(*) n, MAX(name) a, name FROM person", "n")]
    [InlineData("COUNT(*) n, MAX(name) a FROM person GROUP BY ()", "n")]
    [InlineData("id, MAX(name) FILTER (WHERE dept = 1) a FROM person GROUP BY id", "id")]
    [InlineData("id, name, 1 AS one FROM person GROUP BY CUBE (id, name)", "")]
    [InlineData("COALESCE(tags, name) a, NULLIF(id, 1) b, id / id c, id + 1 d FROM person", "a d")]
    [InlineData("CAST(id AS bigint) a, TRY_CAST(id AS tinyint) b FROM person", "a")]
    [InlineData("CASE WHEN dept = 1 THEN 1 END a, CASE dept WHEN 1 THEN name ELSE '' END b FROM person", "b")]
    [InlineData("dept, born FROM person WHERE dept <> ALL (SELECT id FROM dept) AND born NOT IN (SELECT NULL)", "")]
    public void A_column_is_NOT_NULL_only_where_that_follows(string rest, string expected) => Assert.Equal(
        expected,
        string.Join(' ', Result($"SELECT {rest}").Columns.Where(column => !column.IsNullable)));

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, false)]
    [InlineData(DatabaseProvider.Sqlite, true)]
    public void The_word_user_is_a_column_only_where_the_dialect_lets_it_be(DatabaseProvider dialect, bool isColumn)
    {
        var database = Schemas.Read("CREATE TABLE t (\"user\" text PRIMARY KEY, name text);", [], dialect);
        var query = new Table(new QualifiedName("Q"), []) { Query = "SELECT user AS s, name FROM t" };

        Assert.Equal(isColumn, QueryResult.Of(query, database).AsRule() is not null);
    }

    [Fact]
    public void A_query_that_is_cut_off_is_still_read()
    {
        var stumps =
            from query in Corpus("keyed").Concat(Corpus("unkeyed")).DistinctBy(each => each.Sql)
            from token in SqlText.Of(query.Sql, UnstatedDialect.Instance).Tokens().Where((_, i) => i % 5 == 0)
            select (query.Dialect, Sql: query.Sql[..token.Start]);

        Assert.All(stumps, stump => Assert.Null(Record.Exception(() => Result(stump.Sql, stump.Dialect))));
    }

    [Theory]
    [InlineData("", "SELECT id FROM (", "SELECT id FROM person", ") q")]
    [InlineData("SELECT ", "abs(", "id", ") + 1")]
    [InlineData("SELECT id", "", "", "::int")]
    [InlineData("SELECT 1 AS id FROM dept", "", "", " LEFT JOIN dept ON 1 = 1")]
    public void A_query_too_large_to_follow_has_no_known_key(string start, string open, string middle, string close)
    {
        Assert.Empty(Result(start + Often(open) + middle + Often(close)).Keys);

        static string Often(string text) => string.Concat(Enumerable.Repeat(text, 3000));
    }

    [Fact]
    public void Common_tables_that_double_at_each_level_are_given_up()
    {
        var levels = Enumerable.Range(1, 60)
            .Select(i => $", w{i} AS (SELECT a.id, b.name FROM w{i - 1} a JOIN w{i - 1} b ON a.id = b.id)").ToArray();

        Assert.Single(Result(Query(3)).Keys);
        Assert.Empty(Result(Query(60)).Keys);

        string Query(int depth) => $"WITH w0 AS (TABLE person) {string.Concat(levels[..depth])} TABLE w{depth}";
    }

    private static IEnumerable<(string Dialect, string Sql)> Corpus(string name) =>
        from section in File.ReadAllText(Repository.Case($"queries/{name}.sql")).Split("\n-- ").Skip(1)
        let parts = section.Split('\n', 2, StringSplitOptions.TrimEntries)
        from dialect in parts[0].Split(' ')
        from sql in parts[1].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        select (dialect, sql);

    private static RelationalSchema Database(string dialect) => Databases.GetOrAdd(dialect, _ => Schemas.Read(
        File.ReadAllText(Repository.Case("queries/schema.sql")),
        [],
        Enum.TryParse<DatabaseProvider>(dialect, out var provider) ? provider : null));

    private static Table Result(string sql, string dialect = "Unstated") =>
        QueryResult.Of(new Table(new QualifiedName("Q"), []) { Query = sql }, Database(dialect)).WithKeys();

    private static bool IsKeyCovered(string sql, string dialect)
    {
        var mapping = $$"""
            {{Mapping.Header}} <#Map> rr:logicalTable [ rr:sqlQuery '''{{sql}} ''' ] ;
              rr:subjectMap [ rr:template "s/{s}" ] ;
              rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "o" ] ] .
            """;
        var options = new SettingOptions
        {
            Tables = Database(dialect),
            Shapes = ShexReader.Read(SourceText.FromString($"PREFIX : <{Setting.Ns}> :S {{ :p . ? }}")),
            ShapeFor = [("Map", ":S")],
        };
        var setting = SettingFile.Read(SourceText.FromString(mapping), options, Operation.Unattended);
        Assert.Empty(setting.Parts.QueryDoubts);
        return StaticCheck.KeyCovered.Passes(setting, Operation.Unattended);
    }
}
