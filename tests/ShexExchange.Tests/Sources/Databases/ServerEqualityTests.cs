using ShexExchange.Analysis;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Analysis;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.R2rml;
using ShexExchange.Tests.Servers;
using static ShexExchange.Relational.DatabaseProvider;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// Keys that a real server finds equal though their texts differ. The server's own join is the oracle.
/// </summary>
public sealed class ServerEqualityTests
{
    private const string IgnoringCase = """
        CREATE EXTENSION citext;
        CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
        """;

    private const string Direct = """
        SHAPES { :C { :parent @:P } :P { :code . } } TABLE p (code) TABLE c (id INT, code)
        p(code) => { f(code)@:P :code code } c(id, code) => { g(id)@:C :parent f(code) }
        """;

    /// <summary>The types of the parent's key and the child's column, and one value as each of them has it.</summary>
    public static TheoryData<DatabaseProvider, string, string, string, string> References => new()
    {
        { PostgreSql, "citext", "citext", "'ABC'", "'abc'" },
        { PostgreSql, "text COLLATE nocase", "text", "'ABC'", "'abc'" },
        { PostgreSql, "text COLLATE nocase", "text COLLATE \"C\"", "'ABC'", "'abc'" },
        { PostgreSql, "varchar(5)", "char(5)", "'ab'", "'ab'" },
        { PostgreSql, "char(5)", "text", "'ab'", "'ab'" },
        { PostgreSql, "float8", "int", "7", "7" },
        { PostgreSql, "float4", "numeric", "0.1", "0.1" },
        { PostgreSql, "float8", "float8", "0", "'-0'" },
        { PostgreSql, "inet", "cidr", "'10.0.0.1'", "'10.0.0.1'" },
        { PostgreSql, "macaddr8", "macaddr", "'08:00:2b:01:02:03'", "'08:00:2b:01:02:03'" },
        { PostgreSql, "timetz", "time", "'07:08'", "'07:08'" },
        { PostgreSql, "interval", "interval", "'1 day'", "'24 hours'" },
        { PostgreSql, "jsonb", "jsonb", "'[1.0]'", "'[1.00]'" },
        { PostgreSql, "numeric[]", "numeric[]", "'{1.0}'", "'{1.00}'" },
        { PostgreSql, "timestamp", "date", "'2031-05-06'", "'2031-05-06'" },
        { Sqlite, "TEXT COLLATE NOCASE", "TEXT", "'ABC'", "'abc'" },
        { Sqlite, "TEXT COLLATE RTRIM", "TEXT", "'ab'", "'ab  '" },
        { Sqlite, "INT", "TEXT", "7", "'07'" },
        { Sqlite, "STRING", "TEXT", "7", "'07'" },
        { SqlServer, "varchar(5)", "varchar(5)", "'ABC'", "'abc '" },
    };

    public static TheoryData<DatabaseProvider, string, string, string> Joins => new()
    {
        { PostgreSql, "citext", "citext", "('a'), ('A'), ('b'), ('c '), (NULL)" },
        { PostgreSql, "text COLLATE nocase", "text", "('a'), ('A'), ('b')" },
        { PostgreSql, "varchar(5)", "char(5)", "('a'), ('a '), ('A')" },
        { PostgreSql, "int", "float8", "(1), (2), (2), (2.5)" },
        { PostgreSql, "float4", "float8", "(0.1), (0.5)" },
        { PostgreSql, "inet", "cidr", "('10.0.0.1'), ('10.0.0.0/8')" },
        { Sqlite, "TEXT", "TEXT COLLATE NOCASE", "('a'), ('A'), ('b')" },
        { Sqlite, "TEXT COLLATE NOCASE", "TEXT", "('a'), ('A'), ('b')" },
        { Sqlite, "INT", "TEXT", "('1'), ('01'), ('2')" },
        { SqlServer, "varchar(5)", "nchar(5)", "('a'), ('A'), ('a '), ('b')" },
        { SqlServer, "int", "varchar(5)", "('1'), ('01'), ('2')" },
    };

    [Theory]
    [MemberData(nameof(References))]
    public void A_draft_links_to_the_real_parent_and_only_such_a_rule_is_complete(
        DatabaseProvider provider, string key, string column, string stored, string given)
    {
        using var server = Server(provider, $"""
            CREATE TABLE p (code {key} NOT NULL PRIMARY KEY);
            CREATE TABLE c (id int NOT NULL PRIMARY KEY, code {column} NOT NULL REFERENCES p (code));
            INSERT INTO p VALUES ({stored}); INSERT INTO c VALUES (1, {given}), (2, {stored});
            """);
        var schema = server.ReadSchema();
        var draft =
            Mapping.Converted(SettingDrafter.Draft(schema, Setting.Ns, Operation.Unattended), SettingFormat.Exchange);
        var chased = new Chased(draft, new RelationalInstance([server.Source()]));
        var parent = Assert.Single(chased.Quads, quad => quad[2].Value.EndsWith("#P", StringComparison.Ordinal))[0];

        Assert.Equal((0, 2), (chased.Graph.NullCount, chased.Quads.Count(quad => quad[2] == parent)));
        Assert.Empty(chased.Warnings);
        Assert.All([draft, draft.WithSchema(schema)], setting => Assert.All(
            StaticCheck.All,
            check => Assert.Empty(check.Report(setting, Operation.Unattended).Of(FindingSeverity.Error))));
        Assert.False(StaticCheck.Complete.Passes(Checked.Parse(Direct).WithSchema(schema), Operation.Unattended));
    }

    [Fact]
    public void A_key_of_citext_is_matched_as_that_wherever_the_extension_is()
    {
        using var server = TestServer.Create(PostgreSql, """
            CREATE SCHEMA "Ext"; CREATE EXTENSION citext SCHEMA "Ext";
            CREATE TABLE p (code "Ext".citext PRIMARY KEY); INSERT INTO p VALUES ('ABC');
            CREATE TABLE c (id int PRIMARY KEY, code "Ext".citext NOT NULL REFERENCES p);
            INSERT INTO c VALUES (1, 'abc')
            """);
        var draft = SettingDrafter.Draft(server.ReadSchema(), Setting.Ns, Operation.Unattended);

        Assert.Contains("<c/1> :code <p/ABC>", new Chased(draft, new RelationalInstance([server.Source()])).Triples);
    }

    [Fact]
    public void A_draft_is_complete_where_its_types_look_padded_and_are_not()
    {
        var schema = Script("Sqlite", """
            CREATE TABLE p (k char(5) NOT NULL PRIMARY KEY); CREATE TABLE c (k varchar(5) NOT NULL REFERENCES p);
            """);

        Assert.True(StaticCheck.Complete.Passes(
            SettingDrafter.Draft(schema, Setting.Ns, Operation.Unattended), Operation.Unattended));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("citext")]
    public void A_query_that_takes_a_sample_keeps_the_links_of_the_rows_that_it_gave(string type)
    {
        using var server = Server(PostgreSql, $"""
            CREATE TABLE p AS SELECT id, id::text::{type} AS v FROM generate_series(1, 1000) AS id;
            CREATE VIEW c AS SELECT * FROM p ORDER BY random() LIMIT 50
            """);
        var mapping = Mapping.Parse(JoinOver("rr:sqlQuery \"SELECT id, v FROM NAME\""));

        Assert.Equal(50, new Chased(mapping, new RelationalInstance([server.Source()])).Graph.TripleCount);
    }

    [Fact]
    public void Columns_that_the_server_cannot_compare_are_joined_exactly_with_a_warning()
    {
        using var server = Server(PostgreSql, """
            CREATE TABLE p (id int, v text COLLATE nocase); INSERT INTO p VALUES (1, 'a');
            CREATE TABLE c (id int, v text COLLATE "C"); INSERT INTO c VALUES (1, 'a'), (2, 'A')
            """);
        var mapping = Mapping.Parse(JoinOver("rr:tableName \"NAME\""));
        var chased = new Chased(mapping, new RelationalInstance([server.Source()]));

        Assert.Equal(["<c/1> :p <p/1>"], chased.Triples);
        Assert.Contains("only in case", Assert.Single(chased.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SELECT id FROM dbo.p", true)]
    [InlineData("WITH other AS (SELECT id FROM dbo.p) SELECT id FROM other", true)]
    [InlineData("WITH Active AS (SELECT id FROM dbo.p) SELECT id FROM Active", false)]
    [InlineData("SELECT id FROM Active", false)]
    public void Two_queries_share_a_statement_only_if_neither_would_read_the_others_common_table(string sql, bool can)
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable("query", "id int", ["1"]);
        using var source = DatabaseSource.Of(SqlServer, new Login(server.ConnectionString)).Open(Operation.Unattended);

        Assert.Equal(can, ServerJoin.IsPossible(
            Side("WITH active AS (SELECT id FROM dbo.c) SELECT id FROM active"), Side(sql), isReference: false));

        JoinSide Side(string query) => ((DatabaseFeed)source.Query(new QualifiedName("q"), query))
            .AsJoinSide(new Column(0, "id", ColumnType.Auto, isNullable: true), Operation.Unattended);
    }

    [Fact]
    public void A_reference_that_a_plain_join_may_not_follow_is_converted_with_a_warning()
    {
        var warnings = new List<string>();
        var setting = Checked.Parse("""
            TABLE p (code CHAR(5) PRIMARY KEY) TABLE c (code TEXT)
            c AS c, p AS p, c.code REFERENCES p.code => { g(c.code) :parent f(p.code) }
            """);
        Mapping.Write(setting, SettingFormat.R2RML, new Operation(warnings.Add, _ => { }, CancellationToken.None));

        Assert.Contains(warnings, warning => warning.Contains("REFERENCES is written as", StringComparison.Ordinal));
    }

    [Fact]
    public void The_witness_against_an_exact_link_is_one_that_the_server_takes()
    {
        using var server = Server(PostgreSql, """
            CREATE TABLE p (code citext PRIMARY KEY);
            CREATE TABLE c (id int PRIMARY KEY, code citext NOT NULL REFERENCES p)
            """);
        var setting = Checked.Parse(Direct).WithSchema(server.ReadSchema());
        var finding =
            Assert.Single(StaticCheck.Complete.Report(setting, Operation.Unattended).Of(FindingSeverity.Error));
        foreach (var table in finding.Witness.Tables)
        {
            server.Run($"INSERT INTO {table.Name} VALUES ('{string.Join("', '", Assert.Single(table.Cells))}')");
        }

        Assert.Contains("c.code REFERENCES p.code", finding.Hint, StringComparison.Ordinal);
        Assert.NotEqual(0, new Chased(setting, new RelationalInstance([server.Source()])).Graph.NullCount);
    }

    [Theory]
    [MemberData(nameof(Joins))]
    public void An_R2RML_join_gives_the_links_of_the_servers_join(
        DatabaseProvider provider, string parent, string child, string values)
    {
        var rows = values.Split("), (").Select((value, i) => $"({i}, {value.Trim('(', ')')})").ToArray();
        using var server = Server(provider, $"""
            CREATE TABLE p (id int, v {parent}); CREATE TABLE c (id int, v {child});
            INSERT INTO p VALUES {string.Join(", ", rows)}; INSERT INTO c VALUES {string.Join(", ", rows)};
            """);
        var expected = server.Read("a, b", "SELECT c.id AS a, p.id AS b FROM c JOIN p ON c.v = p.v");

        Assert.NotEmpty(expected);
        foreach (var source in new[] { "rr:tableName \"NAME\"", "rr:sqlQuery \"SELECT id, v FROM NAME\"" })
        {
            var mapping = Mapping.Parse(JoinOver(source));
            ExchangeSetting[] forms =
                [mapping, mapping.WithSchema(server.ReadSchema()), Mapping.Converted(mapping, SettingFormat.Exchange)];
            Assert.All(forms, setting => Assert.Equal(
                expected,
                new Chased(setting, new RelationalInstance([server.Source()])).Quads
                    .Select(quad => $"{quad[0].Value[^1]}|{quad[2].Value[^1]}").Order(StringComparer.Ordinal)));
        }
    }

    [Theory]
    [InlineData("Sqlite", "v TEXT UNIQUE", "TEXT", true)]
    [InlineData("Sqlite", "v TEXT COLLATE NOCASE UNIQUE", "TEXT COLLATE NOCASE", true)]
    [InlineData("Sqlite", "v TEXT COLLATE NOCASE UNIQUE", "TEXT", true)]
    [InlineData("Sqlite", "v TEXT UNIQUE", "TEXT COLLATE NOCASE", false)]
    [InlineData("Sqlite", "v TEXT COLLATE NOCASE, UNIQUE (v COLLATE BINARY)", "TEXT COLLATE NOCASE", false)]
    [InlineData("Sqlite", "v TEXT UNIQUE", "INT", false)]
    [InlineData("PostgreSql", "v varchar(5) UNIQUE", "char(5)", false)]
    [InlineData("PostgreSql", "v bigint UNIQUE", "float8", false)]
    [InlineData("PostgreSql", "v float8 UNIQUE", "bigint", true)]
    [InlineData("SqlServer", "v nvarchar(5) UNIQUE", "varchar(9)", true)]
    [InlineData("SqlServer", "v varchar(5) UNIQUE", "nvarchar(5)", false)]
    [InlineData("SqlServer", "v varchar(5) COLLATE Latin1_General_CS_AS UNIQUE", "varchar(5)", false)]
    public void A_join_on_the_server_keeps_a_key_only_under_its_type_and_collation(
        string dialect, string key, string column, bool isSafe)
    {
        var schema = Script(
            dialect, $"CREATE TABLE p (id int, {key}); CREATE TABLE c (id int NOT NULL PRIMARY KEY, v {column});");
        string[] mappings =
        [
            JoinOver("rr:tableName \"NAME\""),
            OverQuery("SELECT c.id AS s, p.id AS o FROM c JOIN p ON c.v = p.v"),
            OverQuery("SELECT c.id AS s, p.id + 1 AS o FROM c JOIN p ON c.v = p.v"),
        ];

        // A query that compares two kinds is taken to keep no key.
        Assert.All(key.Contains("float", StringComparison.Ordinal) ? mappings[..1] : mappings, text =>
            Assert.Equal(
                isSafe, StaticCheck.KeyCovered.Passes(WithShape(text).WithSchema(schema), Operation.Unattended)));
    }

    [Theory]
    [InlineData("SELECT v AS s, rowid AS o FROM t", false)]
    [InlineData("SELECT v AS s, ABS(t.rowid) AS o FROM t", false)]
    [InlineData("SELECT id AS s, rowid AS o FROM t WHERE kind = 'a'", true)]
    [InlineData("SELECT v AS s, kind AS o FROM t WHERE kind = 'a'", false)]
    [InlineData("SELECT v AS s, kind AS o FROM t WHERE kind = 'a' AND id > 0", false)]
    [InlineData("SELECT id AS s, kind AS o FROM t WHERE kind = 'a'", true)]
    [InlineData("SELECT id AS s, v AS o FROM t WHERE kind = 'a' AND id > 0", true)]
    [InlineData("SELECT id AS s, v AS o FROM t WHERE kind = 'a' AND kind = 'b'", true)]
    public void A_query_has_no_key_that_it_lacks(string sql, bool isSafe)
    {
        var schema = Script(
            "Sqlite",
            "CREATE TABLE t (id INT NOT NULL, kind TEXT COLLATE NOCASE NOT NULL, v TEXT, PRIMARY KEY (id, kind));");
        Assert.Equal(
            isSafe, StaticCheck.KeyCovered.Passes(WithShape(OverQuery(sql)).WithSchema(schema), Operation.Unattended));
    }

    [Theory]
    [InlineData("'a'", "'b'", true)]
    [InlineData("'a'", "'A '", false)]
    public void Constants_keep_two_maps_apart_unless_a_collation_may_take_them_for_one(
        string one, string other, bool isSafe)
    {
        var schema = Script("SqlServer", "CREATE TABLE t (id int PRIMARY KEY, kind varchar(9), a int, b int);");
        var maps = OverQuery($"SELECT id AS s, a AS o FROM t WHERE kind = {one}")
            + OverQuery($"SELECT id AS s, b AS o FROM t WHERE kind = {other}")
                .Replace("<#c>", "<#d>", StringComparison.Ordinal);

        Assert.Equal(isSafe, StaticCheck.KeyCovered.Passes(WithShape(maps).WithSchema(schema), Operation.Unattended));
    }

    [Theory]
    [InlineData(
        "T(a, \"AB\") => { f(a) :p 1 }", 1, "In 3 rows, T.code differs from 'AB' only in case or trailing spaces")]
    [InlineData("T(a, c), U(c) => { f(a) :p 1 }", 1, "In 3 rows, T.code differs from a value of U.code")]
    [InlineData("T(a, c), c != \"AB\" => { f(a) :p 1 }", 4, "In 3 rows")]
    [InlineData(
        "IRI k(c) = LOOKUP U(code, code) ELSE \"urn:{c}\" BASE <urn:x/> T(a, c) => { f(a) :p k(c) }", 5, "In 3 rows")]
    [InlineData("T(a, \"XY\") => { f(a) :p 1 }", 1, null)]
    [InlineData(
        "T(a, \"AB\") => { f(a) :p 1 } T(a, \"ab\") => { f(a) :p 1 } T(a, \"AB   \") => { f(a) :p 1 }", 4, null)]
    public void A_rule_compares_exactly_and_counts_the_rows_that_nearly_match(string rule, int triples, string? warning)
    {
        var chased = Chased.From(
            $"IRI f(a) = \"http://ex.org/{{a}}\" TABLE T (a INT, code CHAR(5)) TABLE U (code TEXT PRIMARY KEY) {rule}",
            "T: a,code | 1,AB | 2,\"AB   \" | 3,ab | 4,ab | 5,XY",
            "U: code | AB");
        var warnings = chased.Warnings.Where(each => each.Contains("only in case", StringComparison.Ordinal)).ToArray();

        Assert.Equal((triples, warning is null ? 0 : 1), (chased.Triples.Length, warnings.Length));
        Assert.All(warnings, each => Assert.Contains(warning, each, StringComparison.Ordinal));
    }

    private static TestServer Server(DatabaseProvider provider, string script) =>
        TestServer.Create(provider, (provider == PostgreSql ? IgnoringCase : "") + script);

    private static RelationalSchema Script(string dialect, string sql)
    {
        using var folder = new ScratchFolder();
        return DdlReader.Read(folder.Write("schema.sql", $"-- dialect: {dialect}\n{sql}"), Operation.Unattended);
    }

    private static ExchangeSetting WithShape(string mapping) =>
        Mapping.Parse(mapping, shapes: ":S { :p . ? }", shapeFor: ("c", ":S"));

    private static string JoinOver(string source) => $$"""
        <#p> rr:logicalTable [ {{source.Replace("NAME", "p", StringComparison.Ordinal)}} ] ;
          rr:subjectMap [ rr:template "p/{id}" ] .
        <#c> rr:logicalTable [ {{source.Replace("NAME", "c", StringComparison.Ordinal)}} ] ;
          rr:subjectMap [ rr:template "c/{id}" ] ;
          rr:predicateObjectMap [ rr:predicate :p ;
            rr:objectMap [ rr:parentTriplesMap <#p> ; rr:joinCondition [ rr:child "v" ; rr:parent "v" ] ] ] .
        """;

    private static string OverQuery(string sql) => $$"""
        <#c> rr:logicalTable [ rr:sqlQuery "{{sql}}" ] ; rr:subjectMap [ rr:template "s/{s}" ] ;
          rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "o" ] ] .
        """;
}
