using System.Globalization;
using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Analysis;

/// <summary>
/// The checks against the naive chase. Set SHEXEXCHANGE_SETTINGS for more seeds than CI's, and a deeper search.
/// </summary>
public sealed class CheckPropertyTests(ITestOutputHelper output)
{
    private static readonly int? Asked =
        Environment.GetEnvironmentVariable("SHEXEXCHANGE_SETTINGS") is { } number
            ? int.Parse(number, CultureInfo.InvariantCulture)
            : null;

    private readonly Dictionary<string, int> _tally = [];

    [Theory]
    [InlineData(Temper.Typed, 400)]
    [InlineData(Temper.Loose, 180)]
    [InlineData(Temper.Wild, 70)]
    [InlineData(Temper.Computing, 60)]
    public void Verdicts_witnesses_and_hints_hold_on_random_settings(Temper temper, int usualSeeds)
    {
        var seeds = Asked ?? usualSeeds;
        ForEach(seed => new RandomSetting(seed, temper).Text, seeds, (seed, text) =>
        {
            var reports = Verify(Setting.Parse(text), seed);
            Array.ForEach(seed % 5 == 0 ? reports : [], report => VerifyHints(text, report));
            if (temper == Temper.Typed)
            {
                Assert.True(StaticCheck.FullyTyped.Passes(Setting.Parse(text), Operation.Unattended));
                Assert.Equal(reports[0].Passed, reports[1].Passed);
                Assert.All(reports[..2].SelectMany(Errors), finding => Assert.NotNull(finding.Witness));
            }
        });

        string[] outcomes = ["Consistent True", "Consistent False", "Complete True", "Complete False", "hints"];
        Assert.All(outcomes, outcome => Assert.InRange(_tally[outcome], seeds / 10, int.MaxValue));
        Assert.InRange(
            _tally.GetValueOrDefault("Consistent undecided") + _tally.GetValueOrDefault("Complete undecided"),
            0,
            seeds / (temper == Temper.Computing ? 12 : 50));
    }

    [Fact]
    public void They_hold_on_the_settings_that_test_the_chase() =>
        ForEach(
            seed => new RandomCase(seed).Text, (Asked ?? 48) / 4, (seed, text) => Verify(Setting.Parse(text), seed));

    [Fact]
    public void The_real_chase_fails_or_invents_on_a_witness()
    {
        ForEach(seed => new RandomSetting(seed, Temper.Wild).Text, (Asked ?? 140) / 10, (_, text) =>
        {
            var setting = Setting.Parse(text);
            var reports = new[] { StaticCheck.Consistent, StaticCheck.Complete }
                .Select(check => check.Report(setting, Operation.Unattended));
            foreach (var finding in reports.SelectMany(report => Shown(report).Where(IsClean).Take(1)))
            {
                Count("chased");
                if (finding.Kind == FindingKind.MissingValue)
                {
                    Assert.NotEqual(0, new Chased(setting, finding.Witness).Graph.NullCount);
                }
                else
                {
                    Failure.Of(FailureOf(finding), () => new Chased(setting, finding.Witness).ToString());
                }
            }
        });

        Assert.InRange(_tally["chased"], 10, int.MaxValue);
    }

    private static IEnumerable<Finding> Errors(CheckReport report) =>
        report.Findings.Where(finding => finding.Severity == FindingSeverity.Error);

    private static IEnumerable<Finding> Shown(CheckReport report) =>
        report.Findings.Where(finding => finding.Witness is not null);

    private static bool IsClean(Finding finding) =>
        !finding.Message.Contains("for another reason first", StringComparison.Ordinal);

    private static ErrorId FailureOf(Finding finding) =>
        finding.Message.Contains(" a valid ", StringComparison.Ordinal) ? ErrorId.InvalidValue : ErrorId.NoSolution;

    private static string Identity(Finding finding) =>
        $"{finding.Kind} {string.Join(' ', finding.Rules)} {finding.Shape} {finding.Predicate} {finding.Message}";

    private void Count(string outcome) => _tally[outcome] = _tally.GetValueOrDefault(outcome) + 1;

    private void ForEach(Func<int, string> generate, int seeds, Action<int, string> verify)
    {
        foreach (var seed in Enumerable.Range(0, seeds))
        {
            try
            {
                verify(seed, generate(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed}:\n{generate(seed)}\n{error.Message}", error);
            }
        }

        output.WriteLine(string.Join(", ", _tally.OrderBy(entry => entry.Key, StringComparer.Ordinal)));
    }

    /// <summary>The reports for key-covered, consistent, complete and fully typed.</summary>
    private CheckReport[] Verify(ExchangeSetting setting, int seed)
    {
        var analysis = SettingAnalysis.Of(setting, Operation.Unattended);
        var reports = StaticCheck.All.Take(4).Select(check => check.Report(analysis)).ToArray();
        var (consistent, complete) = (reports[1], reports[2]);
        foreach (var report in reports[..3])
        {
            Count($"{report.Check} {(report.IsUndecided ? "undecided" : report.Passed)}");
            Assert.All(Shown(report), finding => VerifyWitness(setting, report, finding));
        }

        // A plain verdict stops early, and explains nothing.
        Assert.Equal(
            reports.Select(report => report.Passed),
            StaticCheck.All.Take(4).Select(check => check.Passes(setting, Operation.Unattended)));
        Assert.True(consistent.Passed || !reports[0].Passed);
        TryToRefute(setting, consistent, complete, new Random(seed));
        return reports;
    }

    private void TryToRefute(ExchangeSetting setting, CheckReport consistent, CheckReport complete, Random random)
    {
        // Where the values themselves can break a constraint, a failure of the naive chase refutes nothing.
        var mustSucceed = consistent.Passed && !consistent.Findings.Any(note =>
            note.Kind == FindingKind.ValueConstraint && !note.Message.Contains("a valid", StringComparison.Ordinal));
        var instances = new SmallInstances(setting);
        var crowded = Enumerable.Range(0, Asked is null ? 12 : 200)
            .Select(i => instances.Crowded(random, withParents: i % 2 == 0));
        var mostRows = Asked is null ? 2 : 3;
        foreach (var rows in mustSucceed || complete.Passed ? instances.Exhaustive(mostRows).Concat(crowded) : [])
        {
            var mustNotInvent = complete.Passed && SmallInstances.MeetsForeignKeys(rows);
            var chase = mustSucceed || mustNotInvent ? NaiveChase.Run(setting, rows) : null;
            Count("instances");
            if ((mustSucceed && chase.Failure == ErrorId.NoSolution)
                || (mustNotInvent && chase is { Failure: null, NullCount: > 0 }))
            {
                var tables = rows.Select(table => new TableRows(table.Key, table.Value));
                Assert.Fail($"A pass is refuted by\n{string.Join('\n', tables)}");
            }
        }
    }

    private void VerifyWitness(ExchangeSetting setting, CheckReport report, Finding finding)
    {
        var rows = SmallInstances.RowsOf(setting, finding.Witness);
        var chase = NaiveChase.Run(setting, rows);
        var isMissing = finding.Kind == FindingKind.MissingValue;
        var mayDangle =
            report.Findings.Any(note => note.Message.StartsWith("No parent rows", StringComparison.Ordinal));
        Count(IsClean(finding) ? "witnesses" : "witnesses that stop early");

        Assert.True(rows.All(table => NaiveRules.IsValid(table.Key, table.Value)), $"Not valid: {finding}");
        Assert.True(SmallInstances.MeetsForeignKeys(rows) || (!isMissing && mayDangle), $"Dangling: {finding}");
        Assert.True(
            !IsClean(finding) ? chase.Failure is not null
                : isMissing ? chase is { Failure: null, NullCount: > 0 }
                : chase.Failure == FailureOf(finding),
            $"The chase gives {chase.Failure} and {chase.NullCount} nulls: {finding}");
    }

    private void VerifyHints(string text, CheckReport report)
    {
        var check = StaticCheck.All.Single(each => each.Name == report.Check);
        foreach (var finding in Errors(report).Take(2))
        {
            foreach (var changed in Hints.Applied(text, finding.Hint))
            {
                Count("hints");
                var after = check.Report(Setting.Parse(changed), Operation.Unattended);
                Assert.False(
                    Errors(after).Any(left => Identity(left) == Identity(finding)),
                    $"The hint does not help: {finding}\nIt gave:\n{changed}");
            }
        }
    }
}
