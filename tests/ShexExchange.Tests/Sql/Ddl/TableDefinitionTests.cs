using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;
using ShexExchange.Tests.Servers;

namespace ShexExchange.Tests.Databases;

/// <summary>What a definition holds beside its keys: collations, sizes, and what the server hides.</summary>
public class TableDefinitionTests
{
    [Fact]
    public void PostgreSQL_compares_exactly_unless_a_collation_or_a_type_says_otherwise() => AssertBoth(
        DatabaseProvider.PostgreSql,
        """
        CREATE EXTENSION citext;
        CREATE SCHEMA other;
        CREATE COLLATION other.ci (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
        CREATE COLLATION copied FROM other.ci;
        CREATE COLLATION german (provider = icu, locale = 'de');
        CREATE DOMAIN word AS varchar(9) COLLATE other.ci NOT NULL;
        CREATE DOMAIN code AS word;
        CREATE TABLE t (
            a text UNIQUE, b char(5) COLLATE "C", c citext, d code, e word COLLATE german, f bpchar, g char, h jsonb,
            i text COLLATE copied, j int, k text COLLATE copied, l varchar(3));
        ALTER TABLE t ALTER k TYPE varchar(2), ALTER l TYPE text COLLATE other.ci;
        CREATE UNIQUE INDEX ON t (b COLLATE "C" DESC);
        CREATE UNIQUE INDEX ON t (c text_ops);
        CREATE UNIQUE INDEX ON t (d COLLATE "C");
        CREATE UNIQUE INDEX ON t (e);
        CREATE VIEW v AS SELECT i AS x FROM t;
        """,
        "public.t: a =default, b =C 5 padded, c ~citext, d ~other.ci 9, e =german 9, f ~default padded, "
            + "g =default 1 padded, h, i ~copied, j, k =default 2, l ~other.ci; (a) (b) (c)~ (d)~ (e)\n"
            + "public.v: x ~copied");

    [Fact]
    public void SQLite_compares_exactly_only_under_BINARY() => AssertBoth(
        DatabaseProvider.Sqlite,
        """
        CREATE TABLE t (
            a TEXT COLLATE nocase, b CHAR(5) CHECK (b COLLATE NOCASE <> 'x') UNIQUE, [c] DEFAULT '' COLLATE RTRIM,
            d INT, PRIMARY KEY (a COLLATE BINARY));
        ALTER TABLE t ADD e TEXT COLLATE "NOCASE";
        CREATE UNIQUE INDEX i ON t (c COLLATE rtrim);
        CREATE UNIQUE INDEX j ON t (e COLLATE BINARY, d);
        """,
        "t: a ~NOCASE, b =BINARY 5, c ~RTRIM, d, e ~NOCASE; (a)~ (b) (c) (e, d)~");

    [Fact]
    public void A_foreign_key_that_SQLite_matches_under_the_keys_own_collation_does_not_count()
    {
        const string Script = """
            CREATE TABLE p (k TEXT NOT NULL UNIQUE, PRIMARY KEY (k COLLATE NOCASE));
            CREATE TABLE c (loose TEXT REFERENCES p, exact TEXT REFERENCES p (k));
            """;
        using var server = TestServer.Create(DatabaseProvider.Sqlite, Script);

        Assert.All([Schemas.Read(Script), server.ReadSchema()], schema =>
        {
            var child = schema.Find(new QualifiedName("c"));
            Assert.Equal("c(loose, exact) FOREIGN KEY (exact) REFERENCES p (k)", Schemas.Show(child));
            Assert.Equal([$"FOREIGN KEY (loose): {Unreliable.MatchesOtherwise}"], child.IgnoredConstraints);
            Assert.Single(child.UntrustedForeignKeys);
        });
    }

    [Fact]
    public void SQLites_shadow_tables_are_internal()
    {
        const string Script = """
            CREATE TABLE notes_content (body);
            CREATE VIRTUAL TABLE notes USING fts5(body, content = 'notes_content');
            CREATE VIRTUAL TABLE IF NOT EXISTS old USING fts4(title, body, tokenize=porter);
            CREATE VIRTUAL TABLE box USING rtree(id, x0, x1, +label);
            CREATE TABLE IF NOT EXISTS 'old_segments'(blockid INTEGER PRIMARY KEY, block BLOB);
            CREATE TABLE box_data (a);
            """;
        using var server = TestServer.Create(DatabaseProvider.Sqlite, Script);

        Assert.All([Schemas.Read(Script), server.ReadSchema()], schema => Assert.Equal(
            ["notes_content(body)", "notes(body)", "old(title, body)", "box(id, x0, x1, label)", "box_data(a)"],
            schema.Tables.Where(table => !table.IsInternal).Select(table => Schemas.Show(table))));
    }

    [Theory]
    [InlineData("CREATE TABLE t (a text, b text COLLATE NOCASE2)", "t: a, b ~NOCASE2")]
    [InlineData(
        """CREATE TABLE public.t (a text COLLATE elsewhere, b text COLLATE pg_catalog."en_US.utf8")""",
        "public.t: a ~elsewhere, b =en_US.utf8")]
    [InlineData(
        "CREATE TABLE dbo.t (a nchar(3), b varchar(max) COLLATE Latin1_General_BIN2, c binary(4), d xml)",
        "dbo.t: a ~DATABASE_DEFAULT 3 padded, b ~Latin1_General_BIN2, c 4, d")]
    public void A_collation_is_exact_only_where_a_script_shows_it(string script, string expected) =>
        Assert.Equal(expected, Show(Schemas.Read(script)));

    [Fact]
    public void PostgreSQL_hides_rows_from_a_login_that_its_policies_bind()
    {
        var reader = $"reader_{Guid.NewGuid():N}";
        var script = $"""
            CREATE ROLE {reader};
            CREATE TABLE p (id int PRIMARY KEY);
            CREATE TABLE c (id int REFERENCES p);
            ALTER TABLE p ENABLE ROW LEVEL SECURITY;
            CREATE VIEW as_owner AS SELECT id FROM p;
            CREATE VIEW as_caller WITH (security_invoker) AS SELECT id FROM p;
            CREATE VIEW nested AS SELECT id FROM as_caller;
            """;
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, script);
        using var connection = server.Connect();
        connection.Open();
        TestServer.Scalar(connection, $"SET ROLE {reader}");
        var bound = DatabaseSource.Of(connection).ReadSchema(Operation.Unattended);

        Assert.Equal("p as_caller nested", HidingRows(bound));
        Assert.Equal("", HidingRows(server.ReadSchema()));
        Assert.Equal("p as_owner as_caller nested", HidingRows(Schemas.Read(script)));
        Assert.All([bound, Schemas.Read(script)], schema =>
        {
            var child = schema.Find(new QualifiedName("c"));
            Assert.Empty(child.ForeignKeys);
            Assert.Equal("public.p", Assert.Single(child.UntrustedForeignKeys).ReferencedTable);
            Assert.Equal([$"FOREIGN KEY (id): {Unreliable.ParentHidesRows}"], child.IgnoredConstraints);
        });
    }

    [Theory]
    [InlineData("", "P")]
    [InlineData("ALTER SECURITY POLICY s WITH (STATE = OFF)", "")]
    [InlineData("DROP SECURITY POLICY s", "")]
    [InlineData("IF DB_NAME() = 'test' DROP SECURITY POLICY s", "P")]
    [InlineData("BEGIN TRAN ALTER SECURITY POLICY s DROP FILTER PREDICATE ON dbo.P ROLLBACK", "P")]
    [InlineData("ALTER SECURITY POLICY s DROP FILTER PREDICATE ON dbo.p, ADD FILTER PREDICATE dbo.f(id) ON dbo.C", "C")]
    [InlineData("EXEC sp_rename 'P', 'Q'\nGO\nCREATE VIEW V AS SELECT 1 AS n WHERE 1 IN (SELECT id FROM dbo.Q)", "Q V")]
    public void A_security_policy_hides_rows_while_it_may_be_on(string change, string hiding) => Assert.Equal(
        hiding,
        HidingRows(Schemas.Read($"""
            CREATE SECURITY POLICY s ADD FILTER PREDICATE dbo.f(id) ON dbo.P, ADD BLOCK PREDICATE dbo.f(id) ON dbo.C
            GO
            CREATE TABLE P (id int) CREATE TABLE C (id int)
            {change}
            """)));

    [Fact]
    public void A_T_SQL_script_shows_masks_encryption_and_history()
    {
        var schema = Schemas.Read("""
            CREATE TABLE dbo.P (
                a int MASKED WITH (FUNCTION = 'default()') PRIMARY KEY, b int UNIQUE,
                c int MASKED WITH (FUNCTION = 'default()') UNIQUE,
                d int ENCRYPTED WITH (COLUMN_ENCRYPTION_KEY = k, ENCRYPTION_TYPE = RANDOMIZED,
                    ALGORITHM = 'AEAD_AES_256_CBC_HMAC_SHA_256'),
                s datetime2 GENERATED ALWAYS AS ROW START HIDDEN, e datetime2 GENERATED ALWAYS AS ROW END,
                PERIOD FOR SYSTEM_TIME (s, e)) WITH (SYSTEM_VERSIONING = ON (HISTORY_TABLE = dbo.Past))
            CREATE TABLE Past (a int REFERENCES P)
            ALTER TABLE P ALTER COLUMN b ADD MASKED WITH (FUNCTION = 'default()')
            ALTER TABLE P ALTER COLUMN c DROP MASKED
            """);

        Assert.Equal("dbo.P: a masked, b masked, c, d encrypted, s hidden, e; (c)\ndbo.Past internal: a", Show(schema));
        Assert.Equal([$"FOREIGN KEY (a): {Unreliable.Masked}"], schema.Tables[1].IgnoredConstraints);
    }

    [Fact]
    public void SQL_Servers_catalog_shows_them_too()
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable("P", "a char(2), b int, c int");
        server.AddTable("V", "a int");
        server.Catalog.Describe("P", "a", new { is_masked = 1 });
        server.Catalog.Describe("P", "b", new { is_encrypted = 1, is_hidden = 1 });
        server.Catalog.Describe("V", null, new { is_internal = 1 });
        server.Catalog.AddKey("P", "a");
        server.Catalog.AddKey("P", "c");
        server.Catalog.Filtered.Add("P");
        server.Catalog.Reads.Add(("V", "P"));
        var schema = SchemaOf(server);

        Assert.Equal(
            "dbo.P: a ~SQL_Latin1_General_CP1_CI_AS 2 padded masked, b encrypted hidden, c; (c)\ndbo.V internal: a",
            Show(schema));
        Assert.Equal("P V", HidingRows(schema));
    }

    [Fact]
    public void An_older_SQL_Server_is_asked_for_nothing_that_it_lacks()
    {
        using var server = SqlServerStandIn.Start();
        server.AddTable("P", "a int");
        server.Catalog.NewerColumns.Clear();
        server.Catalog.Server["has_policies"] = "0";

        Assert.Equal("dbo.P: a", Show(SchemaOf(server)));
        Assert.All(
            server.Requests, sql => Assert.DoesNotMatch(@"\.(is_masked|graph_type|temporal)|FROM sys\.security", sql));
    }

    [Fact]
    public void A_name_without_a_schema_is_the_table_that_the_server_would_take()
    {
        const string Script = """
            CREATE SCHEMA audit; CREATE SCHEMA other;
            CREATE TABLE audit.t (a int); CREATE TABLE t (a int); CREATE TABLE "T" (a int);
            CREATE TABLE audit.u (a int); CREATE TABLE other.u (a int);
            """;
        using var postgreSql = TestServer.Create(DatabaseProvider.PostgreSql, Script);
        var auditFirst = DatabaseSource
            .Of(DatabaseProvider.PostgreSql, new Login($"{postgreSql.ConnectionString};Search Path=audit,public"))
            .ReadSchema(Operation.Unattended);
        using var sqlServer = SqlServerStandIn.Start();
        Array.ForEach(["t", "Sales.T", "u", "Hr.u"], table => sqlServer.AddTable(table, "a int"));
        sqlServer.Catalog.Server["default_schema"] = "Sales";

        Assert.Equal("public.t public.T audit.u|other.u", Meant(postgreSql.ReadSchema()));
        Assert.Equal(
            "public.t public.T audit.u|other.u", Meant(Schemas.Read(Script, dialect: DatabaseProvider.PostgreSql)));
        Assert.Equal("audit.t public.T audit.u", Meant(auditFirst));
        Assert.Equal("Sales.T Sales.T dbo.u", Meant(SchemaOf(sqlServer)));

        static string Meant(RelationalSchema schema) => string.Join(
            ' ', "t T u".Split(' ').Select(name => string.Join('|', schema.Resolve(new QualifiedName(name)))));
    }

    private static RelationalSchema SchemaOf(SqlServerStandIn server) =>
        DatabaseSource.Of(DatabaseProvider.SqlServer, new Login(server.ConnectionString))
            .ReadSchema(Operation.Unattended);

    private static void AssertBoth(DatabaseProvider provider, string script, string expected)
    {
        Assert.Equal(expected, Show(Schemas.Read(script, dialect: provider)));
        using var server = TestServer.Create(provider, script);
        Assert.Equal(expected, Show(server.ReadSchema()));
    }

    private static string HidingRows(RelationalSchema schema) =>
        string.Join(' ', schema.TablesAndViews.Where(table => table.HidesRows)
            .Select(table => table.QualifiedName.Last));

    /// <summary>
    /// An exact collation has <c>=</c> and any other <c>~</c>, as has a key that compares in its own way.
    /// </summary>
    private static string Show(RelationalSchema schema) => string.Join('\n', schema.TablesAndViews.Select(table =>
    {
        var keys = table.Keys
            .Select(key => $"({string.Join(", ", key.Columns)}){(key.UsesColumnCollations ? "" : "~")}");
        var columns = string.Join(", ", table.Columns.Select(Show));
        return $"{table}{(table.IsInternal ? " internal" : "")}: {columns}; {string.Join(' ', keys.Order())}"
            .TrimEnd(';', ' ');
    }));

    private static string Show(Column column)
    {
        var type = column.ColumnType;
        object[] facts =
        [
            column.Name,
            type.Collation is { } collation ? $"{(collation.IsExact ? '=' : '~')}{collation}" : null,
            type.Length,
            type.IsPadded ? "padded" : null,
            column.IsMasked ? "masked" : null,
            column.IsEncrypted ? "encrypted" : null,
            column.IsHidden ? "hidden" : null,
        ];
        return string.Join(' ', facts.OfType<object>());
    }
}
