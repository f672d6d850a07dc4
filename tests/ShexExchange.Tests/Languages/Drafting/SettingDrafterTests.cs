using ShexExchange.Analysis;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;

namespace ShexExchange.Tests.Settings;

public class SettingDrafterTests
{
    [Theory]
    [InlineData("chinook/Chinook_Sqlite.sqlite", 11)]
    [InlineData("adventureworks/instawdb.sql", 71)]
    public void A_sample_databases_setting_passes_every_check_also_after_export(string path, int tables)
    {
        var setting = Draft(DdlReader.Read(Repository.Suite(path), Operation.Unattended), warnings: null);

        Assert.Equal((tables, tables), (setting.RelationalSchema.Tables.Count, setting.Facts.ReachedShapes.Count));
        PassesEveryCheck(setting);
        PassesEveryCheck(SettingPrinterTests.ReadsBack(setting));
    }

    [Fact]
    public void Columns_become_literals_and_foreign_keys_become_links()
    {
        var setting = Draft(Schemas.Read("""
            CREATE TABLE country (id INTEGER PRIMARY KEY AUTOINCREMENT, iso_code TEXT NOT NULL UNIQUE);
            CREATE TABLE OrderLine (OrderID INT NOT NULL, No INT NOT NULL, XMLNote TEXT,
                MadeInId INT REFERENCES country,
                Sold TEXT NOT NULL REFERENCES country (iso_code), PRIMARY KEY (OrderID, No));
            """), warnings: null);

        Assert.EndsWith("""
              :OrderLineShape {
                a [:OrderLine] ;
                :orderId xsd:integer ;
                :no xsd:integer ;
                :xmlNote xsd:string ? ;
                :madeIn @:CountryShape ? ;
                :sold @:CountryShape
              }
            }

            IRI country(id) = "http://ex.org/country/{id}" AS :CountryShape
            IRI orderLine(orderId, no) = "http://ex.org/order-line/{orderId}/{no}" AS :OrderLineShape

            country AS c => { country(c.id) a :Country ; :id c.id ; :isoCode c.iso_code }

            OrderLine AS ol => {
              orderLine(ol.OrderID, ol.No)
                a :OrderLine ;
                :orderId ol.OrderID ;
                :no ol.No ;
                :xmlNote ol.XMLNote ;
                :madeIn country(ol.MadeInId)
            }

            OrderLine AS ol, country AS c, ol.Sold = c.iso_code => {
              orderLine(ol.OrderID, ol.No) :sold country(c.id)
            }

            """, SettingPrinter.Print(setting));
        PassesEveryCheck(setting);
    }

    [Fact]
    public void Any_names_will_do()
    {
        string[] names =
        [
            "ns", "IRI", "graph", "a", "true", "AS", "1st", "東京", "ß", "?", "!", "a_b", "A B", "AB", "a1", "a 1",
            "x]\"\"{y}#", "Table", "Shape", "aShape", "é\u0301",
        ];
        var columns = string.Concat(names.Select(name => $", \"{name}\" text REFERENCES \"{name}\""));
        var script = string.Concat(names.Select(name =>
            $"CREATE TABLE \"{name}\" (\"_{name}\" text PRIMARY KEY{columns});"))
            + "CREATE TABLE other.a (a int PRIMARY KEY);";

        var setting = SettingPrinterTests.ReadsBack(
            Draft(Schemas.Read(script, dialect: DatabaseProvider.PostgreSql), warnings: null));

        Assert.Equal(names.Length + 1, setting.Facts.ReachedShapes.Count);
        PassesEveryCheck(setting);
    }

    [Fact]
    public void A_table_with_no_sound_key_is_exported_as_far_as_it_can_be_and_its_owner_is_told()
    {
        using var folder = new ScratchFolder();
        var path = TestDatabase.Sqlite(folder, """
            CREATE TABLE Log (at INT NOT NULL, what TEXT); INSERT INTO Log VALUES (1, 'a'), (1, 'b'), (2, NULL);
            CREATE TABLE Loose (v); CREATE TABLE Tag (name TEXT PRIMARY KEY); CREATE VIEW Recent AS SELECT * FROM Log;
            """);
        List<string> warnings = [];
        var setting = Draft(DdlReader.Read(path, Operation.Unattended), warnings);

        Assert.Collection(
            warnings,
            warning => Assert.Contains("Log has no key, so rows that agree", warning),
            warning => Assert.Contains("Loose has no key and no NOT NULL column", warning),
            warning => Assert.Contains("The key of Tag, (name), allows NULL", warning));
        PassesEveryCheck(setting);
        Assert.Equal(6, new Chased(setting, Chased.Folder(path)).Triples.Length);
    }

    [Fact]
    public void The_settings_of_random_schemas_pass_every_check()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            using var connection = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
            connection.Open();
            var migration = new RandomMigration(DatabaseProvider.Sqlite, seed);
            for (var i = 0; i < 60; i++)
            {
                var statement = migration.Next();
                if (statement.StartsWith("CREATE", StringComparison.Ordinal))
                {
                    TestServer.TryRun(connection, statement);
                }
            }

            PassesEveryCheck(Draft(DatabaseSource.Of(connection).ReadSchema(Operation.Unattended), []));
        }
    }

    private static ExchangeSetting Draft(RelationalSchema schema, List<string> warnings) =>
        SettingDrafter.Draft(schema, "http://ex.org", Schemas.Listening(warnings));

    private static void PassesEveryCheck(ExchangeSetting setting) =>
        Assert.All(new[] { StaticCheck.FullyTyped, StaticCheck.KeyCovered, StaticCheck.Complete }, check =>
        {
            if (!check.Passes(setting, Operation.Unattended))
            {
                Assert.Fail($"{check.Report(setting, Operation.Unattended)}\n{SettingPrinter.Print(setting)}");
            }
        });
}
