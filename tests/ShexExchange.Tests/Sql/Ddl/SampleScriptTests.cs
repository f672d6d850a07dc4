using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Databases;

public class SampleScriptTests
{
    [Theory]
    [InlineData("Chinook_SqlServer.sql")]
    [InlineData("Chinook_PostgreSql.sql")]
    [InlineData("Chinook_Sqlite.sql")]
    public void Each_Chinook_script_has_the_tables_and_keys_of_the_SQLite_file(string script)
    {
        var file = DdlReader.Read(Repository.Suite("chinook/Chinook_Sqlite.sqlite"), Schemas.Listening(null));
        var schema = DdlReader.Read(Repository.Suite($"chinook/{script}"), Schemas.Listening(null));

        Assert.Equal((11, 11, 11), (schema.Tables.Count, schema.Tables.Sum(table => table.Keys.Count),
            schema.Tables.Sum(table => table.ForeignKeys.Count)));
        Assert.Equal(Plain(file), Plain(schema));

        static IEnumerable<string> Plain(RelationalSchema schema) =>
            Schemas.Show(schema, withKinds: true)
                .ToUpperInvariant()
                .Replace("DBO.", "")
                .Replace("PUBLIC.", "")
                .Replace("_", "")
                .Split('\n')
                .Order(StringComparer.Ordinal);
    }

    [Fact]
    public void AdventureWorks_has_its_71_tables_with_their_keys()
    {
        var schema = DdlReader.Read(Repository.Suite("adventureworks/instawdb.sql"), Schemas.Listening(null));

        Assert.Equal((71, 20), (schema.Tables.Count, schema.Views.Count));
        Assert.All(schema.Tables, table => Assert.True(table.Keys[0].IsPrimary));
        Assert.Equal(90, schema.Tables.Sum(table => table.ForeignKeys.Count));
        Assert.Equal(
            "Person.StateProvince(StateProvinceID! Integer, StateProvinceCode! Text, CountryRegionCode! Text, "
                + "IsOnlyStateProvinceFlag! Boolean, Name! Text, "
                + "TerritoryID! Integer, rowguid! Uuid, ModifiedDate! DateTime) PRIMARY KEY (StateProvinceID) "
                + "UNIQUE (Name) UNIQUE (StateProvinceCode, CountryRegionCode) UNIQUE (rowguid) "
                + "FOREIGN KEY (CountryRegionCode) REFERENCES Person.CountryRegion (CountryRegionCode) "
                + "FOREIGN KEY (TerritoryID) REFERENCES Sales.SalesTerritory (TerritoryID)",
            Schemas.Show(schema.Find(new QualifiedName("StateProvince")), withKinds: true));
    }

    [Fact]
    public void A_PostgreSQL_catalog_agrees_with_the_script_that_made_it()
    {
        var script = File.ReadAllText(Repository.Suite("chinook/Chinook_PostgreSql.sql"));
        var firstTable = script.IndexOf("CREATE TABLE", StringComparison.Ordinal);
        script = script[firstTable..script.IndexOf("INSERT INTO", StringComparison.Ordinal)];
        var database = TestDatabase.PostgreSql(script);

        var catalog = Schemas.Show(database.Source().ReadSchema(Operation.Unattended), withKinds: true);
        Assert.Equal(
            Schemas.Show(Schemas.Read(script, dialect: DatabaseProvider.PostgreSql), withKinds: true), catalog);
        Assert.Equal(Schemas.Show(Schemas.Read(database.Dump()), withKinds: true), catalog);
    }
}
