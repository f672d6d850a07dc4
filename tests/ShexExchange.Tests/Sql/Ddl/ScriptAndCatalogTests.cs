using System.Globalization;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Tests.Databases;

/// <summary>A script is read rightly if it gives what the catalog has after the database has run it.</summary>
public class ScriptAndCatalogTests
{
    internal const string PostgreSqlPitfalls = """
        CREATE DOMAIN required AS int NOT NULL;
        CREATE TABLE k (a int, b int, c text, d int NOT NULL, e required, f int, UNIQUE (d) DEFERRABLE);
        CREATE UNIQUE INDEX filtered ON k (a) WHERE b > 0;
        CREATE UNIQUE INDEX if_known ON k (b) INCLUDE (a) WHERE b IS NOT NULL;
        CREATE UNIQUE INDEX expression ON k (a, lower(c));
        CREATE UNIQUE INDEX sorted ON k (c COLLATE "C" text_pattern_ops DESC NULLS LAST);
        CREATE TABLE parent (id int PRIMARY KEY, name text NOT NULL);
        CREATE TABLE child () INHERITS (parent);
        ALTER TABLE k ADD FOREIGN KEY (f) REFERENCES parent DEFERRABLE INITIALLY DEFERRED;
        CREATE TABLE whole (id int PRIMARY KEY, v int) PARTITION BY RANGE (id);
        CREATE TABLE part PARTITION OF whole FOR VALUES FROM (0) TO (9);
        ALTER TABLE k ADD FOREIGN KEY (a) REFERENCES whole NOT VALID;
        CREATE UNIQUE INDEX unattached ON ONLY whole (id, v);
        CREATE TABLE r (id int REFERENCES whole);
        CREATE TABLE a_table_with_a_name_that_is_long_énough (
            and_a_column_with_a_long_name_too int UNIQUE, b int UNIQUE);
        ALTER TABLE a_table_with_a_name_that_is_long_énough RENAME TO long;
        ALTER TABLE long DROP CONSTRAINT IF EXISTS a_table_with_a_name_that_is_l_and_a_column_with_a_long_name_key;
        CREATE VIEW v AS SELECT k.a, k.c AS "C", k.b::numeric AS x FROM k;
        CREATE FUNCTION f() RETURNS int LANGUAGE sql AS $$ SELECT 1; -- it's ; $$;
        INSERT INTO child VALUES (1, 'it''s; DROP TABLE k');
        """;

    internal const string SqlitePitfalls = """
        CREATE TABLE nullable (a TEXT PRIMARY KEY);
        CREATE TABLE int_is_no_rowid (a INT PRIMARY KEY);
        CREATE TABLE nor_descending (a INTEGER PRIMARY KEY DESC);
        CREATE TABLE rowid (a INTEGER PRIMARY KEY AUTOINCREMENT, b, c REFERENCES ROWID,
            d REFERENCES nowhere (x), e AS (b + 1));
        CREATE TABLE clustered (a TEXT, b TEXT, PRIMARY KEY (b, a)) WITHOUT ROWID;
        CREATE UNIQUE INDEX filtered ON rowid (b) WHERE c > 0;
        CREATE UNIQUE INDEX if_known ON rowid (c) WHERE "c" IS NOT NULL;
        CREATE UNIQUE INDEX expression ON rowid (d, -b);
        CREATE TRIGGER t AFTER INSERT ON rowid BEGIN SELECT CASE WHEN 1 THEN 2 END; DELETE FROM nullable; END;
        """;

    internal const string SqlServerPitfalls = """
        CREATE TYPE Flag FROM bit NOT NULL;
        GO
        CREATE TABLE k (id int IDENTITY CONSTRAINT pk PRIMARY KEY, a int, b int, c int, d int,
            e Flag, v timestamp, f int REFERENCES k);
        CREATE UNIQUE INDEX filtered ON k (a) WHERE b > 0;
        CREATE UNIQUE INDEX if_known ON k (b) INCLUDE (a) WHERE b IS NOT NULL;
        CREATE UNIQUE INDEX disabled ON k (c);
        ALTER INDEX disabled ON k DISABLE;
        ALTER TABLE k WITH NOCHECK ADD CONSTRAINT untrusted FOREIGN KEY (a) REFERENCES k (id);
        ALTER TABLE k ADD CONSTRAINT reenabled FOREIGN KEY (b) REFERENCES k,
            CONSTRAINT rechecked FOREIGN KEY (c) REFERENCES k;
        ALTER TABLE k ADD FOREIGN KEY (d) REFERENCES k NOT FOR REPLICATION;
        ALTER TABLE k NOCHECK CONSTRAINT reenabled, rechecked;
        ALTER TABLE k CHECK CONSTRAINT reenabled;
        ALTER TABLE k WITH CHECK CHECK CONSTRAINT rechecked;
        """;

    private const string EmptyDatabase =
        "DROP SCHEMA IF EXISTS public, other CASCADE; CREATE SCHEMA public; CREATE SCHEMA other";

    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("SHEXEXCHANGE_MIGRATIONS") ?? "10", CultureInfo.InvariantCulture);

    [Theory]
    [MemberData(nameof(TestServer.All), MemberType = typeof(TestServer))]
    public void A_constraint_that_does_not_bind_every_row_is_no_guarantee(DatabaseProvider provider)
    {
        var (script, expected) = provider switch
        {
            DatabaseProvider.PostgreSql => (PostgreSqlPitfalls, """
                public.child(id!, name!)
                public.k(a, b, c, d!, e, f) UNIQUE (b) UNIQUE (c) FOREIGN KEY (f) REFERENCES public.parent (id)
                public.long(and_a_column_with_a_long_name_too, b) UNIQUE (b)
                public.parent(id!, name!)
                public.part(id!, v) PRIMARY KEY (id)
                public.r(id) FOREIGN KEY (id) REFERENCES public.whole (id)
                public.v(a, C, x)
                public.whole(id!, v) PRIMARY KEY (id)
                """),
            DatabaseProvider.Sqlite => (SqlitePitfalls, """
                clustered(a!, b!) PRIMARY KEY (b, a)
                int_is_no_rowid(a) UNIQUE (a)
                nor_descending(a) UNIQUE (a)
                nullable(a) UNIQUE (a)
                rowid(a!, b, c, d, e) PRIMARY KEY (a) UNIQUE (c) FOREIGN KEY (c) REFERENCES rowid (a)
                """),
            _ => (SqlServerPitfalls,
                "dbo.k(id!, a, b, c, d, e!, v!, f) PRIMARY KEY (id) UNIQUE (b) FOREIGN KEY (c) REFERENCES dbo.k (id) "
                    + "FOREIGN KEY (f) REFERENCES dbo.k (id)"),
        };
        var fromScript = Schemas.Read(script);
        Assert.Equal(expected, Schemas.Show(fromScript));

        using var server = TestServer.Create(provider, script);
        var fromCatalog = server.ReadSchema();
        Assert.Equal(Schemas.Show(fromScript, withKinds: true), Schemas.Show(fromCatalog, withKinds: true));
        Assert.Equal(Ignored(fromScript), Ignored(fromCatalog));

        static IEnumerable<string> Ignored(RelationalSchema schema) =>
            schema.Tables.SelectMany(table => table.IgnoredConstraints).Order(StringComparer.Ordinal);
    }

    [Fact]
    public void A_dump_gives_what_the_catalog_has_with_or_without_its_data()
    {
        var database = TestDatabase.PostgreSql(PostgreSqlPitfalls);
        var catalog = Schemas.Show(database.Source().ReadSchema(Operation.Unattended), withKinds: true);

        Assert.Equal(catalog, Schemas.Show(Schemas.Read(database.Dump("--schema-only")), withKinds: true));
        Assert.Equal(
            catalog,
            Schemas.Show(
                Schemas.Read(database.Dump("--create", "--clean", "--if-exists", "--quote-all-identifiers")),
                withKinds: true));
    }

    [Fact]
    public void What_only_a_catalog_can_show_is_no_guarantee_either()
    {
        var database = TestDatabase.PostgreSql("""
            CREATE TABLE twice AS SELECT 1 AS id FROM generate_series(1, 2);
            \set ON_ERROR_STOP 0
            CREATE UNIQUE INDEX CONCURRENTLY failed ON twice (id);
            CREATE FOREIGN DATA WRAPPER nothing; CREATE SERVER nowhere FOREIGN DATA WRAPPER nothing;
            CREATE FOREIGN TABLE remote (id int NOT NULL) SERVER nowhere;
            """);
        var schema = database.Source().ReadSchema(Operation.Unattended);

        Assert.Equal("public.remote(id)\npublic.twice(id)", Schemas.Show(schema));
        Assert.Equal([$"UNIQUE (id): {Unreliable.NotValidated}"], schema.Tables[1].IgnoredConstraints);
    }

    /// <summary>Set SHEXEXCHANGE_MIGRATIONS for more rounds than CI's.</summary>
    [Theory]
    [InlineData(DatabaseProvider.PostgreSql)]
    [InlineData(DatabaseProvider.Sqlite)]
    public void Random_migrations_never_promise_more_than_the_catalog_and_seldom_less(DatabaseProvider provider)
    {
        using var server = provider == DatabaseProvider.PostgreSql ? TestServer.Create(provider, "") : null;
        var exact = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            using var connection = server?.Connect()
                ?? new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
            connection.Open();
            TestServer.Scalar(connection, server is null ? "SELECT 1" : EmptyDatabase);
            var migration = new RandomMigration(provider, seed);
            var script = string.Join(
                '\n',
                Enumerable.Range(0, 70).Select(_ => migration.Next()).Prepend("CREATE TABLE z (a int);")
                    .Where(statement => TestServer.TryRun(connection, statement)));

            var catalog = Promises(DatabaseSource.Of(connection).ReadSchema(Operation.Unattended));
            HashSet<string> read = [];
            var error = Record.Exception(() => read = Promises(Schemas.Read(script, [], provider)));
            Assert.True(
                error is null && read.IsSubsetOf(catalog),
                $"Seed {seed}: {error?.Message}{string.Join("; ", read.Except(catalog))}\n{script}");
            exact += read.SetEquals(catalog) ? 1 : 0;
        }

        Assert.InRange(exact, 0.8 * Rounds, Rounds);
    }

    /// <summary>Not every branch can be decided. A table or a column that the server lacks promises nothing.</summary>
    [Fact]
    public void Random_migrations_under_random_conditions_never_promise_more_than_the_catalog()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, "");
        using var connection = server.Connect();
        connection.Open();
        var kept = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            TestServer.Scalar(connection, EmptyDatabase);
            var migration = new RandomMigration(DatabaseProvider.PostgreSql, seed);
            var statements = Enumerable.Range(0, 70).Select(i => i % 3 == 2 ? migration.NextBlock() : migration.Next());
            var script = string.Join('\n', statements.Prepend("CREATE TABLE z (a int);")
                .Where(statement => TestServer.TryRun(connection, statement)));

            var catalog = DatabaseSource.Of(connection).ReadSchema(Operation.Unattended);
            HashSet<string> read = [];
            var error = Record.Exception(() => read = Schemas.Guarantees(new RelationalSchema(
                [.. Schemas.Read(script, [], DatabaseProvider.PostgreSql).Tables.Where(each => IsIn(catalog, each))])));
            var madeUp = read.Except(Schemas.Guarantees(catalog)).ToList();
            Assert.True(
                error is null && madeUp is [], $"Seed {seed}: {error?.Message}{string.Join("; ", madeUp)}\n{script}");
            kept += read.Count;
        }

        Assert.True(kept > Rounds, $"Only {kept} guarantees were compared.");

        static bool IsIn(RelationalSchema catalog, Table table) =>
            catalog.Tables.FirstOrDefault(real => real.Name == table.Name) is { } real
            && table.Columns.All(column => real.FindColumn(column.Name) is not null)
            && table.ForeignKeys.All(key =>
                key.ReferencedColumns.All(name => catalog.Find(key.Parent)?.FindColumn(name) is not null));
    }

    private static HashSet<string> Promises(RelationalSchema schema) =>
    [
        .. Schemas.Guarantees(schema),
        .. schema.Tables.SelectMany(table => table.Columns.Select(column => $"{table}: {column} {column.Kind}")),
    ];
}
