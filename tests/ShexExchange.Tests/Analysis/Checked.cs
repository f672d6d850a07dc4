using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Analysis;

/// <summary>
/// Runs a check on a few lines of a setting, in which <c>f</c> and <c>g</c> are disjoint constructors.
/// </summary>
internal static class Checked
{
    public static ExchangeSetting Parse(string text) =>
        Setting.Parse($$"""IRI f(x) = "{{Setting.Ns}}f/{x}" IRI g(x) = "{{Setting.Ns}}g/{x}" """ + text);

    public static CheckReport On(this StaticCheck check, string text) =>
        check.Report(Parse(text), Operation.Unattended);

    public static Finding[] Of(this CheckReport report, FindingSeverity severity) =>
        [.. report.Findings.Where(finding => finding.Severity == severity)];

    public static void Passes(StaticCheck check, string text) =>
        Assert.Empty(check.On(text).Of(FindingSeverity.Error).Select(finding => finding.ToString()));

    /// <summary>
    /// Asserts that there is one error, of this kind, and that the naive chase does on its witness what it says.
    /// </summary>
    public static Finding Fails(StaticCheck check, string text, FindingKind kind, params string[] phrases)
    {
        var setting = Parse(text);
        var finding = Assert.Single(check.Report(setting, Operation.Unattended).Of(FindingSeverity.Error));
        Assert.True(finding.Kind == kind, $"Expected {kind}, but got {finding.Kind}: {finding}");
        Assert.All(phrases, phrase =>
            Assert.True(
                finding.ToString().Contains(phrase, StringComparison.Ordinal), $"'{phrase}' is not in: {finding}"));

        var chase = NaiveChase.Run(setting, SmallInstances.RowsOf(setting, finding.Witness));
        Assert.True(
            kind == FindingKind.MissingValue
                ? chase is { Failure: null, NullCount: > 0 }
                : chase.Failure == ErrorId.NoSolution,
            $"{chase.Failure}: {finding}");
        return finding;
    }

    public static int RowCount(this Finding finding) => finding.Witness.Tables.Sum(table => table.Rows.Count);
}
