using System.Globalization;
using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Analysis;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// Random rules with marked slots, <c>STRLANG</c> and <c>STRDT</c>, against the naive chase. Their few values are
/// chosen so that terms often coincide.
/// </summary>
public sealed class RandomTermTests
{
    private static readonly string[] Slots = ["{a}/{b}", "{+a}/{+b}", "{a}/{+b}", "{%a}/{=b}", "{+a}", "{a}", "{+b}"];

    private static readonly string[] Objects =
    [
        "STRLANG(v, l)", "STRLANG(\"1\", l)", "STRLANG(a, l)", "v@en", "\"1\"@en", "STRDT(v, x(d))", "STRDT(v, x(l))",
        "STRDT(1, x(d))", "v", "v^^xsd:int", "1", "f(b, a)",
    ];

    private static readonly string[] Constraints = ["LITERAL", "LITERAL", ".", "[@en]", "xsd:int", "[1 \"1\"@en]"];

    private static readonly string[][] ValuesByColumn =
    [
        ["a", "a/b", "é"], ["b", "b/b"], ["1", "1", "2", null], ["en", "en", "EN", "de"], ["int", "string", "integer"],
    ];

    [Fact]
    public void The_checks_hold_against_the_naive_chase()
    {
        var verdicts = new HashSet<bool>();
        ForEach(Seeds("SHEXEXCHANGE_SETTINGS", 30), (setting, random) =>
        {
            var report = StaticCheck.Consistent.Report(setting, Operation.Unattended);
            verdicts.Add(report.Passed);
            Assert.All(
                report.Findings.Where(finding => finding.Witness is not null),
                finding => Assert.Equal(
                    finding.Message.Contains("for another reason first") ? ErrorId.InvalidValue : ErrorId.NoSolution,
                    NaiveChase.Run(setting, SmallInstances.RowsOf(setting, finding.Witness)).Failure));

            var dependsOnValues = report.Findings.Any(note => note.Message.Contains(", as the :p of"));
            for (var i = 0; report.Passed && !dependsOnValues && i < 30; i++)
            {
                Assert.NotEqual(ErrorId.NoSolution, NaiveChase.Run(setting, RowsFor(setting, random)).Failure);
            }
        });
        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void The_chase_writes_each_triple_of_the_naive_one_once() =>
        ForEach(Seeds("SHEXEXCHANGE_CHASES", 8), (setting, random) =>
        {
            using var folder = new ScratchFolder();
            var rows = RowsFor(setting, random);
            var expected = NaiveChase.Run(setting, rows);
            var instance = RelationalInstance.Of([.. rows.Select(table => new TableRows(table.Key, table.Value))]);

            var error = Record.Exception(() => new FileExport(folder.PathOf("out"), RdfFormat.NTriples, Sort: false)
                .Run(setting, instance, new ChaseOptions(), Operation.Unattended));

            Assert.Equal(expected.Failure, error is null ? null : Assert.IsType<ExchangeException>(error).Id);
            if (error is null)
            {
                Assert.Equal(
                    expected.Lines.Select(line => $"{line} .").Order(StringComparer.Ordinal),
                    File.ReadAllLines(folder.PathOf("out")).Order(StringComparer.Ordinal));
            }
        });

    private static int Seeds(string variable, int usual) => Environment.GetEnvironmentVariable(variable) is { } asked
        ? int.Parse(asked, CultureInfo.InvariantCulture)
        : usual;

    private static void ForEach(int seeds, Action<ExchangeSetting, Random> verify)
    {
        foreach (var seed in Enumerable.Range(0, seeds))
        {
            var random = new Random(seed);
            var text = SettingFor(random);
            if (Record.Exception(() => verify(Setting.Parse(text), random)) is { } error)
            {
                throw new InvalidOperationException($"Seed {seed}:\n{text}\n{error.Message}", error);
            }
        }
    }

    private static string SettingFor(Random random)
    {
        return $$"""
            TABLE T (a NOT NULL, b NOT NULL, v, l, d, UNIQUE ({{Any("a", "a, b", "a, b", "a, b, l")}}))
            SHAPES { :S {{Any("", "", "EXTRA :p")}} { :p {{Any(Constraints)}} {{Any("?", "?", "*")}} } }
            IRI f(a, b) = "urn:{{Any(Slots)}}" IRI g(a, b) = "urn:{{Any(Slots)}}" IRI x(n) = "{{Xsd.Namespace}}{n}"
            {{Rule("f(a, b)@:S")}}
            {{Any("", Rule("f(a, b)"), Rule("g(a, b)"))}}
            """;

        string Rule(string subject) =>
            $"T(a, b, v, l, d){Any("", "", ", l = \"en\"", ", d = \"int\"")} => {{ {subject} :p {Any(Objects)} }}";

        string Any(params string[] choices) => choices[random.Next(choices.Length)];
    }

    private static Dictionary<Table, List<string[]>> RowsFor(ExchangeSetting setting, Random random)
    {
        var (table, rows) = (setting.RelationalSchema.Tables[0], new List<string[]>());
        for (var i = 0; i < 5; i++)
        {
            var row = Array.ConvertAll(ValuesByColumn, values => values[random.Next(values.Length)]);
            rows.AddRange(NaiveRules.IsValid(table, [.. rows, row]) ? [row] : []);
        }

        return new() { [table] = rows };
    }
}
