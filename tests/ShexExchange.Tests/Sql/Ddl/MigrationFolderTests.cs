using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Tests.Databases;

/// <summary>Folders as migration tools leave them, and the other things that users give in their place.</summary>
public sealed class MigrationFolderTests : IDisposable
{
    private const string Table = "CREATE TABLE public.t (a int CONSTRAINT k UNIQUE);\n";
    private const string Drop = "ALTER TABLE t DROP CONSTRAINT k;";
    private const string Add = "ALTER TABLE t ADD CONSTRAINT k UNIQUE (a);";
    private const string Opaque = "-- why\nDO $$ BEGIN\nEXECUTE 'ALTER TABLE t DROP CONSTRAINT ' || user;\nEND $$;";

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-- Up Migration", "-- Down Migration", 0)]
    [InlineData("--- up migration ---", "--- DOWN MIGRATION ---", 0)]
    [InlineData("", "---- create above / drop below ----", 0)]
    [InlineData("", "-- //@UNDO", 0)]
    [InlineData("-- Up", "-- Down", 1)]
    [InlineData("-- +mig Up", "-- +mig Down", 1)]
    [InlineData("# --- !Ups", "# --- !Downs", 1)]
    [InlineData("/* upgrade */", "/* downgrade */", 1)]
    [InlineData("", "-- Down Migration", 1)]
    [InlineData("", "-- @undo", 1)]
    [InlineData("", "-- pgm:down", 1)]
    [InlineData("", "-- ==== ROLLBACK ====", 1)]
    public void A_key_that_only_the_way_back_adds_does_not_count(string up, string down, int warningCount)
    {
        Assert.Equal("public.t(a)", Read(("1.sql", Table), ("2.sql", $"{up}\n{Drop}\n{down}\n{Add}")));
        Assert.Equal(warningCount, _warnings.Count);
        Assert.All(_warnings, warning => Assert.StartsWith("2.sql:3  This comment looks like", warning));
    }

    [Theory]
    [InlineData("-- narrow it down")]
    [InlineData("-- Rollback:\n-- ALTER TABLE t DROP a;")]
    [InlineData("--rollback DROP TABLE t;")]
    [InlineData("SELECT '\n-- up\n-- down\n';")]
    [InlineData("SELECT 1,\n-- up\n2,\n-- down\n3;")]
    public void Another_comment_is_no_marker(string comment)
    {
        Assert.Equal("public.t(a) UNIQUE (a)", Read(("1.sql", $"{Table}{Drop}\n{comment}\n{Add}")));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("BEGIN TRY PRINT 1 END TRY BEGIN CATCH PRINT 2;\n  -- Rollback\n  ROLLBACK; THROW END CATCH")]
    [InlineData("IF @@ERROR <> 0\n-- Rollback\nROLLBACK")]
    [InlineData("CREATE PROCEDURE p AS PRINT 1;\n-- Undo\nDELETE t")]
    [InlineData("CREATE TABLE v (id int,\n-- up\nup int,\n-- down\ndown int)")]
    [InlineData("ALTER TABLE t ADD b int ALTER TABLE t\n-- down\nDROP COLUMN b")]
    public void A_comment_inside_a_statement_is_no_marker(string batch)
    {
        Assert.StartsWith("dbo.t(a) UNIQUE (a)", Read(("1.sql", $"CREATE TABLE t (a int)\nGO\n{batch}\nGO\n{Add}")));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("BEGIN; CREATE FUNCTION f() RETURNS int LANGUAGE sql AS $$ SELECT 1 $$; END;")]
    [InlineData("CREATE TRIGGER g AFTER INSERT ON t REFERENCING NEW TABLE AS n EXECUTE FUNCTION f();")]
    [InlineData("ALTER TABLE t ADD begin date; ALTER TABLE t DROP begin;")]
    public void A_marker_counts_after_any_whole_statement(string statement)
    {
        Assert.Equal("public.t(a)", Read(("1.sql", $"{Table}{Drop}{statement}\n-- Down\n{Add}")));
        Assert.Single(_warnings);
    }

    [Theory]
    [InlineData(Drop, "", "public.t(a, b)")]
    [InlineData($"DO $$ BEGIN {Drop} END $$;", "", "public.t(a, b)")]
    [InlineData("DROP TABLE t; CREATE TABLE t (a int);", "", "public.t(a, b)")]
    [InlineData("DROP TABLE t;", "", "public.t(a, b) UNIQUE (a)")]
    [InlineData(Drop, "1.sql:3", "public.t(a, b) UNIQUE (a)")]
    [InlineData($"{Drop} ALTER TABLE t ADD c int UNIQUE;", "1.sql:3 runs  # a heading", "public.t(a, c, b) UNIQUE (c)")]
    public void Below_an_unknown_pair_of_markers_a_drop_may_run(string down, string list, string expected)
    {
        Assert.Equal(
            expected,
            Read(
                ("1.sql", $"-- Up\n{Table}-- Down\n{down}"),
                ("2.sql", "ALTER TABLE t ADD b int;"),
                ("keeps-keys.txt", list)));
        Assert.Equal(list == "" ? 1 : 0, _warnings.Count);
    }

    [Theory]
    [InlineData("2-up.sql", "2-down.sql")]
    [InlineData("2.do.keys.sql", "2.undo.keys.sql")]
    [InlineData("deploy/keys.sql", "revert/keys.sql")]
    public void A_script_beside_its_opposite_is_the_way_back(string up, string down) => Assert.Equal(
        "public.t(a, b)",
        Read(("1.sql", Table), (up, Drop), (down, Add), ("V3__scale_down.sql", "ALTER TABLE t ADD b int;")));

    [Theory]
    [InlineData("drop.inc")]
    [InlineData("0_drop.sql")]
    public void An_include_runs_each_time_with_the_variables_of_that_time(string file)
    {
        const string Included = "ALTER TABLE $(T) DROP CONSTRAINT UQ_$(T)";
        var main = $"""
            CREATE TABLE A (a int CONSTRAINT UQ_A UNIQUE) CREATE TABLE B (a int CONSTRAINT UQ_B UNIQUE)
            :setvar T A
            :r {file}
            :setvar T B
            :r {file}
            """;

        Assert.Equal("dbo.A(a)\ndbo.B(a)", Read(("main.sql", main), (file, Included)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void An_include_of_psql_runs_each_time() => Assert.Equal(
        "public.t(a)", Read(("drop.sql", Drop), ("main.sql", $"{Table}\\ir drop.sql\n{Add}\n\\ir drop.sql")));

    [Theory]
    [InlineData("ALTER TABLE schema_migrations ADD COLUMN at timestamptz, ALTER version TYPE bigint;", 0)]
    [InlineData("CREATE UNIQUE INDEX i ON public.flyway_schema_history (version);", 0)]
    [InlineData("ALTER TABLE goose_db_version DROP a; CREATE TABLE IF NOT EXISTS goose_db_version (a int);", 0)]
    [InlineData("ALTER TABLE auth.users ADD UNIQUE (phone); ALTER TABLE auth.users ADD x int;", 1)]
    public void A_table_that_the_tool_or_a_platform_makes_is_left_out(string statement, int warningCount)
    {
        Assert.Equal("public.t(a) UNIQUE (a)", Read(("1.sql", Table), ("2.sql", statement)));
        Assert.Equal(warningCount, _warnings.Count);
    }

    [Fact]
    public void A_table_that_is_changed_before_it_is_made_is_still_a_mistake() => Failure.Of(
        ErrorId.MissingTable,
        () => Read(("1.sql", Table + "ALTER TABLE migration DROP a;"), ("2.sql", "CREATE TABLE migration (a int);")),
        "1.sql:2");

    [Fact]
    public void A_warning_or_an_error_names_a_script_with_its_folder()
    {
        Read(("001_first/up.sql", Table), ("002_second/up.sql", Opaque));

        Assert.StartsWith("002_second/up.sql:3  Cannot work out", Assert.Single(_warnings));
        Failure.Of(ErrorId.SyntaxError, () => Read(("003_third/up.sql", "ALTR TABLE t;")), "003_third/up.sql:1:1");
    }

    [Theory]
    [InlineData("keeps-keys.txt", "# reviewed\r\n\r\n002_second/up.sql:3  # a default\r\n")]
    [InlineData("keeps-keys.txt", @"002_second\up.sql:2")]
    [InlineData("002_second/keeps-keys.txt", "up.sql")]
    public void A_list_beside_the_scripts_says_which_statements_keep_keys(string list, string content)
    {
        Assert.Equal("public.t(a)", Read(("001_first/up.sql", Table), ("002_second/up.sql", Opaque)));
        Assert.EndsWith(
            $"add the line `002_second/up.sql:3` to {_folder.PathOf("keeps-keys.txt")}.", Assert.Single(_warnings));

        _warnings.Clear();
        Assert.Equal("public.t(a) UNIQUE (a)", Read((list, content)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("3.sql:3", "There is no script '3.sql'")]
    [InlineData("2.sql:9", "There is nothing on line 9 of '2.sql'")]
    [InlineData("2.sql:0", "There is nothing on line 0")]
    public void A_list_that_names_what_is_not_there_is_refused(string entry, string phrase) => Failure.Of(
        ErrorId.SourceFailed,
        () => Read(("1.sql", Table), ("2.sql", Opaque), ("keeps-keys.txt", entry)),
        "keeps-keys.txt:1",
        phrase);

    [Fact]
    public void A_list_hides_no_change_that_can_be_followed()
    {
        Assert.Equal("public.t(a)", Read(("1.sql", Table + Drop), ("keeps-keys.txt", "1.sql:2")));
        Assert.Contains("No statement at 1.sql:2 needs this line", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("s.sql", "CREATE TABLE `t` (`a` int, KEY `i` (`a`)) ENGINE=InnoDB;", "for MySQL")]
    [InlineData("s.sql", "CREATE TABLE t (a int AUTO_INCREMENT, PRIMARY KEY (a));", "for MySQL")]
    [InlineData("s.sql", "# it's a dump\nCREATE TABLE t (a int(11) unsigned AUTO_INCREMENT PRIMARY KEY);", "for MySQL")]
    [InlineData("s.sql", "-- MySQL dump 10.13\nCREATE TABLE t (a int);", "for MySQL")]
    [InlineData("s.sql", "CREATE TABLE t (a NUMBER(9) NOT NULL ENABLE, b VARCHAR2(30 BYTE));\n/", "for Oracle")]
    [InlineData("Shop.sqlproj", "<Project />", "database project (.sqlproj)")]
    [InlineData("Shop.dacpac", "PK\0", "(.dacpac)")]
    [InlineData("log.xml", "<databaseChangeLog />", "Liquibase")]
    [InlineData("log.yaml", "databaseChangeLog:", "Liquibase")]
    [InlineData("schema.prisma", "model User {}", "Prisma")]
    [InlineData("schema.rb", "create_table :users", "structure.sql")]
    [InlineData("shop.dump", "PGDMP\0", "pg_restore")]
    public void Another_format_is_refused_by_its_name(string file, string content, string phrase)
    {
        var path = _folder.Write(file, content);
        var id = file == "s.sql" ? ErrorId.SyntaxError : ErrorId.MalformedFile;

        Failure.Of(id, () => DdlReader.Read(path, Operation.Unattended), phrase);
    }

    [Fact]
    public void A_changelog_is_named_in_a_folder_too()
    {
        Failure.Of(ErrorId.MalformedFile, () => Read(("db/log.xml", "<databaseChangeLog />")), "Liquibase");
        Assert.Equal("public.t(a) UNIQUE (a)", Read(("1.sql", Table)));
        Assert.Contains("what it changes is missing", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, "CREATE TABLE t (z int", ", c# int NOT NULL UNIQUE CHECK (c# > 0)", ");")]
    [InlineData(DatabaseProvider.Sqlite, "CREATE TABLE t (z);", "ALTER TABLE t ADD c#;", "CREATE VIEW v AS TABLE t;")]
    [InlineData(DatabaseProvider.SqlServer, "CREATE TABLE t (z int", ", c# int CONSTRAINT k# UNIQUE", ")")]
    public void The_widest_table_is_read(DatabaseProvider dialect, string start, string each, string end)
    {
        var script = start + string.Concat(Enumerable.Range(1, 32_766).Select(i => each.Replace("#", $"{i}"))) + end;
        var table = Schemas.Read(script, dialect: dialect).Tables[0];

        Assert.Equal(32_767, table.Columns.Count(column => table.FindColumn(column.Name.ToUpperInvariant()) == column));
    }

    [Fact]
    public void The_widest_table_is_read_from_a_catalog()
    {
        var catalog = new Catalog(new WidestCatalog(), SqlServerDialect.Instance);
        catalog.ReadTables();
        catalog.ReadConstraints();

        Assert.Equal(32_767, catalog.Schema().Tables[0].Keys.Count);
    }

    [Fact]
    public void A_stop_ends_the_work_inside_a_statement()
    {
        using var stop = new CancellationTokenSource();
        var path = _folder.Write("s.sql", "CREATE TABLE t (a int UNIQUE); ALTER TABLE t DROP CONSTRAINT x, ADD b int");

        // The drop warns, which is the one way to be heard between two parts of a statement.
        var operation = new Operation(_ => stop.Cancel(), _ => { }, stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => DdlReader.Read(path, operation));
    }

    private string Read(params (string Name, string Content)[] files)
    {
        Array.ForEach(files, file => _folder.Write(file.Name, file.Content));
        return Schemas.Show(DdlReader.Read(_folder.Path, Schemas.Listening(_warnings)));
    }

    private sealed class WidestCatalog : ICatalogReader
    {
        private static readonly QualifiedName Name = new("dbo", "T");
        private static readonly string[] Columns = [.. Enumerable.Range(0, 32_767).Select(i => $"c{i}")];

        public SearchPath ReadSearchPath() => SearchPath.None;

        public IEnumerable<CatalogTable> ReadTables() =>
            [new(Name, TableKind.Table, [.. Columns.Select(column => new DraftColumn(column, "int"))])];

        public IEnumerable<CatalogConstraint> ReadConstraints() =>
            Columns.Select(column => new CatalogConstraint(Name, ConstraintKind.Unique, column, [column]));
    }
}
