using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>One of the questions that can be answered from a setting alone.</summary>
/// <param name="Adjective">What a setting that passes is.</param>
/// <param name="Question">What it asks, for a reader who does not know the adjective.</param>
/// <param name="Faults">Every error. They are worked out as they are asked for.</param>
/// <param name="Advice">The warnings and notes that only a report needs.</param>
internal sealed record StaticCheck(
    string Name, string Adjective, string Question, Func<SettingAnalysis, IEnumerable<Finding>> Faults, Func<SettingAnalysis, IEnumerable<Finding>> Advice)
{
    public static StaticCheck KeyCovered { get; } = new(
        nameof(KeyCovered), "key-covered", "Do the keys alone show that no data can break the shapes?",
        analysis => analysis.Consistency.Presumed, analysis => analysis.Consistency.Advice);

    /// <summary>
    /// Key-covered, as a gate asks it: shapes that no node gets were not checked, and that is no pass.
    /// </summary>
    public static StaticCheck KeyCoveredGate { get; } = KeyCovered with
    {
        Faults = analysis => KeyCovered.Faults(analysis).Concat(Slips.NothingChecked(analysis)),
        Advice = analysis => Slips.NothingChecked(analysis).Any() ? [] : KeyCovered.Advice(analysis),
    };

    public static StaticCheck Consistent { get; } = new(
        nameof(Consistent), "consistent", "Can all data that meets the keys be exported?",
        analysis => analysis.Consistency.Actual, analysis => analysis.Consistency.Advice);

    public static StaticCheck Complete { get; } = new(
        nameof(Complete), "complete", "Do the rules give every required value, so that none is made up?",
        Completeness.Faults, analysis => SchemaDrift.Of(analysis).Concat(UnlikeReferences.Of(analysis)));

    public static StaticCheck FullyTyped { get; } = new(
        nameof(FullyTyped), "fully typed", "Does each rule name the shapes of the nodes that it writes?", FullTyping.Faults, SchemaDrift.Of);

    public static StaticCheck WeaklyRecursive { get; } = new(
        nameof(WeaklyRecursive), "weakly recursive", "Are the shapes free of circles of required references?",
        analysis => StrongCycles.In(analysis.Setting.Target), StrongCycles.OfShapeSets);

    public static IReadOnlyList<StaticCheck> All { get; } = [KeyCovered, Consistent, Complete, FullyTyped, WeaklyRecursive];

    /// <summary>Stops at the first error.</summary>
    public bool Passes(ExchangeSetting setting, Operation operation) =>
        Faults(new SettingAnalysis(setting.AsChecked(), operation))
            .All(finding => finding.Severity != FindingSeverity.Error);

    public CheckReport Report(ExchangeSetting setting, Operation operation) =>
        Report(new SettingAnalysis(setting.AsChecked(), operation));

    public CheckReport Report(SettingAnalysis analysis)
    {
        analysis.Operation.Report($"Checking whether the setting is {Adjective}");
        var faults = LikeFindings.Grouped(Distinct(Faults(analysis)));
        var advice = Distinct(Advice(analysis)).OrderBy(finding => finding.Severity);
        return new CheckReport(this, analysis.Setting.Path, faults.Concat(advice));
    }

    private static IEnumerable<Finding> Distinct(IEnumerable<Finding> findings) =>
        findings.DistinctBy(finding => $"{finding.Location}:{finding.Location.Column} {finding.Severity} {finding.Message}");
}
