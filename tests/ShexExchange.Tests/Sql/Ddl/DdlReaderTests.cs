using System.Text;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Databases;

public class DdlReaderTests
{
    private const string Email = "CREATE TABLE public.email (uid int PRIMARY KEY, email text NOT NULL UNIQUE); "
        + "CREATE TABLE other (id int PRIMARY KEY);\n";

    [Theory]
    [InlineData("CREATE TABLE T (v TIMESTAMP)\nGO", "dbo.T(v! Binary)")]
    [InlineData("CREATE TABLE T (v TIMESTAMP) CREATE TABLE #t (a INT)", "dbo.T(v! Binary)")]
    [InlineData("CREATE TABLE T (V TIMESTAMP DEFAULT now()::timestamp);", "public.t(v DateTime)")]
    [InlineData("CREATE TABLE T (V TIMESTAMP); -- GO :: AUTOINCREMENT", "T(V DateTime)")]
    [InlineData(
        "CREATE TABLE T (serial TEXT DEFAULT 'dbo.x', blob TEXT, go INT);", "T(serial Text, blob Text, go Integer)")]
    [InlineData("CREATE TABLE T (V BLOB PRIMARY KEY);", "T(V Binary) UNIQUE (V)")]
    [InlineData("-- Dialect: sqlite\nCREATE TABLE T (V TEXT PRIMARY KEY);", "T(V Text) UNIQUE (V)")]
    [InlineData("CREATE TABLE [T] ([V] NVARCHAR(9) NOT NULL PRIMARY KEY);", "T(V! Text) PRIMARY KEY (V)")]
    public void The_dialect_is_told_from_the_script(string script, string expected) =>
        Assert.Equal(expected, Schemas.Show(Schemas.Read(script), withKinds: true));

    [Fact]
    public void A_primary_key_that_may_be_SQLites_gets_a_warning()
    {
        List<string> warnings = [];

        Assert.Equal(
            "T(a!) PRIMARY KEY (a)", Schemas.Show(Schemas.Read("CREATE TABLE T (a TEXT PRIMARY KEY);", warnings)));
        Assert.Contains("-- dialect: Sqlite", Assert.Single(warnings));
    }

    [Fact]
    public void A_folder_is_applied_in_the_order_of_its_versions_without_its_undo_scripts()
    {
        using var folder = new ScratchFolder();
        string[] files =
            ["V1__a.sql", "V1.1__b.SQL", "V1_2__c.sql", "V2__9_d.sql", "V10__e.sql", "V11/up.sql", "R__f.sql"];
        foreach (var (i, file) in files.Index())
        {
            folder.Write(file, i == 0 ? "CREATE TABLE T (c0 INT);" : $"ALTER TABLE T ADD c{i} INT;");
        }

        Array.ForEach(["U2__d.sql", "V11/down.sql", "V3.down.sql", "README.md", ".git/x.sql"], file =>
            folder.Write(file, "DROP TABLE T;"));

        Assert.Equal(
            "T(c0, c1, c2, c3, c4, c5, c6)", Schemas.Show(DdlReader.Read(folder.Path, Schemas.Listening(null))));
    }

    [Theory]
    [InlineData("-- migrate:up", "-- migrate:down transaction:false")]
    [InlineData("-- +goose Up", "-- +goose Down")]
    [InlineData("-- +migrate Up", "--+migrate Down")]
    public void The_way_back_in_the_same_file_is_left_out(string up, string down) => Assert.Equal(
        "t(a, b)",
        Schemas.Show(
            Schemas.Read(
                $"{up}\nCREATE TABLE t (a int);\n{down}\nALTER TABLE t ADD UNIQUE (a);\n"
                + $"{up}\nALTER TABLE t ADD b int;\n{down}\nDROP TABLE t;")));

    [Theory]
    [InlineData(@"\ir parts/t.sql", "public.t(a)")]
    [InlineData(".read 'parts/t.sql'", "t(a)")]
    [InlineData(":setvar Dir parts\n:r \"$(Dir)\"\\t.sql", "dbo.t(a)")]
    public void An_included_script_is_applied_once(string include, string expected)
    {
        using var folder = new ScratchFolder();
        folder.Write("parts/t.sql", "CREATE TABLE t (a int);");
        var path = folder.Write("main.sql", $"{include}\n{include.Replace("t.sql", "../main.sql")}");

        Assert.Equal(expected, Schemas.Show(DdlReader.Read(folder.Path, Schemas.Listening(null))));
        File.Delete(folder.PathOf("parts/t.sql"));
        Failure.Of(
            ErrorId.SourceFailed, () => DdlReader.Read(path, Operation.Unattended), "main.sql:", "t.sql to include");
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("iso-8859-1", "\n")]
    public void A_script_may_be_saved_in_any_way(string encodingName, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var (encoding, warnings) = (Encoding.GetEncoding(encodingName), new List<string>());
        var path = folder.Write("s.sql", [.. encoding.Preamble,
            .. encoding.GetBytes("-- é\nCREATE TABLE Café (a INT)\n go 2 -- twice\n".ReplaceLineEndings(lineEnd))]);

        Assert.Equal("dbo.Café(a)", Schemas.Show(DdlReader.Read(path, Schemas.Listening(warnings))));
        Assert.Equal(encodingName == "iso-8859-1", warnings.Exists(warning => warning.Contains("Windows-1252")));
    }

    [Theory]
    [InlineData("DO LANGUAGE plpython3u $$ plpy.execute('DROP TABLE email') $$;", "public.email")]
    [InlineData(
        "DO $$ BEGIN EXECUTE format('ALTER TABLE %I DROP CONSTRAINT %I', t, c); END $$;",
        "public.email and public.other")]
    [
        InlineData(
            "CREATE FUNCTION f() RETURNS void AS 'ALTER TABLE email RENAME TO e' LANGUAGE sql; "
                + "CREATE PROCEDURE p() BEGIN ATOMIC SELECT f(); END; CALL p();",
            "public.email"),
    ]
    [InlineData(@"SELECT 'ALTER TABLE ' || t || ' DROP ' || c FROM x \gexec", "public.email and public.other")]
    [InlineData("ALTER TABLE email DROP PRIMARY KEY;", "public.email")]
    [InlineData("ALTER TABLE email MODIFY email text NULL;", "public.email")]
    [InlineData("DROP OWNED BY someone;", "public.email and public.other")]
    public void What_cannot_be_followed_is_reported_and_costs_the_keys_that_it_may_have_changed(
        string statement, string doubted)
    {
        List<string> warnings = [];
        var schema = Schemas.Read(Email + statement, warnings);

        Assert.Matches(
            $"^schema.sql:2  Cannot work out .* the keys of {doubted} are not relied on", Assert.Single(warnings));
        Assert.Equal(doubted, string.Join(" and ", schema.Tables.Where(table => table.Keys.Count == 0)));
        Assert.Contains(
            "PRIMARY KEY (uid): the statement at schema.sql:2 may have changed it",
            schema.Tables[0].IgnoredConstraints);
        Assert.Equal(2, Schemas.Read($"{Email}-- keeps keys\n{statement}").Tables[0].Keys.Count);
    }

    [Theory]
    [InlineData(
        "DO $$ BEGIN CREATE TYPE mood AS ENUM ('a'); END $$; "
            + "INSERT INTO email VALUES (1, 'ALTER TABLE email DROP uid');",
        0)]
    [InlineData(
        "CREATE FUNCTION f() RETURNS void AS 'DROP TABLE email' LANGUAGE sql; GRANT ALL ON FUNCTION f() TO x;", 0)]
    [InlineData("CREATE TEMP TABLE email (uid int); DROP TABLE email; ALTER TABLE email_id_seq OWNER TO x;", 0)]
    [InlineData("SET search_path = archive, public; CREATE TABLE email (uid int PRIMARY KEY); DROP TABLE email;", 0)]
    [InlineData("CALL make_pet();\nALTER TABLE pet ADD FOREIGN KEY (a) REFERENCES email, DROP CONSTRAINT x;", 2)]
    [InlineData("BEGIN; ALTER TABLE email ADD UNIQUE (uid, email); ROLLBACK;", 1)]
    public void What_takes_no_key_away_costs_none(string statement, int warningCount)
    {
        List<string> warnings = [];

        Assert.Equal(Schemas.Show(Schemas.Read(Email)), Schemas.Show(Schemas.Read(Email + statement, warnings)));
        Assert.Equal(warningCount, warnings.Count);
    }

    [Theory]
    [InlineData("CREATE TABLE t (a int,, b int);", ErrorId.SyntaxError, "schema.sql:2:23  Expected a name")]
    [InlineData("CREATE TABLE t (a int NOT NULL b int PRIMARY KEY);", ErrorId.SyntaxError, "found 'b'")]
    [InlineData("CREATE TABLE t (a int;", ErrorId.SyntaxError, "lacks a `)`")]
    [InlineData("ALTR TABLE email DROP uid;", ErrorId.SyntaxError, "found 'ALTR'")]
    [InlineData(
        "SELECT 1 FROM public.x WHERE a::text = ''\nALTER TABLE ONLY email DROP uid;",
        ErrorId.SyntaxError,
        "Expected `;`")]
    [InlineData("/* ALTER TABLE email DROP uid;", ErrorId.SyntaxError, "never closed")]
    [InlineData("ALTER TABLE emial DROP uid;", ErrorId.MissingTable, "Did you mean `email`?")]
    [InlineData("ALTER TABLE email ADD UNIQUE (\"Uid\");", ErrorId.MissingColumn, "Did you mean `uid`?")]
    [InlineData("CREATE TABLE Email (a int);", ErrorId.InvalidSchema, "created at schema.sql:1")]
    [InlineData(
        "\\c one\nCREATE TABLE t (a int);\n\\c two\nALTER TABLE t ADD UNIQUE (a);",
        ErrorId.InvalidSchema,
        "one database at a time")]
    [InlineData("DROP TABLE email, other;", ErrorId.MissingTable, "There is no table in")]
    internal void A_script_that_would_fail_is_refused_with_its_place(string statement, ErrorId id, string phrase) =>
        Failure.Of(id, () => Schemas.Read(Email + statement), phrase);

    [Theory]
    [
        InlineData(
            "SELECT *, b.id + 1 AS n, CAST(a.id AS DATE) d, count(*) FROM a JOIN b ON a.id = b.id",
            "v(id Integer, x Date, y Binary, n Text, d Date)"),
    ]
    [InlineData(
        "SELECT DISTINCT q.*, x AS [the x] FROM (main.b q LEFT JOIN a USING (id)) WHERE 1",
        "v(id Integer, y Binary, [the x] Date)")]
    [InlineData("WITH a AS (SELECT 'x' AS id) SELECT id FROM a", "v(id Text)")]
    [InlineData("SELECT id FROM a UNION SELECT 0.5", "v(id Text)")]
    public void A_views_columns_have_types_where_its_text_shows_them(string query, string expected) => Assert.Equal(
        expected,
        Schemas.Show(
            Schemas.Read($"CREATE TABLE a (id INT, x DATE); CREATE TABLE b (id INT, y BLOB); CREATE VIEW v AS {query};")
                .Views[0],
            withKinds: true));

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, "CREATE VIEW v AS ", "(", "SELECT 1", ")")]
    [InlineData(DatabaseProvider.SqlServer, "SELECT ", "(", "1", ")")]
    [InlineData(DatabaseProvider.SqlServer, "IF ", "NOT ", "1 = 1 PRINT 1", "")]
    [InlineData(DatabaseProvider.SqlServer, "", "BEGIN ", "PRINT 1", " END")]
    [InlineData(DatabaseProvider.SqlServer, "SELECT ", "CASE WHEN 1 = 1 THEN ", "1", " END")]
    public void Deep_nesting_is_refused(
        DatabaseProvider dialect, string start, string open, string middle, string close) =>
        Failure.Of(
        ErrorId.LimitExceeded, () => Schemas.Read(start + string.Concat(Enumerable.Repeat(open,
            21_000)) + middle + string.Concat(Enumerable.Repeat(close, 21_000)), [], dialect));

    [Fact]
    public void Mutated_scripts_are_read_or_refused()
    {
        using var folder = new ScratchFolder();
        var (postgreSql, sqlite) =
            (new RandomMigration(DatabaseProvider.PostgreSql, 1), new RandomMigration(DatabaseProvider.Sqlite, 1));
        string[] samples =
        [
            ScriptAndCatalogTests.PostgreSqlPitfalls,
            ScriptAndCatalogTests.SqlitePitfalls,
            ScriptAndCatalogTests.SqlServerPitfalls,
            TransactSqlTests.Migrations,
            .. Enumerable.Range(0, 6).Select(i =>
                $"{(i < 4 ? "-- dialect: PostgreSql" : "PRAGMA x;")}\n"
                + $"CREATE TABLE t (a int PRIMARY KEY, b int, c int); {(i < 4 ? postgreSql : sqlite).Next()}"),
        ];

        Mutations.AreReadOrRefused(
            samples, bytes => DdlReader.Read(folder.Write("mutant.sql", bytes), Operation.Unattended));
    }
}
