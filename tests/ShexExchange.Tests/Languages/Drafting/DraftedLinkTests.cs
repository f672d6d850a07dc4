using ShexExchange.Analysis;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;
using ShexExchange.Tests.R2rml;

namespace ShexExchange.Tests.Settings;

/// <summary>What a first setting does with the parts of a database that it cannot take at their word.</summary>
public sealed class DraftedLinkTests
{
    private readonly List<string> _warnings = [];

    [Fact]
    public void An_untrusted_foreign_key_gives_an_optional_link_and_keeps_its_value()
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, """
            CREATE TABLE team (id int PRIMARY KEY); CREATE TABLE person (id int PRIMARY KEY, team_id int NOT NULL);
            INSERT INTO team VALUES (1); INSERT INTO person VALUES (1, 1), (2, 9);
            ALTER TABLE person ADD FOREIGN KEY (team_id) REFERENCES team NOT VALID
            """);
        var draft = Draft(server.ReadSchema());
        var chased = new Chased(draft, new RelationalInstance([server.Source()]));

        Assert.Equal(
            [
                "<person/1> :team <team/1>",
                "<person/1> :teamId \"1\"^^xsd:integer",
                "<person/2> :teamId \"9\"^^xsd:integer",
            ],
            chased.Triples.Where(triple => triple.Contains(":team", StringComparison.Ordinal)));
        Assert.Contains("does not vouch for FOREIGN KEY (team_id)", Assert.Single(_warnings), StringComparison.Ordinal);
        Assert.All(StaticCheck.All, check => Assert.True(check.Passes(draft, Operation.Unattended)));
    }

    [Fact]
    public void An_untrusted_link_does_not_take_the_name_of_its_column()
    {
        using var folder = new ScratchFolder();
        var script = folder.Write("t.sql", """
            CREATE TABLE Shipper (id int PRIMARY KEY); CREATE TABLE Sale (id int PRIMARY KEY, ShipVia int);
            ALTER TABLE Sale WITH NOCHECK ADD FOREIGN KEY (ShipVia) REFERENCES Shipper (id)
            GO
            """);
        var text = Mapping.Write(Draft(DdlReader.Read(script, Operation.Unattended)), SettingFormat.Exchange);

        Assert.Matches(@":shipVia +xsd:integer[\s\S]*:shipViaShipper +@", text);
    }

    [Fact]
    public void A_foreign_key_that_gives_no_link_says_why()
    {
        Draft(Setting.Parse(
            "TABLE P (id INT PRIMARY KEY, n INT) "
            + "TABLE C (id INT PRIMARY KEY, n INT REFERENCES P (n))").RelationalSchema);
        Assert.Contains("gives no link, since P has no key there", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "CREATE TABLE T (id INTEGER PRIMARY KEY, body TEXT); CREATE VIRTUAL TABLE F USING fts5(body);",
        "T(id, body) F(body)")]
    [InlineData(
        """
        CREATE TABLE T (id int PRIMARY KEY, body text, a datetime2 GENERATED ALWAYS AS ROW START HIDDEN NOT NULL,
          b datetime2 GENERATED ALWAYS AS ROW END HIDDEN NOT NULL, PERIOD FOR SYSTEM_TIME (a, b))
          WITH (SYSTEM_VERSIONING = ON (HISTORY_TABLE = dbo.Past))
        GO
        """,
        "T(id, body)")]
    public void What_the_server_keeps_for_itself_is_left_out(string script, string tables)
    {
        using var folder = new ScratchFolder();
        var path = script.Contains("fts5", StringComparison.Ordinal)
            ? TestDatabase.Sqlite(folder, script)
            : folder.Write("t.sql", script);
        var drafted = Draft(DdlReader.Read(path, Operation.Unattended)).RelationalSchema.Tables;

        Assert.Equal(
            tables,
            string.Join(
                ' ', drafted.Select(table => $"{table.QualifiedName.Last}({string.Join(", ", table.Columns)})")));
    }

    private ExchangeSetting Draft(RelationalSchema schema) =>
        SettingDrafter.Draft(schema, Setting.Ns, new Operation(_warnings.Add, _ => { }, CancellationToken.None));
}
