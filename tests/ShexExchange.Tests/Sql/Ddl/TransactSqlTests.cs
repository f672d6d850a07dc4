using ShexExchange.Errors;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Databases;

public class TransactSqlTests
{
    internal const string Migrations = """
        :setvar Schema "Sales"
        USE Shop
        CREATE TYPE $(Schema).Price FROM decimal(9, 2) NOT NULL
        CREATE TABLE [$(Schema)].[Order] (Id int CONSTRAINT PK_Order PRIMARY KEY, Total Sales.Price,
            Tip Sales.Price NULL, Old int, Day AS CONVERT(date, GETDATE()))
        GO
        /* GO
        GO */ CREATE TABLE Line (OrderId int REFERENCES Sales.[Order], No int INDEX UQ_No UNIQUE,
            Note nvarchar(max) CONSTRAINT DF_Note DEFAULT 'GO')
        IF COL_LENGTH('Line', 'Code') IS NULL ALTER TABLE Line ADD Code char(2) NOT NULL UNIQUE
        BEGIN TRY
            BEGIN TRAN
            EXEC sp_rename 'Sales.[Order].Id', 'OrderId', 'COLUMN'
            EXEC sp_rename @newname = 'Sale', @objname = 'Sales.Order'
            ALTER SCHEMA dbo TRANSFER Sales.Sale
            EXEC (N'ALTER TABLE Sale ' + 'DROP COLUMN Old')
            DROP INDEX Line.UQ_No
            COMMIT
        END TRY BEGIN CATCH ROLLBACK; THROW END CATCH
        GO
        CREATE OR ALTER VIEW Totals WITH SCHEMABINDING AS
            SELECT TOP (9) Id = s.OrderId, s.Total FROM dbo.Sale AS s WITH (NOLOCK)
        GO
        CREATE UNIQUE CLUSTERED INDEX IX ON Totals (Id)
        """;

    private const string Start =
        "CREATE TABLE T (a int NOT NULL CONSTRAINT PK PRIMARY KEY, b int NOT NULL CONSTRAINT UQ UNIQUE, c int)\nGO\n";
    private const string Unchanged = "(a!, b!, c) PRIMARY KEY (a) UNIQUE (b)";

    [Fact]
    public void Migrations_are_applied_in_order() => Assert.Equal(
        "dbo.Line(OrderId Integer, No Integer, Note Text, Code! Text) UNIQUE (Code) "
        + "FOREIGN KEY (OrderId) REFERENCES dbo.Sale (OrderId)\n"
        + "dbo.Sale(OrderId! Integer, Total! Decimal, Tip Decimal, Day Date) PRIMARY KEY (OrderId)\n"
        + "dbo.Totals(Id Integer, Total Decimal) UNIQUE (Id)",
        Schemas.Show(Schemas.Read(Migrations), withKinds: true));

    [Theory]
    [InlineData(
        "ALTER TABLE T DROP CONSTRAINT pk; ALTER TABLE dbo.t ADD PRIMARY KEY (a, b)",
        "(a!, b!, c) PRIMARY KEY (a, b) UNIQUE (b)")]
    [InlineData("ALTER TABLE T DROP UQ, COLUMN b, c", "(a!) PRIMARY KEY (a)")]
    [InlineData("ALTER TABLE T ALTER COLUMN b bigint", "(a!, b, c) PRIMARY KEY (a) UNIQUE (b)")]
    [InlineData("ALTER INDEX PK ON T DISABLE", "(a!, b!, c)")]
    [InlineData("ALTER INDEX ALL ON T DISABLE; ALTER INDEX PK ON T REBUILD", "(a!, b!, c) PRIMARY KEY (a)")]
    [InlineData("CREATE UNIQUE INDEX IX ON T (c); CREATE INDEX IX ON T (c) WITH (DROP_EXISTING = ON)", Unchanged)]
    [InlineData(
        "CREATE UNIQUE INDEX IX ON T (c); EXEC sp_rename 'T.IX', 'IY', 'INDEX'; DROP INDEX IF EXISTS IY ON T",
        Unchanged)]
    [InlineData(
        "EXEC sp_rename 'dbo.UQ', 'UQ2'; ALTER TABLE T DROP CONSTRAINT IF EXISTS UQ, UQ2",
        "(a!, b!, c) PRIMARY KEY (a)")]
    [InlineData("ALTER TABLE T ADD UNIQUE (c); ALTER TABLE T DROP CONSTRAINT DF__T__c__1A2B, UQ__T__3B4C", Unchanged)]
    [InlineData("ALTER TABLE T ADD UNIQUE NONCLUSTERED (c) NOT ENFORCED", Unchanged)]
    [InlineData("ALTER TABLE T ADD FOREIGN KEY (c) REFERENCES T; BULK INSERT T FROM 'x'", Unchanged)]
    [InlineData("IF @@VERSION LIKE '%x%' ALTER TABLE T DROP CONSTRAINT UQ", "(a!, b!, c) PRIMARY KEY (a)")]
    [InlineData("IF OBJECT_ID('UC') IS NULL ALTER TABLE T ADD CONSTRAINT UC UNIQUE (c)", Unchanged + " UNIQUE (c)")]
    [InlineData(
        "IF OBJECT_ID('UQ') IS NOT NULL BEGIN ALTER TABLE T DROP UQ; ALTER TABLE T ADD CONSTRAINT UQ UNIQUE (b) END",
        Unchanged)]
    [InlineData("IF @@ERROR <> 0 SET NOEXEC ON\nGO\nALTER TABLE T ADD UNIQUE (c)", Unchanged + " UNIQUE (c)")]
    [InlineData("RETURN\nGO\nSET NOEXEC ON; SET NOEXEC OFF; ALTER TABLE T ADD UNIQUE (c)", Unchanged + " UNIQUE (c)")]
    [InlineData("IF OBJECT_ID('UQ') IS NULL ALTER TABLE T ADD CONSTRAINT UQ UNIQUE (c)", Unchanged)]
    [InlineData(
        "IF NOT EXISTS (SELECT * FROM sys.tables WHERE name = 'T') CREATE TABLE T (z int PRIMARY KEY)", Unchanged)]
    [
        InlineData(
            "IF NOT EXISTS (SELECT * FROM [__EFMigrationsHistory] "
                + "WHERE [MigrationId] = N'1') BEGIN EXEC(N'CREATE UNIQUE INDEX IX ON T (c)') END",
            Unchanged + " UNIQUE (c)"),
    ]
    [
        InlineData(
            "DECLARE @n sysname; SELECT @n = d.name FROM [sys].[default_constraints] d; "
                + "IF @n IS NOT NULL EXEC(N'ALTER TABLE [T] DROP CONSTRAINT [' + @n + '];');",
            Unchanged),
    ]
    [
        InlineData(
            "CREATE PROC p AS ALTER TABLE T DROP CONSTRAINT PK\nGO\nEXEC sp_addextendedproperty 'x', 'DROP TABLE T'; "
                + "SELECT * INTO #x FROM T; DROP TABLE #x",
            Unchanged),
    ]
    public void A_change_is_followed(string statement, string expected) =>
        Assert.Equal("dbo.T" + expected, Schemas.Show(Schemas.Read(Start + statement)));

    [Theory]
    [InlineData(
        "IF DB_NAME() = 'prod' ALTER TABLE T ADD CONSTRAINT UC UNIQUE (c)", Unchanged, "whether this branch runs")]
    [InlineData(
        "IF OBJECT_ID('Other') IS NULL ALTER TABLE T ALTER COLUMN c int NOT NULL",
        Unchanged,
        "whether this branch runs")]
    [InlineData(
        "IF OBJECT_ID('UC') IS NULL AND 1 = 0 ALTER TABLE T ADD CONSTRAINT UC UNIQUE (c)",
        Unchanged,
        "whether this branch runs")]
    [InlineData(
        "IF OBJECT_ID('UC') IS NOT NULL BEGIN ALTER TABLE T DROP UC; ALTER TABLE T ADD CONSTRAINT UC UNIQUE (c) END",
        Unchanged,
        "whether this branch runs")]
    [
        InlineData(
            "IF EXISTS (SELECT c FROM T GROUP BY c HAVING COUNT(*) > 1) RETURN; ALTER TABLE T ADD UNIQUE (c)",
            Unchanged,
            "may skip what follows"),
    ]
    [InlineData("GOTO done; ALTER TABLE T ADD UNIQUE (c); done: PRINT 1", Unchanged, "may skip what follows")]
    [InlineData("SET NOEXEC ON\nGO\nALTER TABLE T ADD UNIQUE (c)", Unchanged, "may skip what follows")]
    [InlineData("BEGIN TRAN; ALTER TABLE T ADD UNIQUE (c); ROLLBACK", Unchanged, "rolls back")]
    [InlineData(
        "ALTER TABLE T ADD UNIQUE (c); ALTER TABLE T DROP CONSTRAINT Unheard",
        Unchanged,
        "is taken to drop UNIQUE (c)")]
    [InlineData(
        "DECLARE @s nvarchar(99) = 'ALTER TABLE T DROP CONSTRAINT ' + (SELECT name FROM sys.key_constraints); "
            + "EXEC sp_executesql @s",
        "(a!, b!, c)",
        "keys of dbo.T")]
    [InlineData("DECLARE @t sysname; EXEC ('ALTER INDEX ALL ON ' + @t + ' DISABLE')", "(a!, b!, c)", "keys of dbo.T")]
    [InlineData("EXEC sp_MSforeachtable 'ALTER TABLE ? DROP COLUMN b'", "(a!, b, c) PRIMARY KEY (a)", "keys of dbo.T")]
    [InlineData("CREATE PROC p AS ALTER TABLE T DROP CONSTRAINT PK\nGO\nEXEC dbo.p", "(a!, b!, c) UNIQUE (b)",
        "some keys of dbo.T")]
    [InlineData("EXEC dbo.DefinedElsewhere 'T'", Unchanged, "Cannot work out")]
    [InlineData("EXEC ('CREATE TABLE ' + @t + ' (a int)')", Unchanged, "is missing here")]
    [InlineData("PRINT '$(Unset)'", Unchanged, "variable 'Unset' has no value")]
    public void A_change_that_cannot_be_followed_is_reported_and_adds_no_guarantee(
        string statement, string expected, string phrase)
    {
        List<string> warnings = [];

        Assert.Equal("dbo.T" + expected, Schemas.Show(Schemas.Read(Start + statement, warnings)));
        Assert.Contains(phrase, Assert.Single(warnings));
    }

    [Fact]
    public void A_mistake_is_placed_in_its_file_and_not_in_its_batch()
    {
        Failure.Of(
            ErrorId.SyntaxError,
            () => Schemas.Read(Start + "\nALTER TABLE T DORP b"),
            "schema.sql:4:15  Incorrect syntax near",
            "ALTER TABLE T DORP b");
        Failure.Of(ErrorId.MissingColumn, () => Schemas.Read(Start + "CREATE INDEX I ON T (d)"), "schema.sql:3:22");
    }

    [Fact]
    public void Variables_may_be_given_and_cannot_grow_without_end()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("s.sql", "CREATE TABLE $(schema).T (a int)");
        var variables = new Dictionary<string, string> { ["Schema"] = "hr" };
        Assert.Equal("hr.T(a)", Schemas.Show(DdlReader.Read([path], Schemas.Listening(null), variables: variables)));

        Failure.Of(
            ErrorId.LimitExceeded,
            () => Schemas.Read(":setvar v x\n" + string.Concat(Enumerable.Repeat(":setvar v $(v)$(v)$(v)\n", 60))),
            "SQLCMD variables");
    }
}
