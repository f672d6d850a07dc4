using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>One of the questions that can be answered from a setting alone.</summary>
/// <param name="Adjective">What a setting that passes is.</param>
/// <param name="Question">What it asks, for a reader who does not know the adjective.</param>
/// <param name="Objections">The reasons why it fails. Each is looked for only when it is asked for.</param>
/// <param name="Advice">The warnings and notes that only a report needs.</param>
internal sealed record StaticCheck(
    string Name,
    string Adjective,
    string Question,
    Func<SettingAnalysis, IEnumerable<Objection>> Objections,
    Func<SettingAnalysis, IEnumerable<Finding>> Advice)
{
    public static StaticCheck KeyCovered { get; } = new(
        nameof(KeyCovered),
        "key-covered",
        "Do the keys alone show that no data can break the shapes?",
        analysis => analysis.Consistency.AgainstKeyCovered,
        analysis => analysis.Consistency.Advice);

    /// <summary>
    /// Key-covered, as a gate asks it: shapes that no node gets were not checked, and that is no pass.
    /// </summary>
    public static StaticCheck KeyCoveredGate { get; } = KeyCovered with
    {
        Objections = analysis => KeyCovered.Objections(analysis).Concat(NothingChecked(analysis)),
        Advice = analysis => NothingChecked(analysis).Any() ? [] : KeyCovered.Advice(analysis),
    };

    public static StaticCheck Consistent { get; } = new(
        nameof(Consistent),
        "consistent",
        "Can all data that meets the keys be exported?",
        analysis => analysis.Consistency.AgainstConsistent,
        analysis => analysis.Consistency.Advice);

    public static StaticCheck Complete { get; } = new(
        nameof(Complete),
        "complete",
        "Do the rules give every required value, so that none is made up?",
        analysis => Completeness.Objections(analysis.Index),
        analysis => Completeness.Advice(analysis.Index));

    public static StaticCheck FullyTyped { get; } = new(
        nameof(FullyTyped),
        "fully typed",
        "Does each rule name the shapes of the nodes that it writes?",
        analysis => new FullTyping(analysis.Index).Objections(),
        analysis => SchemaDrift.Of(analysis.Index));

    public static StaticCheck WeaklyRecursive { get; } = new(
        nameof(WeaklyRecursive),
        "weakly recursive",
        "Are the shapes free of circles of required references?",
        analysis => WeakRecursion.Objections(analysis.Index.Setting.Target),
        analysis => WeakRecursion.Advice(analysis.Index));

    public static IReadOnlyList<StaticCheck> All { get; } =
        [KeyCovered, Consistent, Complete, FullyTyped, WeaklyRecursive];

    /// <summary>Weak recursion is the one check that needs no rules, and so can be asked of a bare schema.</summary>
    public static CheckReport ReportWeakRecursion(ShexSchema schema)
    {
        var objections = WeakRecursion.Objections(ShexLowering.LowerWhole(schema));
        return new CheckReport(WeaklyRecursive, schema.Path, objections.SelectMany(objection => objection.Explain()));
    }

    /// <summary>Stops at the first objection, and explains none.</summary>
    public bool Passes(ExchangeSetting setting, Operation operation) =>
        !Objections(SettingAnalysis.Of(setting, operation)).Any();

    public CheckReport Report(ExchangeSetting setting, Operation operation) =>
        Report(SettingAnalysis.Of(setting, operation));

    public CheckReport Report(SettingAnalysis analysis)
    {
        analysis.Index.Operation.Report($"Checking whether the setting is {Adjective}");
        var errors = LikeFindings.Grouped(Distinct(Objections(analysis).SelectMany(objection => objection.Explain())));
        var advice = Distinct(Advice(analysis)).OrderBy(finding => finding.Severity);
        return new CheckReport(this, analysis.Index.Setting.Path, errors.Concat(advice));
    }

    private static IEnumerable<Objection> NothingChecked(SettingAnalysis analysis) =>
        new LikelyMistakes(analysis.Index).NothingChecked();

    private static IEnumerable<Finding> Distinct(IEnumerable<Finding> findings) =>
        findings.DistinctBy(each => $"{each.Location}:{each.Location.Column} {each.Severity} {each.Message}");
}
