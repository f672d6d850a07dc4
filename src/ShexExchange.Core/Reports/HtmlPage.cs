using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Reports;

/// <summary>A report as one page, with no script and nothing to fetch.</summary>
internal sealed class HtmlPage(SettingReport report)
{
    /// <summary>A longer list of what is not an error starts folded, so that the diagram stays in sight.</summary>
    private const int MostUnfolded = 6;

    private const string ErrorsMean = "Some data would make the export fail, or that could not be ruled out.";
    private const string WarningsMean = "The export works, but may not give what you expect.";
    private const string NotesMean = "What the checks leave to the export, and what the rules leave unsaid.";

    public Markup Render()
    {
        var (setting, name) = (report.Setting, Path.GetFileName(report.Setting.Path) ?? "Setting");
        string[] counts =
        [
            Wording.Count(setting.RelationalSchema.Tables.Count, "table"),
            Wording.Count(setting.RuleCount, "rule"),
            Wording.Count(setting.Target.Shapes.Count, "shape"),
        ];
        var errors = Section(ReportLevel.Error, "Errors", ErrorsMean);
        var warnings = Section(ReportLevel.Warning, "Warnings", WarningsMean);
        var notes = Section(ReportLevel.Note, "Notes", NotesMean);
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{name}: static checks</title>
            <style>
            {Markup.Verbatim(PageStyle.Sheet)}</style>
            </head>
            <body>
            <h1>{name}</h1>
            <p class="quiet">Static checks of {Wording.List(counts)}, by ShexExchange. No data was read.</p>
            <ul class="verdicts">
            {report.Verdicts.Select(verdict => Verdict(verdict.Key, verdict.Value))}</ul>
            {errors}
            {warnings}
            <h2>Tables, rules and shapes</h2>
            <p class="quiet">Between shapes, a solid arrow is a required reference and a dashed one is optional.
            A number leads to its finding. Point at a box to trace its lines.</p>
            <div class="diagram">{Diagram.Of(report)}</div>
            {notes}
            </body>
            </html>

            """);
    }

    private static Markup Finding(ReportEntry entry)
    {
        var finding = entry.Finding;
        var place = finding.Location.Source is null ? "" : $" at {finding.Location}";
        var adjectives = entry.Checks.Select(check => check.Adjective);
        var checks = entry.Checks.Count == 0 ? "" : $" (not {Wording.List(adjectives, "or")})";
        return Markup.Of($"""
            <article id="finding-{entry.Number}" class="{entry.Level.ToString()}">
            <h3>{entry.Number}. {finding.Kind.ToString()}<span class="quiet">{place}{checks}</span></h3>
            <p>{finding.Message}</p>
            {(finding.Tables is { } witness ? Witness(witness) : Markup.None)}
            {(finding.Hint is null ? Markup.None : Markup.Of($"<p class=\"hint\">{finding.Hint}</p>"))}
            </article>

            """);
    }

    private static Markup Witness(WitnessTables witness)
    {
        var tables = witness.Instance.Tables.Where(table => table.Cells.Count > 0)
            .Select(table => Rows(table, witness.RelevantColumns));
        return Markup.Of($"<div class=\"witness\">{tables}</div>");
    }

    private static Markup Rows(TableRows table, IReadOnlySet<Column> relevant)
    {
        var columns = table.Table.Columns;
        var heads = columns.Select(column => Markup.Of($"<th scope=\"col\"{Emphasis(column)}>{column.Name}</th>"));
        var rows =
            from row in table.Cells
            select Markup.Of($"<tr>{columns.Select(column => Cell(column, row[column.Index]))}</tr>");
        var head = Markup.Of($"<caption>{table.Name}</caption><thead><tr>{heads}</tr></thead>");
        return Markup.Of($"<table>{head}<tbody>{rows}</tbody></table>");

        Markup Emphasis(Column column) => relevant.Contains(column) ? Markup.None : Markup.Verbatim(" class=\"quiet\"");

        Markup Cell(Column column, string? value) => string.IsNullOrEmpty(value)
            ? Markup.Of($"<td{Emphasis(column)}><i>{(value is null ? "NULL" : "empty")}</i></td>")
            : Markup.Of($"<td{Emphasis(column)}>{value}</td>");
    }

    private Markup Verdict(StaticCheck check, CheckReport verdict)
    {
        var title = char.ToUpperInvariant(check.Adjective[0]) + check.Adjective[1..];
        var faults = report.Entries.Where(entry => entry.Checks.Contains(check)).ToArray();
        var tone = verdict.Passed ? "Passed" : faults[0].Level.ToString();
        var answer = verdict.Passed ? "Yes" : verdict.IsUndecided ? "Undecided" : "No";
        var link = verdict.Passed
            ? Markup.None
            : Markup.Of($"<a href=\"#finding-{faults[0].Number}\">{Wording.Count(faults.Length, "finding")}</a>");
        var question = Markup.Of($"<p class=\"quiet\">{check.Question}</p>");
        return Markup.Of($"<li class=\"{tone}\"><h2>{title}</h2><b>{answer}</b> {link}{question}</li>\n");
    }

    private Markup Section(ReportLevel level, string title, string meaning)
    {
        var entries = report.Entries.Where(entry => entry.Level == level).ToArray();
        return entries.Length == 0 ? Markup.None : Markup.Of($"""
            <details{(level == ReportLevel.Error || entries.Length <= MostUnfolded ? " open" : "")}>
            <summary><h2>{title} ({entries.Length})</h2> <span class="quiet">{meaning}</span></summary>
            {entries.Select(Finding)}</details>
            """);
    }
}
