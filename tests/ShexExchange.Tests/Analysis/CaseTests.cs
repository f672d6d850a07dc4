using ShexExchange.Analysis;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Analysis;

public sealed class CaseTests
{
    [Theory]
    [InlineData("bugs/bugs.exchange", false, true, true, false)]
    [InlineData("bugs/many-emails.exchange", false, false, false, false)]
    [InlineData("hyphen/hyphen.exchange", true, false, false, true)]
    [InlineData("two-shapes/two-shapes.exchange", false, true, true, false)]
    [InlineData("chain/direct.exchange", false, false, true, true)]
    [InlineData("chain/linked.exchange", false, false, false, true)]
    public void Each_case_gets_its_verdicts(
        string path, bool isFullyTyped, bool isKeyCovered, bool isConsistent, bool isComplete)
    {
        var setting = Setting.Case(path);
        StaticCheck[] checks =
            [StaticCheck.FullyTyped, StaticCheck.KeyCovered, StaticCheck.Consistent, StaticCheck.Complete];
        var reports = checks.Select(check => check.Report(setting, Operation.Unattended)).ToArray();

        Assert.Equal([isFullyTyped, isKeyCovered, isConsistent, isComplete], reports.Select(report => report.Passed));
        Assert.Equal(
            reports.Select(report => report.Passed),
            checks.Select(check => check.Passes(setting, Operation.Unattended)));
        Assert.DoesNotContain(
            reports.SelectMany(report => report.Findings), finding => finding.Kind == FindingKind.Undecided);
    }
}
