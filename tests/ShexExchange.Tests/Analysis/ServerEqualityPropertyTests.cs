using ShexExchange.Analysis;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;

namespace ShexExchange.Tests.Analysis;

/// <summary>
/// No pass may be refuted by a real SQLite that ignores case in some columns, and does its own comparing.
/// </summary>
public sealed class ServerEqualityPropertyTests
{
    private static readonly string[] Values = ["a", "A", "b", "B", "a "];

    [Fact]
    public void A_pass_holds_on_what_the_server_accepts()
    {
        var (consistent, complete) = (0, 0);
        foreach (var seed in Enumerable.Range(0, Seeds))
        {
            var random = new Random(seed);
            var script = RandomTables(random);
            using var server = TestServer.Create(DatabaseProvider.Sqlite, script + RandomRows(random));
            var text = RandomSetting(random);
            var setting = Checked.Parse(text).WithSchema(server.ReadSchema());
            var (isConsistent, isComplete) =
                (Passes(StaticCheck.Consistent, setting), Passes(StaticCheck.Complete, setting));
            if (isConsistent)
            {
                Chased chased = null;
                var failure =
                    Record.Exception(() => chased = new Chased(setting, new RelationalInstance([server.Source()])));
                Assert.True(
                    failure is null && (!isComplete || chased.Graph.NullCount == 0),
                    $"Seed {seed}: {script}\n{text}\n{failure}");
                (consistent, complete) = (consistent + 1, complete + (isComplete ? 1 : 0));
            }
        }

        Assert.InRange(consistent, Seeds / 5, Seeds * 4 / 5);
        Assert.InRange(complete, Seeds / 20, consistent - 1);
    }

    private static int Seeds =>
        int.TryParse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_SETTINGS"), out var asked) ? asked : 150;

    private static bool Passes(StaticCheck check, ExchangeSetting setting) =>
        check.Passes(setting, Operation.Unattended);

    private static string One(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string RandomTables(Random random)
    {
        return $"""
            CREATE TABLE P (k {Type()} UNIQUE, v {Type()}{One(random, "", " UNIQUE", ", UNIQUE (v COLLATE BINARY)")});
            CREATE TABLE C (k {Type()} UNIQUE, v {Type()}{One(random, "", " REFERENCES P (k)", " REFERENCES P (k)")});
            """;

        string Type() => $"TEXT NOT NULL COLLATE {One(random, "BINARY", "NOCASE", "NOCASE", "RTRIM")}";
    }

    /// <summary>Many rows are offered, and the server keeps those that its keys and foreign keys allow.</summary>
    private static string RandomRows(Random random) => string.Concat(Enumerable.Range(0, 24).Select(i =>
        $"INSERT OR IGNORE INTO {(i < 8 ? "P" : "C")} VALUES ('{One(random, Values)}', '{One(random, Values)}');"))
        .Insert(0, "PRAGMA foreign_keys = OFF;")
        + "DELETE FROM C WHERE rowid IN (SELECT \"rowid\" FROM pragma_foreign_key_check('C'));";

    private static string RandomSetting(Random random)
    {
        var rules = Enumerable.Range(0, random.Next(1, 3)).Select(_ =>
        {
            var (own, theirs) = (One(random, "c.v", "c.v", "c.k"), One(random, "p.k", "p.k", "p.v"));
            var join = One(
                random,
                $"{own} = {theirs}",
                $"{own} = {theirs} ON SERVER",
                $"{theirs} = {own} ON SERVER",
                $"{own} REFERENCES {theirs}");
            return $"C AS c, P AS p, {join} => {{ f({One(random, "c.k", "c.k", "c.v")}) "
                + $":p {One(random, "p.k", "p.v", "c.v")} }}";
        });
        return $"SHAPES {{ :S {{ :p . }} }} TABLE P (k, v) "
            + $"TABLE C (k, v) C AS c => {{ f(c.k)@:S }} {string.Join('\n', rules)}";
    }
}
