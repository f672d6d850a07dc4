using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rdf;

namespace ShexExchange.Tests.R2rml;

public sealed class QueryTests
{
    private const string Tables = """
        TABLE Person (id INT PRIMARY KEY, name TEXT, dept INT, badge INT UNIQUE)
        TABLE Dept (dept INT PRIMARY KEY, title TEXT, boss INT)
        TABLE Label (id INT, lang TEXT, text TEXT, PRIMARY KEY (id, lang))
        """;

    private static readonly string[] Safe =
    [
        "SELECT id AS s, name AS o FROM Person",
        "SELECT DISTINCT p.id s, d.title o FROM Person p JOIN Dept d ON d.dept = p.dept ORDER BY 1;",
        "SELECT id AS s, title AS o, * FROM Person INNER JOIN Dept USING (dept)",
        "SELECT \"Person\".dept AS s, title AS o FROM Person, Dept "
            + "WHERE (Person.dept = Dept.dept) AND name IS NOT NULL",
        "SELECT id AS s, text AS o FROM Label WHERE 'a' = lang AND id <> 2",
        "SELECT badge AS s, name AS o FROM Person WHERE id < 3 OR name LIKE 'a%'",
        "SELECT id AS s, UPPER(text) || '!' AS o FROM Label WHERE id BETWEEN 1 AND 2 AND lang = 'a'",
        "SELECT p.dept AS s, b.name AS o, p.id FROM Person p, Dept d, Person b "
            + "WHERE p.dept = d.dept AND d.boss = b.id AND p.id > 0",
        "SELECT id AS s, MAX(text) AS o FROM Label GROUP BY id",
        "SELECT id AS s, title AS o FROM Person p LEFT JOIN Dept d ON d.dept = p.dept",
        "SELECT s, o FROM (SELECT id AS s, name AS o FROM Person) x",
    ];

    private static readonly string[] Unsafe =
    [
        "SELECT dept AS s, name AS o FROM Person",
        "SELECT p.id AS s, text AS o FROM Person p JOIN Label l ON l.id = p.id",
        "SELECT id AS s, text AS o FROM Label WHERE lang = 'a' OR lang = 'b' AND id = 1",
        "SELECT id AS s, text AS o FROM Label WHERE CASE WHEN id = 1 AND lang = 'a' AND id = 1 THEN 1 ELSE 1 END = 1",
        "SELECT id AS s, text AS o FROM Label WHERE NOT lang = 'a'",
        "SELECT id AS s, text AS o FROM Label WHERE lang >= 'a'",
        "SELECT id AS s, lang || text AS o FROM Label",
        "SELECT a.dept AS s, b.name AS o FROM Person a, Person b WHERE a.dept = b.dept AND a.id > 0",
    ];

    public static TheoryData<string, bool> Simple =>
        [.. Safe.Select(sql => (sql, true)), .. Unsafe.Select(sql => (sql, false))];

    [Theory]
    [MemberData(nameof(Simple))]
    public void Keys_carry_over_exactly_where_they_hold(string sql, bool isSafe) =>
        Assert.Equal(isSafe, StaticCheck.KeyCovered.Passes(Over(sql), Operation.Unattended));

    [Theory]
    [InlineData("SELECT id AS s, name AS o FROM Person UNION SELECT id, text FROM Label")]
    [InlineData("SELECT id AS s, unnest(string_to_array(name, ',')) AS o FROM Person")]
    [InlineData("SELECT id AS s, MAX(text) AS o FROM Label GROUP BY ROLLUP (id)")]
    [InlineData("SELECT s, o FROM (VALUES (1, 'x')) v (s, o)")]
    public void Any_other_query_has_no_known_key_and_the_finding_says_so(string sql) =>
        Assert.Contains(
            "No key is known for the query Map_query",
            StaticCheck.KeyCovered.Report(Over(sql), Operation.Unattended).ToString(),
            StringComparison.Ordinal);

    [Fact]
    public void A_witness_for_an_unfolded_query_has_rows_of_its_tables()
    {
        var setting = Over(Unsafe[1].Replace("Person", "[Person]", StringComparison.Ordinal));
        var witness = StaticCheck.KeyCovered.Report(setting, Operation.Unattended).Findings[0].Witness;

        Assert.Equal(["Person", "Label"], witness.Tables.Select(table => table.Name));
        Failure.Of(ErrorId.NoSolution, () => _ = new Chased(setting, witness));
    }

    /// <summary>
    /// The chase verifies the keys that a query is said to have, so a wrong one would end in a violation here.
    /// </summary>
    [Theory]
    [MemberData(nameof(Simple))]
    public void What_the_checks_see_is_what_the_query_gives(string sql, bool isSafe)
    {
        var (random, setting) = (new Random(isSafe ? 1 : 2), Over(sql, shapes: null));
        var tables = Setting.Parse(Tables).RelationalSchema.Tables;
        var instance = RelationalInstance.Of(
        [
            new TableRows(
                tables[0],
                [
                    .. Enumerable.Range(1, 20)
                        .Select(id => new[] { $"{id}", Any("a", "b"), Any("1", "2", "3"), Any($"{id}") }),
                ]),
            new TableRows(
                tables[1], [.. Enumerable.Range(1, 2).Select(id => new[] { $"{id}", Any("a", "b"), $"{id + 3}" })]),
            new TableRows(
                tables[2],
                [.. Enumerable.Range(0, 18).Select(i => new[] { $"{i / 3}", $"{"abc"[i % 3]}", Any("x", "y", "z") })]),
        ]);
        var graph = new Chased(setting, instance).Graph;

        Assert.NotEqual(0, graph.TripleCount);
        Graphs.AssertSame(new Chased(Mapping.Converted(setting, SettingFormat.Exchange), instance).Graph, graph);

        string Any(params string[] values) => random.Next(5) == 0 ? null : values[random.Next(values.Length)];
    }

    [Fact]
    public void A_database_runs_the_query_as_written_with_its_own_collation()
    {
        using var folder = new ScratchFolder();
        var path = TestDatabase.Sqlite(
            folder,
            "CREATE TABLE Label (id INT, lang TEXT COLLATE NOCASE, text TEXT); "
                + "INSERT INTO Label VALUES (1, 'A', 'x');");
        var instance = new RelationalInstance([FileSource.At(path, ReadingOptions.Default)]);

        Assert.Equal(1, new Chased(Over(Safe[4], shapes: null), instance).Graph.TripleCount);
    }

    private static ExchangeSetting Over(string sql, string shapes = ":S { :p LITERAL ? }") => Mapping.Parse(
        $$"""
        <#Map> rr:logicalTable [ rr:sqlQuery '''{{sql}} ''' ] ; rr:subjectMap [ rr:template "s/{s}" ] ;
          rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "o" ] ] .
        """,
        Tables,
        shapes,
        null,
        shapes is null ? [] : [("Map", ":S")]);
}
