using ShexExchange.Analysis;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Reports;

public enum ReportFormat
{
    Html,
    Sarif,
}

/// <summary>How much a finding should worry a reader who asked for no check in particular. The names are SARIF's levels.</summary>
internal enum Level
{
    /// <summary>The export can fail.</summary>
    Error,
    Warning,
    Note,
}

/// <param name="Number">From 1, in the order of the report.</param>
/// <param name="Checks">The checks that it makes fail.</param>
internal sealed record Entry(int Number, Finding Finding, Level Level, IReadOnlyList<StaticCheck> Checks);

/// <summary>Every static check of one setting, with each finding once.</summary>
internal sealed class SettingReport
{
    public SettingReport(ExchangeSetting setting, Operation operation)
    {
        Analysis = new SettingAnalysis(setting.AsChecked(), operation);
        Verdicts = StaticCheck.All.ToDictionary(check => check, check => check.Report(Analysis));
        var entries =
            from verdict in Verdicts
            from finding in verdict.Value.Findings
            group new Entry(0, finding, LevelOf(finding, verdict.Key), finding.Severity == FindingSeverity.Error ? [verdict.Key] : [])
                by finding.ToString() into same
            orderby same.First().Level
            select same.First() with { Checks = [.. same.SelectMany(entry => entry.Checks)] };
        Entries = [.. entries.Select((entry, i) => entry with { Number = i + 1 })];
    }

    public SettingAnalysis Analysis { get; }

    public ExchangeSetting Setting => Analysis.Setting;

    public IReadOnlyDictionary<StaticCheck, CheckReport> Verdicts { get; }

    public IReadOnlyList<Entry> Entries { get; }

    public static ReportFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".SARIF" or ".JSON" ? ReportFormat.Sarif : ReportFormat.Html;

    /// <param name="folder">What SARIF's paths are relative to, unless the setting is in a Git repository.</param>
    public void Write(ReportFormat format, Stream output, string folder)
    {
        if (format == ReportFormat.Sarif)
        {
            new SarifLog(this, folder).Write(output);
        }
        else
        {
            output.Write(OutputFile.Utf8.GetBytes(new HtmlPage(this).Render().Text));
        }
    }

    /// <summary>A setting that is not complete, not weakly recursive or not fully typed still exports, as the paper's own example does.</summary>
    private static Level LevelOf(Finding finding, StaticCheck check) => finding.Severity switch
    {
        FindingSeverity.Error when check == StaticCheck.KeyCovered || check == StaticCheck.Consistent => Level.Error,
        FindingSeverity.Error => check == StaticCheck.FullyTyped ? Level.Note : Level.Warning,
        FindingSeverity.Warning => Level.Warning,
        _ => Level.Note,
    };
}
