using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rdf;

namespace ShexExchange.Tests.R2rml;

/// <summary>
/// The W3C's test cases, on PostgreSQL. Set SHEXEXCHANGE_EXHAUSTIVE to run each in every way, and not in two.
/// </summary>
public sealed class R2rmlSuiteTests
{
    internal static readonly bool IsExhaustive =
        Environment.GetEnvironmentVariable("SHEXEXCHANGE_EXHAUSTIVE") is not null;

    /// <summary>The suite says only that these must fail. Each must do so for its own reason.</summary>
    private static readonly Dictionary<string, (ErrorId Id, string Phrase)> Refusals = new()
    {
        ["0002c"] = (ErrorId.MissingColumn, "IDs"),
        ["0002e"] = (ErrorId.MissingTable, "Students"),
        ["0002f"] = (ErrorId.MissingColumn, "Without quotes"),
        ["0002g"] = (ErrorId.SourceFailed, "one SELECT"),
        ["0002h"] = (ErrorId.SourceFailed, "TriplesMap1_query"),
        ["0004b"] = (ErrorId.InvalidSetting, "subject cannot be a literal"),
        ["0007h"] = (ErrorId.InvalidSetting, "graph cannot be a literal"),
        ["0012c"] = (ErrorId.InvalidSetting, "subjectMap"),
        ["0012d"] = (ErrorId.InvalidSetting, "only one rr:subjectMap"),
        ["0015b"] = (ErrorId.InvalidSetting, "'english' is not a language tag"),
        ["0019b"] = (ErrorId.InvalidValue, "Juan Daniel"),
        ["0020b"] = (ErrorId.InvalidValue, "Emily Smith"),
    };

    [Fact]
    public void Every_case_gives_its_graph_or_its_error_also_after_conversion()
    {
        var folder = Repository.Suite("r2rml");
        var manifest = SuiteManifest.Read(Path.Combine(folder, "manifest.ttl"));
        var (cases, database) = (manifest.Having("mappingDocument"), TestDatabase.PostgreSql(""));
        var instance = new RelationalInstance([database.Source()]);

        Assert.Equal(62, cases.Length);
        Assert.All(
            cases.GroupBy(test => manifest.Value(manifest.Value(test, "database"), "sqlScriptFile").Value),
            sharing =>
            {
                var script =
                    new[] { sharing.Key.Replace(".sql", "-postgresql.sql", StringComparison.Ordinal), sharing.Key }
                        .Select(name => Path.Combine(folder, "databases", name)).First(File.Exists);
                database.Run("DROP SCHEMA public CASCADE; CREATE SCHEMA public;\n" + File.ReadAllText(script));
                var tables = database.Source().ReadSchema(Operation.Unattended);
                Assert.All(sharing, test =>
                {
                    var name = SuiteManifest.LocalName(test);
                    var expected = manifest.Value(test, "hasExpectedOutput").Value == "true"
                        ? RdfReader.Read(PathOf("output"), Operation.Unattended)
                        : null;
                    Check(PathOf("mappingDocument"), expected, instance, tables, Array.IndexOf(cases, test) % 2 == 0);

                    string PathOf(string property) => Path.Combine(folder, name, manifest.Value(test, property).Value);
                });
            });
    }

    private static void Check(
        string path, RdfGraph expected, RelationalInstance instance, RelationalSchema tables, bool knowsTables)
    {
        foreach (var schema in IsExhaustive ? [null, tables] : new[] { knowsTables ? tables : null })
        {
            if (expected is null)
            {
                var (id, phrase) = Refusals[Path.GetDirectoryName(path)[^5..]];
                Failure.Of(id, () => _ = new Chased(Mapping.FromFile(path, schema), instance), phrase);
                continue;
            }

            var setting = Mapping.FromFile(path, schema);
            ExchangeSetting[] forms =
            [
                setting,
                Mapping.Converted(setting, SettingFormat.Exchange),
                Mapping.Converted(setting, SettingFormat.R2RML),
            ];
            Assert.All(forms.Take(IsExhaustive ? 3 : 2), form =>
                Graphs.AssertSame(expected, new Chased(form, instance).Graph));
        }
    }
}
