namespace ShexExchange.Tests.Databases;

/// <summary>What T-SQL can touch when it is built in a string, stands in a procedure, or runs under a test.</summary>
public class DynamicSqlTests
{
    private const string Start = """
        CREATE TABLE T (a int CONSTRAINT PK PRIMARY KEY, b int CONSTRAINT UQ UNIQUE, c int DEFAULT 0 REFERENCES T)
        GO

        """;

    private const string Link = " FOREIGN KEY (c) REFERENCES dbo.T (a)";
    private const string Keys = "(a!, b, c) PRIMARY KEY (a) UNIQUE (b)";
    private const string OnlyPrimary = "(a!, b, c) PRIMARY KEY (a)" + Link;
    private const string NoKeys = "(a!, b, c)";
    private const string Declare = "DECLARE @n sysname, @s nvarchar(max) = N''\n";
    private const string From =
        " FROM sys.default_constraints d JOIN sys.columns c ON default_object_id = d.object_id\n";
    private const string FindDefault = $"SELECT @n = d.name{From}";
    private const string Drop = "N'ALTER TABLE T DROP CONSTRAINT '";

    [Theory]
    [InlineData($"{FindDefault}IF @n IS NOT NULL EXEC({Drop} + @n)")]
    [InlineData($"SELECT TOP 1 @n = QUOTENAME([d].[name]){From}SET @s = {Drop} + @n + ';' EXEC sys.sp_executesql @s")]
    [InlineData($"SELECT @s = {Drop} + '[' + d.name + ']'{From}EXECUTE sp_executesql @stmt = @s")]
    [InlineData($"SELECT @s += 'ALTER TABLE ' + OBJECT_NAME(c.object_id) + ' DROP ' + d.name + ';'{From}EXEC (@s)")]
    [InlineData($"SELECT @s = STRING_AGG(CONCAT({Drop}, QUOTENAME(d.name)), CHAR(10)){From}EXEC (@s)")]
    [InlineData($"SET @s = (SELECT {Drop} + d.name + ';'{From}FOR XML PATH(''), TYPE).value('.', 'text') EXEC (@s)")]
    [InlineData("DECLARE @d sysname = (SELECT name FROM sys.default_constraints WHERE parent_column_id = 3)\n"
        + "SET @s = FORMATMESSAGE('ALTER TABLE T DROP CONSTRAINT %s', @d) EXEC (@s)")]
    [InlineData($"{FindDefault}SET @s = REPLACE('ALTER TABLE T DROP $n', '$n', ISNULL(@n, '')) EXEC (@s)")]
    [InlineData($"{FindDefault}SET @s = 'ALTER TABLE T ' SET @s = @s + 'DROP CONSTRAINT IF EXISTS ' + @n EXEC (@s)")]
    [InlineData($"SELECT @n = OBJECT_NAME(default_object_id) FROM sys.columns EXEC ({Drop} + @n)")]
    [InlineData($"SELECT @n = name FROM sys.check_constraints EXEC ({Drop} + @n)")]
    [InlineData($"SELECT @n = name FROM sysobjects WHERE xtype = 'D' AND parent_obj = 1 EXEC ({Drop} + @n)")]
    [InlineData("SELECT @n = o.name FROM sys.objects t JOIN sys.objects o ON o.parent_object_id = t.object_id "
        + $"WHERE t.name = 'T' AND (o.[type] IN ('D', N'C')) EXEC ({Drop} + @n)")]
    [InlineData($"{FindDefault}EXEC sp_rename @n, 'DF_c', 'OBJECT'")]
    [InlineData($"DECLARE names CURSOR LOCAL FOR SELECT d.name{From}OPEN names FETCH NEXT FROM names INTO @n\n"
        + $"WHILE @@FETCH_STATUS = 0 BEGIN EXEC ({Drop} + @n) FETCH NEXT FROM names INTO @n END")]
    [InlineData($"GO\nCREATE PROC p @t sysname AS {Declare}{FindDefault}"
        + "EXEC ('ALTER TABLE ' + @t + ' DROP CONSTRAINT ' + @n)\nGO\nEXEC p 'T'")]
    public void Dropping_a_default_costs_no_key(string code) =>
        Assert.Equal($"dbo.T{Keys}{Link}", Schemas.Show(Schemas.Read(Start + Declare + code)));

    [Theory]
    [InlineData($"SELECT @n = k.name FROM sys.key_constraints k, sys.default_constraints d EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"{FindDefault}SELECT @n = name FROM sys.objects EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"{FindDefault}EXEC sp_executesql N'SELECT 1', N'@o sysname OUT', @n OUT EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"SET @n = (SELECT d.name{From}UNION SELECT 'UQ') EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"{FindDefault}EXEC ({Drop} + 'UQ' + @n)", NoKeys)]
    [InlineData($"SELECT @n = name FROM sysobjects WHERE xtype = 'D' OR id = 1 EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"SELECT @n = name FROM sysobjects WHERE xtype IN ('D', 'UQ') EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"SELECT @n = k.name FROM sysobjects k, sysobjects d WHERE d.xtype = 'D' EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"SELECT @n = name FROM sysobjects LEFT JOIN x ON xtype = 'D' EXEC ({Drop} + @n)", NoKeys)]
    [InlineData($"WHILE 1 = 1 BEGIN EXEC ({Drop} + @n) SELECT @n = name FROM sys.key_constraints END", NoKeys)]
    [InlineData($"SET @n = 'UQ' {FindDefault}EXEC ({Drop} + @n)", OnlyPrimary)]
    [InlineData($"SET @n = 'UQ' IF 1 = 0 SET @n = (SELECT d.name{From}) EXEC ({Drop} + @n)", OnlyPrimary)]
    [InlineData($"SET @n = 'UQ' IF 1 = 0 BEGIN SET @n = 'DF__x' END EXEC ({Drop} + @n)", OnlyPrimary)]
    [InlineData($"{FindDefault}EXEC ({Drop} + @n + ', UQ')", OnlyPrimary)]
    [InlineData($"{FindDefault}EXEC ({Drop} + @n + ' ALTER TABLE T DROP COLUMN b')", OnlyPrimary)]
    [InlineData("EXEC sp_MSforeachtable 'ALTER TABLE ? NOCHECK CONSTRAINT ALL'", Keys)]
    [InlineData($"SELECT @n = name FROM sys.foreign_keys EXEC ({Drop} + @n)", Keys)]
    [InlineData($"INSERT Jobs VALUES ({Drop} + 'UQ') SELECT @s = job FROM Jobs EXEC (@s)", OnlyPrimary)]
    [InlineData("SELECT @n = x FROM Jobs EXEC ('-- why' + @n + 'DROP TABLE T')", "(a, b, c)")]
    [InlineData("SELECT @n = x FROM Jobs EXEC ('ALTER TABLE T ' + @n)", "(a, b, c)")]
    [InlineData("SET @s = 'EXEC sp_rename ''dbo.T.b'', ''d''' EXEC (@s)", OnlyPrimary)]
    [InlineData("GO\nCREATE PROC p @q nvarchar(99) = '' AS EXEC (@q)\nGO\nEXEC p 'ALTER TABLE T DROP UQ'", OnlyPrimary)]
    [InlineData("SET @s = 'CREATE SECURITY POLICY p ADD FILTER PREDICATE dbo.f(a) ON dbo.T' EXEC (@s)", Keys)]
    public void What_may_be_more_than_a_default_costs_the_keys_that_it_can_touch(string code, string expected)
    {
        List<string> warnings = [];

        Assert.Equal("dbo.T" + expected, Schemas.Show(Schemas.Read(Start + Declare + code, warnings)));
        Assert.Contains("keys of dbo.T are not relied on", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("ALTER TABLE T SET (SYSTEM_VERSIONING = OFF) ALTER TABLE [T] DROP PERIOD FOR SYSTEM_TIME SELECT 1, 2")]
    [InlineData("ALTER TABLE T ADD PERIOD FOR SYSTEM_TIME (s, e); ALTER TABLE T DISABLE TRIGGER ALL -- DROP TABLE T")]
    [InlineData("DROP TABLE IF EXISTS #t; DROP PROC q; ALTER INDEX ALL ON T REBUILD; PRINT 'DROP TABLE T'")]
    [InlineData("ALTER TABLE T DROP CONSTRAINT DF__T__c__1A; ALTER TABLE T ADD CONSTRAINT DF DEFAULT 1 FOR c")]
    [InlineData("DECLARE @s nvarchar(99) = 'DROP TRIGGER ' + QUOTENAME(USER_NAME()) + '.x' EXEC (@s)")]
    public void A_procedure_that_can_touch_no_key_costs_none(string body) => Assert.Equal(
        $"dbo.T{Keys}{Link}", Schemas.Show(Schemas.Read($"{Start}CREATE PROCEDURE p AS {body}\nGO\nEXEC p")));

    [Theory]
    [InlineData("COL_LENGTH('T', 'd') IS NULL", true)]
    [InlineData("(COL_LENGTH(N'[dbo].[T]', N'D') IS NULL)", true)]
    [InlineData("NOT EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID('T', 'U') AND name = 'd')", true)]
    [InlineData("NOT EXISTS (SELECT * FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_NAME='T' AND COLUMN_NAME='d')", true)]
    [InlineData("(SELECT COUNT(*) FROM sys.columns c JOIN sys.tables t ON t.object_id = c.object_id "
        + "WHERE t.name = 'T' AND c.name = 'd') = 0", true)]
    [InlineData("COLUMNPROPERTY(OBJECT_ID('T'), 'd', 'ColumnId') IS NULL", true)]
    [InlineData("OBJECT_ID('T') IS NOT NULL AND COL_LENGTH('T', 'd') IS NULL", true)]
    [InlineData("EXISTS (SELECT * FROM sys.objects WHERE object_id = OBJECT_ID(N'T') AND type in (N'U'))", true)]
    [InlineData("OBJECT_ID('T', 'U') IS NOT NULL", true)]
    [InlineData("OBJECT_ID('PK', 'PK') IS NOT NULL", true)]
    [InlineData("EXISTS (SELECT * FROM sys.indexes WHERE name = 'UQ' AND object_id = OBJECT_ID('T', 'U'))", true)]
    [InlineData("EXISTS (SELECT * FROM sysobjects WHERE name = 'T' AND OBJECTPROPERTY(id, 'IsUserTable') = 1)", true)]
    [InlineData("EXISTS (SELECT * FROM sysobjects WHERE name = 'T' AND OBJECTPROPERTY(id, 'IsView') = 1)", false)]
    [InlineData("OBJECT_ID('T', 'V') IS NOT NULL", false)]
    [InlineData("OBJECT_ID('PK', 'U') IS NOT NULL", false)]
    [InlineData("EXISTS (SELECT * FROM sys.views WHERE name = 'T')", false)]
    [InlineData("EXISTS (SELECT * FROM sys.tables WHERE name = 'PK')", false)]
    [InlineData("EXISTS (SELECT * FROM sys.foreign_keys WHERE name = 'PK')", false)]
    [InlineData("EXISTS (SELECT * FROM sysobjects WHERE name = 'T' AND xtype = 'P')", false)]
    [InlineData("EXISTS (SELECT * FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_NAME='T' AND TABLE_TYPE='VIEW')", false)]
    [InlineData("COL_LENGTH('T', 'c') IS NULL", false)]
    [InlineData("COL_LENGTH('Other', 'd') IS NULL", false)]
    [InlineData("COL_LENGTH('T', 'd') IS NOT NULL", false)]
    [InlineData("COL_LENGTH('T', 'd') IS NULL AND DB_NAME() = 'test'", false)]
    [InlineData("OBJECT_ID('Sales.T') IS NOT NULL", false)]
    [InlineData("EXISTS (SELECT * FROM sys.triggers WHERE parent_id = OBJECT_ID('T'))", false)]
    [InlineData("EXISTS (SELECT * FROM sys.tables WHERE name = 'T' AND temporal_type = 2)", false)]
    [InlineData("NOT EXISTS (SELECT 1 FROM sys.columns WHERE name = 'd')", false)]
    [InlineData("NOT EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID('T') AND name IN ('d', 'c'))",
        false)]
    [InlineData("NOT EXISTS (SELECT 1 FROM Settings WHERE owner = 'T' AND name = 'd')", false)]
    public void A_branch_counts_whole_if_its_own_changes_show_that_it_runs(string test, bool counts)
    {
        List<string> warnings = [];
        var schema = Schemas.Read(
            $"{Start}IF {test} BEGIN ALTER TABLE T ADD d int; EXEC('CREATE UNIQUE INDEX IX ON T (d)') END", warnings);

        Assert.Equal(counts, Schemas.Show(schema).Contains("UNIQUE (d)"));
        Assert.Equal(counts ? 0 : 1, warnings.Count);
    }

    [Fact]
    public void A_table_that_is_selected_into_takes_keys() => Assert.Equal(
        "dbo.Pet(a! Integer, Owner Integer) PRIMARY KEY (a) FOREIGN KEY (Owner) REFERENCES dbo.T (a)",
        Schemas.Show(
            Schemas.Read($"{Start}SELECT a, Owner = b INTO Pet FROM T\n"
                + "ALTER TABLE Pet ADD PRIMARY KEY (a), FOREIGN KEY (Owner) REFERENCES T").Tables[1],
            withKinds: true));

    [Fact]
    public void A_string_that_doubles_without_end_is_not_followed_for_ever()
    {
        var doubling = string.Concat(Enumerable.Repeat("IF 1 = 0 SET @s = @s + 'x' SET @s = @s + ';' + @s\n", 80));
        var schema = Schemas.Read($"{Start}{Declare}SET @s = {Drop} + 'UQ;'\n{doubling}EXEC (@s)", []);

        Assert.DoesNotContain("UNIQUE (b)", Schemas.Show(schema));
    }
}
