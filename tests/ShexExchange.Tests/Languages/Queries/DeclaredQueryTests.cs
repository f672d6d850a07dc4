using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Analysis;
using ShexExchange.Tests.R2rml;

namespace ShexExchange.Tests.Settings;

/// <summary>A setting's query, checked against a database's schema.</summary>
public sealed class DeclaredQueryTests
{
    private const string Emails = "SELECT id, name FROM Email";
    private const string OuterJoin = "SELECT e.id, b.name FROM Email e LEFT JOIN Email b ON b.id = 1";
    private const string Keyed =
        "TABLE Email (id INT PRIMARY KEY, name TEXT NOT NULL, made DATE, tags TEXT) TABLE Team (id INT, title)";
    private const string Widened = "TABLE Email (id INT, name TEXT, PRIMARY KEY (id, name))";

    [Theory]
    [InlineData(Emails, Keyed, true)]
    [InlineData(Emails, Widened, false)]
    [InlineData("SELECT id, name, UPPER(name) AS loud FROM Email WHERE id > 3", Keyed, true)]
    [InlineData("SELECT id, UPPER(name) AS name FROM Email WHERE id > 3", Widened, false)]
    [InlineData("SELECT e.id, title AS name FROM Email e JOIN Team t ON t.id = e.id", Keyed, false)]
    [InlineData("SELECT e.id, title AS name FROM Email e LEFT JOIN Team t ON t.id = e.id", Keyed, false)]
    [InlineData("SELECT id, MAX(name) AS name FROM Email GROUP BY id", Widened, true)]
    [InlineData("SELECT id, MAX(name) AS name FROM Email GROUP BY id, name", Widened, false)]
    [InlineData("SELECT LENGTH(name) AS id, COUNT(*) || '' AS name FROM Email GROUP BY 1", Widened, true)]
    [InlineData($"WITH w AS ({Emails} LIMIT 5) SELECT * FROM w", Keyed, true)]
    [InlineData($"WITH w AS ({Emails} LIMIT 5) SELECT * FROM w", Widened, false)]
    [InlineData(Emails, "TABLE Email (id INT, name TEXT)", false)]
    [InlineData(Emails, "TABLE Mail (id INT PRIMARY KEY, name TEXT)", false)]
    [InlineData("SELECT id, MAX(name) AS name FROM Gone GROUP BY id", Keyed, false)]
    [InlineData("SELECT id, name FROM system_gone", Keyed, false)]
    public void A_declared_key_counts_only_if_the_database_gives_it(string sql, string tables, bool isSafe)
    {
        var report = Check(StaticCheck.KeyCovered, sql, tables);

        Assert.Equal(isSafe, report.Passed);
        Assert.Equal(isSafe, report.Findings.All(finding => finding.Kind != FindingKind.SchemaDrift));
    }

    [Theory]
    [InlineData($"{Emails} UNION {Emails}", "PRIMARY KEY (id) and NOT NULL on name are")]
    [InlineData("SELECT id, unnest(tags) AS name FROM Email", "PRIMARY KEY (id) and NOT NULL on name are")]
    [InlineData("SELECT e.id, b.name FROM Email e, unnest(e.tags) u (tag), Email b", "PRIMARY KEY (id) is")]
    [InlineData("SELECT id * 2 AS id, name FROM Email", "PRIMARY KEY (id) is")]
    [InlineData("SELECT id, UPPER(tags) AS name FROM Email", "NOT NULL on name is")]
    public void What_cannot_be_followed_is_assumed_with_a_warning(string sql, string what)
    {
        var report = Check(StaticCheck.KeyCovered, sql, Keyed);

        Assert.True(report.Passed);
        Assert.Contains($"{what} assumed", Assert.Single(report.Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NOT_NULL_is_the_databases_too()
    {
        Assert.True(Check(StaticCheck.Complete, Emails, Keyed).Passed);
        Assert.False(Check(StaticCheck.Complete, Emails, "TABLE Email (id INT PRIMARY KEY, name TEXT)").Passed);
        Assert.False(Check(StaticCheck.Complete, OuterJoin, Keyed).Passed);
    }

    [Fact]
    public void A_dependency_counts_where_it_is_declared_on_the_table_that_the_query_reads()
    {
        var database = Setting.Parse(Widened).RelationalSchema;
        var text = Text(Emails, "id INT, name TEXT, DEPENDENCY (id) -> (name)");

        Assert.False(Passes(text));
        Assert.True(Passes(text + " TABLE Email (id INT, name, DEPENDENCY (id) -> (name))"));

        bool Passes(string setting) =>
            StaticCheck.KeyCovered.Passes(Checked.Parse(setting).WithSchema(database), Operation.Unattended);
    }

    [Fact]
    public void A_converted_mapping_and_a_setting_over_scripts_notice_a_migration()
    {
        var mapping = Mapping.Parse(
            $$"""
            <#M> rr:logicalTable [ rr:sqlQuery "{{Emails}}" ] ; rr:subjectMap [ rr:template "s/{id}" ] ;
              rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "name" ] ] .
            """,
            Keyed,
            ":S { :p . }",
            shapeFor: ("M", ":S"));
        var converted = Mapping.Converted(mapping, SettingFormat.Exchange, Setting.Parse(Widened).RelationalSchema);
        using var folder = new ScratchFolder();
        var script = folder.Write("schema.sql", "CREATE TABLE Email (id int, name text, PRIMARY KEY (id, name));");

        Assert.False(StaticCheck.KeyCovered.Passes(converted, Operation.Unattended));
        Assert.False(StaticCheck.KeyCovered.On($"TABLES '{script.Replace('\\', '/')}' {Text(Emails)}").Passed);
    }

    [Theory]
    [InlineData("SELECT id, old AS name FROM Email")]
    [InlineData("SELECT id, UPPER(old) AS name FROM Email")]
    [InlineData("SELECT id, name, regexp_replace(TRIM(old), 'a', '') AS old FROM Email")]
    [InlineData("SELECT id, name FROM Email WHERE NOT old IS NULL")]
    [InlineData("SELECT e.id, MAX(e.old) AS name FROM Email e LEFT JOIN Team t ON t.id = e.id GROUP BY e.id")]
    [InlineData("SELECT e.id, e.title AS name FROM Email AS e, Team t")]
    [InlineData("WITH w AS (SELECT id, CASE WHEN id > 0 THEN old END AS name FROM Email) SELECT * FROM w")]
    [InlineData("SELECT id, name FROM Email WHERE id IN (SELECT old FROM Team) ORDER BY 1")]
    [InlineData("SELECT * FROM Team")]
    [InlineData("SELECT id, CASE WHEN old = 1 THEN 2 END AS name FROM Email")]
    [InlineData("SELECT id, EXTRACT(YEAR FROM old) AS name FROM Email")]
    [InlineData("SELECT id, TRIM(BOTH 'x' FROM old) AS name FROM Email")]
    [InlineData("SELECT id, POSITION('x' IN old) AS name FROM Email")]
    [InlineData("SELECT id, SUBSTRING(old FOR 2) AS name FROM Email")]
    [InlineData("SELECT TOP 10 old AS name, id FROM Email WITH (NOLOCK)")]
    [InlineData("SELECT id, made AT TIME ZONE old AS name FROM Email FOR SYSTEM_TIME ALL")]
    [InlineData("SELECT id, name FROM Email WHERE name IS DISTINCT FROM old")]
    [InlineData("SELECT e.id, name FROM Email e JOIN Team USING (old)")]
    [InlineData("SELECT id, row_number() OVER (PARTITION BY old ORDER BY id) AS name FROM Email")]
    [InlineData("SELECT id, (SELECT ',' + old FROM Team FOR XML PATH('')) AS name FROM Email")]
    [InlineData("WITH w AS (SELECT id, UPPER(old) AS old FROM Email) SELECT id, old AS name FROM w")]
    [InlineData("SELECT id, name FROM (SELECT id, tags FROM Email) q")]
    [InlineData("SELECT id, name FROM Email UNION ALL SELECT id, CAST(old AS text) FROM Team")]
    public void A_column_that_is_gone_is_missing_wherever_it_stands(string sql) =>
        Failure.Of(ErrorId.MissingColumn, () => Check(StaticCheck.KeyCovered, sql, Keyed), "Q");

    [Theory]
    [InlineData("SELECT id, CAST(made AS double precision) AS name, made::timestamp(3) with time zone AS t FROM Email")]
    [InlineData(
        "SELECT TOP (5) id, name = CONVERT(varchar(max), DATEPART(yy, made)) "
        + "FROM Email WITH (NOLOCK) OPTION (MAXDOP 1, RECOMPILE)")]
    [InlineData(
        "SELECT id, EXTRACT(YEAR FROM made) name, TRIM(BOTH 'x' FROM tags) FROM Email "
        + "WHERE made < DATE '2020-01-01' + INTERVAL '1' DAY")]
    [InlineData(
        "SELECT id, row_number() OVER (PARTITION BY tags "
        + "ORDER BY made DESC NULLS LAST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS name FROM Email")]
    [InlineData("SELECT id, tag AS name FROM Email, LATERAL unnest(string_to_array(tags, ',')) AS u (tag)")]
    [InlineData("SELECT id, value AS name FROM Email CROSS APPLY STRING_SPLIT(tags, ',')")]
    [InlineData("SELECT (SELECT n), q.n AS id, m AS name FROM (SELECT id AS n, name m FROM Email) q")]
    [InlineData(
        "WITH RECURSIVE w (a, b) AS (SELECT id, name FROM Email UNION ALL SELECT a + 1, b FROM w), v AS (SELECT a "
        + "FROM w) SELECT v.a AS id, b AS name FROM v JOIN w USING (a)")]
    [InlineData("SELECT id, COUNT(*) AS name FROM Email GROUP BY id HAVING name > 1 ORDER BY name")]
    [InlineData(
        "SELECT id, row_to_json(e) ->> 'x' AS name, rowid, CURRENT_DATE FROM Email e "
        + "WHERE tags IS NOT DISTINCT FROM name")]
    [InlineData(
        "SELECT id, (SELECT title FROM Team FOR XML PATH(''), TYPE) AS name FROM Email FOR SYSTEM_TIME FROM @a TO @b")]
    [InlineData(
        "SELECT object_id AS id, name FROM sys.objects UNION SELECT oid, relname FROM pg_class "
        + "UNION SELECT a, b FROM db.dbo.T")]
    [InlineData("SELECT a AS id, b AS name FROM (VALUES (1, 'x')) AS v (a, b)")]
    [InlineData(
        "SELECT id, name COLLATE NOCASE AS name FROM Email "
        + "WHERE name NOT LIKE 'a' ESCAPE '!' AND tags NOT GLOB 'b' LIMIT 3")]
    [InlineData("SELECT id, n AS name FROM (SELECT id, tags AS 'n' FROM Email) q ORDER BY name")]
    [InlineData("SELECT id, hierarchyid::GetRoot() AS name FROM Email WHERE ISJSON(tags, OBJECT) = 1")]
    [InlineData(
        "SELECT id, name FROM Email WHERE CONTAINS(tags, 'x', LANGUAGE 1033) AND name <> character varying 'x'")]
    [InlineData("SELECT id, SUM(id) OVER w AS name FROM Email WINDOW w AS (PARTITION BY tags)")]
    [InlineData("SELECT id, make_interval(days := id) || normalize(name, NFC) AS name FROM Email INDEXED BY ix")]
    [InlineData("SELECT id, list_transform(tags, x -> x + 1) AS name FROM Email GROUP BY ALL")]
    [InlineData(
        "WITH RECURSIVE w AS (SELECT id, name FROM Email) CYCLE id SET again USING way SELECT * FROM w WHERE again")]
    [InlineData("SELECT id, max AS name FROM (SELECT id, MAX(title) FROM Team GROUP BY id) q")]
    [InlineData("SELECT id, name FROM Other..Elsewhere")]
    [InlineData("SELECT id, a AS name FROM Email PIVOT (MAX(name) FOR tags IN (a, b)) AS p")]
    [InlineData("FROM Email SELECT id, name")]
    public void No_keyword_or_alias_is_taken_for_a_missing_name(string sql) =>
        Assert.DoesNotContain(
            Checked.Parse(Text(sql)).WithSchema(Setting.Parse(Keyed).RelationalSchema).Parts.QueryDoubts,
            doubt => doubt.IsFatal);

    [Theory]
    [InlineData("SELECT id, name FROM Elsewhere")]
    [InlineData("SELECT id, name FROM Unpacked")]
    public void A_synonym_and_a_view_that_is_not_seen_through_may_have_any_column(string sql)
    {
        using var folder = new ScratchFolder();
        var script = folder.Write("schema.sql", """
            CREATE TABLE T (j nvarchar(max)); CREATE SYNONYM Elsewhere FOR Other.dbo.T
            GO
            CREATE VIEW Unpacked AS SELECT j, x.* FROM T CROSS APPLY OPENJSON(j) WITH (id int, name text) AS x
            """);
        var setting = Checked.Parse(Text(sql)).WithSchema(DdlReader.Read(script, Operation.Unattended));

        Assert.True(StaticCheck.KeyCovered.Passes(setting, Operation.Unattended));
        Assert.True(StaticCheck.KeyCovered.On($"TABLES '{script.Replace('\\', '/')}' {Text(sql)}").Passed);
    }

    private static string Text(string sql, string columns = "id INT PRIMARY KEY, name TEXT NOT NULL") =>
        $"SHAPES {{ :S {{ :p . }} }} "
        + $"TABLE Q ({columns}) AS \"\"\"{sql} \"\"\" Q(id, name) => {{ f(id)@:S :p name . g(id)@:S :p 1 }}";

    private static CheckReport Check(StaticCheck check, string sql, string tables) =>
        check.Report(Checked.Parse(Text(sql)).WithSchema(Setting.Parse(tables).RelationalSchema), Operation.Unattended);
}
