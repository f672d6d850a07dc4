using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Databases;

/// <summary>PL/pgSQL, and tables made from queries. Each script is also run, to see that no key is made up.</summary>
public class DoBlockTests
{
    private const string Start = """
        CREATE TABLE public.t (a int PRIMARY KEY, b int CONSTRAINT k UNIQUE, c int);
        CREATE TABLE u (a int CONSTRAINT f REFERENCES t);

        """;

    private const string Unchanged = "t(a!, b, c) PRIMARY KEY (a) UNIQUE (b)";
    private const string WithoutK = "t(a!, b, c) PRIMARY KEY (a)";
    private const string AddKey = "ALTER TABLE t ADD UNIQUE (c);";
    private const string Unsure = "whether this branch runs";
    private const string NoColumnD =
        "NOT EXISTS (SELECT 1 FROM information_schema.columns WHERE table_name = 't' AND column_name = 'd')";

    [Fact]
    public void Entity_Frameworks_idempotent_script_is_applied()
    {
        var script = $"""
            CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" ("MigrationId" varchar(150) NOT NULL);
            DO $EF$ BEGIN
                IF NOT EXISTS(SELECT 1 FROM pg_namespace WHERE nspname = 'shop') THEN CREATE SCHEMA shop; END IF;
            END $EF$;
            START TRANSACTION;
            {Step(1, """CREATE TABLE shop."Blog" ("Id" int, "Url" text, CONSTRAINT "PK" PRIMARY KEY ("Id"))""")}
            {Step(1, """CREATE UNIQUE INDEX "IX_Url" ON shop."Blog" ("Url")""")}
            {Step(1, """INSERT INTO "__EFMigrationsHistory" VALUES ('1')""")}
            {Step(2, "DROP INDEX shop.\"IX_Url\"")}
            {Step(2, "ALTER TABLE shop.\"Blog\" RENAME COLUMN \"Url\" TO \"Home\"")}
            {Step(2, """CREATE TABLE "Post" ("Blog" int NOT NULL REFERENCES shop."Blog")""")}
            COMMIT;
            """;

        Assert.Equal(
            """
            public.Post(Blog!) FOREIGN KEY (Blog) REFERENCES shop.Blog (Id)
            public.__EFMigrationsHistory(MigrationId!)
            shop.Blog(Id!, Home) PRIMARY KEY (Id)
            """,
            Schemas.Show(ReadAndRun(script)));

        static string Step(int migration, string statement) => $"""
            DO $EF$
            BEGIN
                IF NOT EXISTS(SELECT 1 FROM "__EFMigrationsHistory" WHERE "MigrationId" = '{migration}') THEN
                {statement};
                END IF;
            END $EF$;
            """;
    }

    [Theory]
    [InlineData("ALTER TABLE t DROP CONSTRAINT k;", WithoutK)]
    [InlineData("IF EXISTS (SELECT FROM pg_constraint WHERE conname = 'old') THEN "
        + "ALTER TABLE t DROP CONSTRAINT old; END IF;", Unchanged)]
    [InlineData(@"EXECUTE E'SELECT 1;\nALTER TABLE t DROP CONSTRAINT k';", WithoutK)]
    [InlineData($"IF EXISTS (SELECT FROM pg_class WHERE relname = 't' AND relkind = 'r') THEN {AddKey} END IF;",
        Unchanged + " UNIQUE (c)")]
    [InlineData($"EXECUTE '{AddKey}';", Unchanged + " UNIQUE (c)")]
    [InlineData($"IF {NoColumnD} THEN ALTER TABLE t ADD d int NOT NULL; CREATE UNIQUE INDEX ON t (d, c); END IF;",
        "t(a!, b, c, d!) PRIMARY KEY (a) UNIQUE (b) UNIQUE (d, c)")]
    [InlineData("IF NOT EXISTS (SELECT FROM pg_constraint WHERE conname = 'j' AND conrelid = 'T'::regclass) THEN "
        + "ALTER TABLE t ADD CONSTRAINT j UNIQUE (c); END IF;", Unchanged + " UNIQUE (c)")]
    [InlineData("IF to_regclass('public.j') IS NOT NULL THEN RAISE NOTICE 'DROP TABLE t'; "
        + "ELSE CREATE UNIQUE INDEX j ON t (c); END IF;", Unchanged + " UNIQUE (c)")]
    [InlineData("IF EXISTS (SELECT 1 FROM pg_attribute WHERE attrelid = 't'::regclass AND attname = 'b' "
        + "AND NOT attisdropped) THEN ALTER TABLE t RENAME b TO d; ALTER TABLE t ALTER d SET NOT NULL; END IF;",
        "t(a!, d!, c) PRIMARY KEY (a) UNIQUE (d)")]
    [InlineData("IF EXISTS (SELECT 1 FROM information_schema.columns WHERE table_name = 't' AND column_name = 'c' "
        + "AND is_nullable = 'YES') THEN ALTER TABLE t ALTER c SET NOT NULL; END IF;",
        "t(a!, b, c!) PRIMARY KEY (a) UNIQUE (b)")]
    [InlineData("IF NOT EXISTS (SELECT FROM pg_constraint WHERE conname = 'k') THEN "
        + "ALTER TABLE t ADD CONSTRAINT k UNIQUE (c); END IF;", Unchanged)]
    [InlineData($"{AddKey} EXCEPTION WHEN duplicate_object OR duplicate_table THEN NULL;", Unchanged + " UNIQUE (c)")]
    [InlineData("ALTER TABLE t ADD CONSTRAINT k UNIQUE (c); EXCEPTION WHEN duplicate_table THEN NULL;", Unchanged)]
    [InlineData("DECLARE q text; BEGIN q := 'CREATE SEQUENCE ' || quote_ident(user); EXECUTE q; END;", Unchanged)]
    [InlineData("EXECUTE format('ALTER TABLE %I ALTER c SET DEFAULT %L', 't', 1);", Unchanged)]
    public void A_block_is_followed(string body, string expected) =>
        Assert.Equal(expected, FirstTable($"DO $$ BEGIN {body} END $$;"));

    [Theory]
    [InlineData($"IF now() IS NULL THEN {AddKey} END IF;", Unchanged, Unsure)]
    [InlineData("IF now() IS NULL THEN ALTER TABLE t DROP CONSTRAINT k; END IF;", WithoutK, "it drops from public.t")]
    [InlineData($"ALTER TABLE t ADD d int; IF {NoColumnD} THEN ALTER TABLE t ADD d int; {AddKey} END IF;",
        "t(a!, b, c, d) PRIMARY KEY (a) UNIQUE (b)", Unsure)]
    [InlineData("IF NOT EXISTS (SELECT FROM pg_constraint WHERE conname = 'f') THEN "
        + "ALTER TABLE t ADD CONSTRAINT f FOREIGN KEY (c) REFERENCES t; END IF;", Unchanged, Unsure)]
    [InlineData($"IF EXISTS (SELECT FROM pg_rewrite WHERE ev_class = 't'::regclass) THEN {AddKey} END IF;",
        Unchanged, Unsure)]
    [InlineData("IF EXISTS (SELECT FROM pg_attribute WHERE attrelid = 't'::regclass AND attname = 'c' AND atthasdef) "
        + $"THEN {AddKey} END IF;", Unchanged, Unsure)]
    [InlineData($"IF EXISTS (SELECT FROM pg_tables WHERE tablename = 'T') THEN {AddKey} END IF;", Unchanged, Unsure)]
    [InlineData($"{AddKey} PERFORM 1 / 0; EXCEPTION WHEN others THEN NULL;", Unchanged, Unsure)]
    [InlineData($"IF EXISTS (SELECT FROM pg_class WHERE relname = 't' AND relkind = 'v') THEN {AddKey} END IF;",
        Unchanged, Unsure)]
    [InlineData($"IF EXISTS (SELECT FROM pg_constraint WHERE conname = 'k' AND contype = 'p') THEN {AddKey} END IF;",
        Unchanged, Unsure)]
    [InlineData($"FOR i IN 1..0 LOOP {AddKey} END LOOP;", Unchanged, Unsure)]
    [InlineData($"CASE 1 WHEN 2 THEN {AddKey} ELSE NULL; END CASE;", Unchanged, Unsure)]
    [InlineData($"IF true THEN RETURN; END IF; {AddKey}", Unchanged, "may skip what follows")]
    [InlineData($"<<b>> BEGIN EXIT b; {AddKey} END b;", Unchanged, "may skip what follows")]
    [InlineData($"{AddKey} ROLLBACK;", Unchanged, "is missing here")]
    [InlineData("DECLARE q text; BEGIN FOR q IN SELECT a::text FROM u LOOP EXECUTE q; END LOOP; END;",
        Unchanged, "Cannot work out what 'EXECUTE q' does")]
    [InlineData("DECLARE q text := 'SELECT 1'; BEGIN SELECT 'SELECT 2' INTO q; EXECUTE q; END;",
        Unchanged, "'EXECUTE q'")]
    [InlineData("DECLARE q text := ''; BEGIN FOR q IN SELECT a FROM u LOOP EXECUTE q; END LOOP; END;",
        Unchanged, "'EXECUTE q'")]
    [InlineData("EXECUTE 'ALTER TABLE t '\n'DROP CONSTRAINT k';", WithoutK, "some keys of public.t")]
    [InlineData("EXECUTE (SELECT coalesce(max(a::text), '') FROM u);", Unchanged, "Cannot work out")]
    [InlineData("DECLARE r record; BEGIN FOR r IN SELECT 'ALTER TABLE t DROP ' || 'b' AS q LOOP EXECUTE r.q; "
        + "END LOOP; END;", WithoutK, "some keys of public.t")]
    [InlineData("DECLARE n text; BEGIN SELECT 'k' INTO n; EXECUTE 'ALTER TABLE t DROP CONSTRAINT ' || n; END;",
        "t(a!, b, c)", "the keys of public.t")]
    public void What_a_block_may_not_do_is_no_guarantee(string body, string expected, string phrase)
    {
        List<string> warnings = [];

        Assert.Equal(expected, FirstTable($"DO $$ BEGIN {body} END $$;", warnings));
        Assert.Contains(phrase, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("CREATE TABLE z AS SELECT f();")]
    [InlineData("CREATE MATERIALIZED VIEW z AS SELECT f();")]
    [InlineData("SELECT f() INTO z;")]
    public void A_query_that_makes_a_table_runs_its_routines(string statement)
    {
        const string Function = "CREATE FUNCTION f() RETURNS int LANGUAGE plpgsql "
            + "AS $$ BEGIN ALTER TABLE public.t DROP CONSTRAINT k; RETURN 1; END $$;";
        List<string> warnings = [];

        Assert.Equal(WithoutK, FirstTable(Function + statement, warnings));
        Assert.Contains("some keys of public.t", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("DO $$ BEGIN EXECUTE concat('CREATE TABLE heir () INHERITS (t)', ''); END $$;")]
    [InlineData("CREATE TABLE heir () INHERITS (t); "
        + "DO $$ BEGIN EXECUTE concat('ALTER TABLE heir RENAME TO other', ''); END $$; CREATE TABLE heir (a int);")]
    public void An_heir_that_is_out_of_sight_costs_later_keys_too(string statements) =>
        Assert.DoesNotContain("UNIQUE", FirstTable(statements + AddKey, []));

    [Fact]
    public void A_branch_that_frees_the_name_that_it_tests_for_is_not_taken_to_run()
    {
        const string Block = """
            CREATE SCHEMA old;
            DO $$ BEGIN IF to_regclass('k') IS NULL THEN
              ALTER TABLE t SET SCHEMA old; CREATE TABLE t (c int CONSTRAINT k UNIQUE);
            END IF; END $$;
            """;

        Assert.Empty(Schemas.Read(Start + Block, []).Tables.Single(table => table.Name == "public.t").Keys);
    }

    [Theory]
    [InlineData("CREATE FUNCTION run(q text) RETURNS void AS $$ BEGIN EXECUTE q; END $$ LANGUAGE plpgsql;\n"
        + "SELECT run('ALTER TABLE t DROP CONSTRAINT k');", WithoutK)]
    [InlineData("DO $$ BEGIN IF false THEN ALTER TABLE t DROP CONSTRAINT k; END IF; END $$;\n"
        + "CREATE UNIQUE INDEX IF NOT EXISTS k ON t (c);", WithoutK)]
    [InlineData("DO $$ BEGIN IF false THEN ALTER TABLE t DROP c; ALTER TABLE t RENAME b TO c; END IF; END $$;",
        "t(a!, c) PRIMARY KEY (a)")]
    [InlineData("DO $$ BEGIN EXECUTE 'ALTER TABLE t ADD d ' || pg_typeof(1); END $$;\n"
        + $"DO $$ BEGIN IF {NoColumnD} THEN ALTER TABLE t ADD d int UNIQUE; END IF; END $$;",
        "t(a!, b, c, d) PRIMARY KEY (a) UNIQUE (b)")]
    public void A_doubt_lasts_into_later_statements(string statements, string expected)
    {
        List<string> warnings = [];

        Assert.Equal(expected, FirstTable(statements, warnings));
        Assert.NotEmpty(warnings);
    }

    [Fact]
    public void A_table_that_only_may_inherit_gains_no_NOT_NULL() => Assert.Equal(Unchanged, FirstTable("""
        CREATE TABLE p (c int);
        DO $$ BEGIN IF false THEN ALTER TABLE t INHERIT p; END IF; END $$;
        ALTER TABLE p ALTER c SET NOT NULL;
        """));

    [Theory]
    [InlineData("CREATE TABLE pet AS SELECT c AS id, t.a AS owner FROM t")]
    [InlineData("CREATE TABLE pet (id, owner) AS SELECT c + 1, a FROM t WITH NO DATA")]
    [InlineData("CREATE TABLE pet AS SELECT * FROM (VALUES (1, null::int)) v (id, owner) WHERE false")]
    [InlineData("CREATE VIEW v AS SELECT c id, a AS owner FROM t; CREATE TABLE IF NOT EXISTS pet AS TABLE v")]
    [InlineData("SELECT c AS id, a AS owner INTO pet FROM t")]
    [InlineData("CREATE TYPE animal AS (id int, owner int); CREATE TABLE pet OF animal")]
    public void A_table_that_is_made_from_a_query_takes_keys(string creation)
    {
        var schema = ReadAndRun($"{Start}{creation};\n"
            + "ALTER TABLE pet ADD PRIMARY KEY (id), ADD FOREIGN KEY (owner) REFERENCES t ON DELETE CASCADE;");

        Assert.Equal("public." + Unchanged, Schemas.Show(schema.Tables[0]));
        Assert.Equal(
            "public.pet(id!, owner) PRIMARY KEY (id) FOREIGN KEY (owner) REFERENCES public.t (a)",
            Schemas.Show(schema.Tables[2]));
    }

    [Fact]
    public void SQLite_keeps_only_the_affinity_of_a_querys_columns()
    {
        const string Script = """
            CREATE TABLE t (a BIGINT NOT NULL, b DATE, c VARCHAR(9) COLLATE NOCASE, d DOUBLE, e BLOB);
            CREATE TABLE pet AS SELECT * FROM t;
            CREATE UNIQUE INDEX i ON pet (a);
            """;
        using var server = TestServer.Create(DatabaseProvider.Sqlite, Script);

        Assert.Equal(
            Schemas.Show(server.ReadSchema(), withKinds: true), Schemas.Show(Schemas.Read(Script), withKinds: true));
    }

    private static string FirstTable(string statements, List<string> warnings = null) =>
        Schemas.Show(ReadAndRun(Start + statements, warnings).Tables[0])["public.".Length..];

    /// <summary>Reads a script, and sees that PostgreSQL has each key and NOT NULL after running it.</summary>
    private static RelationalSchema ReadAndRun(string script, List<string> warnings = null)
    {
        var read = Schemas.Read(script, warnings);
        var real = TestDatabase.PostgreSql(script).Source().ReadSchema(Operation.Unattended);
        Assert.Empty(Schemas.Guarantees(read).Except(Schemas.Guarantees(real)));
        return read;
    }
}
