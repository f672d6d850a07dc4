using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Tests.R2rml;

/// <summary>
/// The test cases of RML-Core and RML-FNML that read CSV files. The latter run as <c>.exchange</c> too, and under
/// SHEXEXCHANGE_EXHAUSTIVE all do.
/// </summary>
public sealed class RmlSuiteTests
{
    /// <summary>The base that the suite's expected graphs assume.</summary>
    private const string BaseIri = "http://example.com/base/";

    /// <summary>
    /// An exception: the suite expects an error for <c>name</c> where the header has <c>Name</c>. Here a column is
    /// found in any case, as it is for every setting.
    /// </summary>
    private const string DiffersInCase = "RMLFNMLTC0101";

    /// <summary>The suite says only that these must fail. Each must do so for its own reason.</summary>
    private static readonly Dictionary<string, (ErrorId Id, string Phrase)> Refusals = new()
    {
        ["RMLTC0002c"] = (ErrorId.MissingColumn, "IDs"),
        ["RMLTC0002e"] = (ErrorId.MissingTable, "student2"),
        ["RMLTC0004b"] = (ErrorId.InvalidSetting, "subject cannot be a literal"),
        ["RMLTC0007h"] = (ErrorId.InvalidSetting, "graph cannot be a literal"),
        ["RMLTC0012c"] = (ErrorId.InvalidSetting, "subjectMap"),
        ["RMLTC0012d"] = (ErrorId.InvalidSetting, "only one rml:subjectMap"),
        ["RMLTC0015b"] = (ErrorId.InvalidSetting, "'a-english' is not a language tag"),
        ["RMLTC0019b"] = (ErrorId.InvalidValue, "Juan Daniel"),
        ["RMLFNMLTC0102"] = (ErrorId.InvalidSetting, "The function grel:unknown_func is not supported"),
        ["RMLFNMLTC0103"] = (ErrorId.InvalidSetting, "grel:unknownParam is not a parameter"),
        ["RMLFNMLTC0104"] = (ErrorId.InvalidSetting, "grel:unknownOut is not an output"),

        // These are meant to fail on their templates, but their files are not even Turtle.
        ["RMLTC0024a"] = (ErrorId.SyntaxError, "mapping.ttl"),
        ["RMLTC0024b"] = (ErrorId.SyntaxError, "mapping.ttl"),
        ["RMLTC0024c"] = (ErrorId.SyntaxError, "mapping.ttl"),
        ["RMLTC0024d"] = (ErrorId.SyntaxError, "mapping.ttl"),
    };

    /// <summary>The suite expects a graph of these, and each is refused.</summary>
    private static readonly Dictionary<string, (ErrorId Id, string Phrase)> Exceptions = new()
    {
        // Two functions that serve only to test mappers. The suite does not agree with itself on the second's result.
        ["RMLFNMLTC0001"] = (ErrorId.InvalidSetting, "idlab-fn:alwaysReturnsABC is not supported"),
        ["RMLFNMLTC0003"] = (ErrorId.InvalidSetting, "idlab-fn:toUpperCaseURL is not supported"),
        ["RMLFNMLTC0011"] = (ErrorId.InvalidSetting, "idlab-fn:toUpperCaseURL is not supported"),
        ["RMLFNMLTC0031"] = (ErrorId.InvalidSetting, "idlab-fn:toUpperCaseURL is not supported"),
        ["RMLFNMLTC0061"] = (ErrorId.InvalidSetting, "idlab-fn:toUpperCaseURL is not supported"),

        // Its mapping is not Turtle, which has no escape \a.
        ["RMLTC0024f"] = (ErrorId.SyntaxError, "This backslash starts no known escape"),
    };

    [Theory]
    [InlineData("core", 48)]
    [InlineData("fnml", 20)]
    public void Every_case_gives_its_graph_or_its_error(string module, int count)
    {
        var cases = Directory.GetDirectories(Repository.Suite(Path.Combine("rml", module)));
        Assert.Equal(count, cases.Length);
        Assert.All(cases, Check);
    }

    private static void Check(string folder)
    {
        var (name, output) = (Path.GetFileName(folder).Split('-')[0], Path.Combine(folder, "output.nq"));
        if (name == DiffersInCase)
        {
            Assert.Equal("VENUS", Assert.Single(new Chased(Read(), Chased.Folder(folder)).Quads)[2].Value);
            return;
        }

        if ((File.Exists(output) ? Exceptions : Refusals).TryGetValue(name, out var refusal))
        {
            Failure.Of(refusal.Id, () => Run(Read()), refusal.Phrase);
            return;
        }

        var (setting, expected) = (Read(), RdfReader.Read(output, Operation.Unattended));
        Graphs.AssertSame(expected, Run(setting));
        if (R2rmlSuiteTests.IsExhaustive || name.StartsWith("RMLFNML", StringComparison.Ordinal))
        {
            Graphs.AssertSame(expected, Run(Mapping.Converted(setting, SettingFormat.Exchange)));
        }

        ExchangeSetting Read() => SettingFile.Read(
            SourceText.FromFile(Path.Combine(folder, "mapping.ttl")),
            new SettingOptions { BaseIri = BaseIri },
            Operation.Unattended);

        RdfGraph Run(ExchangeSetting form) => new Chased(form, Chased.Folder(folder)).Graph;
    }
}
