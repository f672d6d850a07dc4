using System.Diagnostics;
using ShexExchange.Analysis;
using ShexExchange.IO;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Reports;

/// <summary>
/// How much a finding should worry a reader who asked for no check in particular. The names are SARIF's levels.
/// </summary>
internal enum ReportLevel
{
    /// <summary>The export can fail.</summary>
    Error,
    Warning,
    Note,
}

/// <param name="Number">From 1, in the order of the report.</param>
/// <param name="Checks">The checks that it makes fail.</param>
internal sealed record ReportEntry(int Number, Finding Finding, ReportLevel Level, IReadOnlyList<StaticCheck> Checks);

/// <summary>Every static check of one setting, with each finding once.</summary>
internal sealed record SettingReport(
    SettingIndex Index, IReadOnlyDictionary<StaticCheck, CheckReport> Verdicts, IReadOnlyList<ReportEntry> Entries)
{
    public ExchangeSetting Setting => Index.Setting;

    public static SettingReport Of(ExchangeSetting setting, Operation operation)
    {
        var analysis = SettingAnalysis.Of(setting, operation);
        var verdicts = StaticCheck.All.ToDictionary(check => check, check => check.Report(analysis));
        var entries =
            from verdict in verdicts
            from finding in verdict.Value.Findings
            group EntryOf(finding, verdict.Key) by finding.ToString() into same
            orderby same.First().Level
            select same.First() with { Checks = [.. same.SelectMany(entry => entry.Checks)] };
        var numbered = entries.Select((entry, i) => entry with { Number = i + 1 });
        return new SettingReport(analysis.Index, verdicts, [.. numbered]);
    }

    public static ReportFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".SARIF" or ".JSON" ? ReportFormat.Sarif : ReportFormat.Html;

    /// <param name="folder">What SARIF's paths are relative to, unless the setting is in a Git repository.</param>
    public void Write(ReportFormat format, Stream output, string folder)
    {
        Action write = format switch
        {
            ReportFormat.Html => () => output.Write(OutputFile.Utf8.GetBytes(new HtmlPage(this).Render().Text)),
            ReportFormat.Sarif => () => SarifLog.Write(this, output, folder),
        };
        write();
    }

    private static ReportEntry EntryOf(Finding finding, StaticCheck check) => finding.Severity switch
    {
        FindingSeverity.Error => new(Number: 0, finding, LevelOfFailing(check), [check]),
        FindingSeverity.Warning => new(Number: 0, finding, ReportLevel.Warning, []),
        FindingSeverity.Note => new(Number: 0, finding, ReportLevel.Note, []),
    };

    /// <summary>
    /// A setting that is not complete, not weakly recursive or not fully typed still exports, as the paper's own
    /// example does.
    /// </summary>
    private static ReportLevel LevelOfFailing(StaticCheck check) => check.Name switch
    {
        nameof(StaticCheck.KeyCovered) or nameof(StaticCheck.Consistent) => ReportLevel.Error,
        nameof(StaticCheck.Complete) or nameof(StaticCheck.WeaklyRecursive) => ReportLevel.Warning,
        nameof(StaticCheck.FullyTyped) => ReportLevel.Note,
        _ => throw new UnreachableException(),
    };
}
