using ShexExchange.Relational;

namespace ShexExchange.Tests.Databases;

/// <summary>What a schema says of the tables and columns that it does not list.</summary>
public sealed class UnseenNameTests
{
    private const string Table = "CREATE TABLE t (a int, b int)\nGO\n";

    [Fact]
    public void Synonyms_come_and_go()
    {
        var schema = Schemas.Read(
            Table + "CREATE SYNONYM s FOR t CREATE SYNONYM x.y FOR t CREATE SYNONYM z FOR t DROP SYNONYM dbo.Z");

        Assert.Equal(["dbo.s", "x.y"], schema.With([]).Synonyms.Select(name => name.ToString()));
    }

    [Theory]
    [InlineData("CREATE VIEW v AS SELECT *, a + 1 AS c FROM t", false)]
    [InlineData("CREATE VIEW w AS SELECT a FROM t\nGO\nCREATE VIEW v AS SELECT * FROM w", false)]
    [InlineData("SELECT a INTO v FROM t", false)]
    [InlineData("CREATE VIEW v AS SELECT * FROM OPENJSON('[]') WITH (a int)", true)]
    [InlineData("CREATE VIEW v AS SELECT * FROM t PIVOT (MAX(a) FOR b IN ([1])) AS p", true)]
    [InlineData("SELECT * INTO v FROM t CROSS APPLY dbo.f(a)", true)]
    [InlineData("CREATE TABLE v (a int) DECLARE @c sysname EXEC ('ALTER TABLE v ADD ' + @c + ' int')", true)]
    [InlineData("CREATE TABLE v (a int, b int) IF RAND() > 0.5 ALTER TABLE v DROP COLUMN b", true)]
    public void A_table_says_if_it_may_have_more_columns(string statements, bool expected)
    {
        var schema = Schemas.Read(Table + statements, []);

        Assert.Equal(expected, schema.Find(new QualifiedName("v")).MayHaveMoreColumns);
        Assert.False(schema.Find(new QualifiedName("t")).MayHaveMoreColumns);
    }
}
