using ShexExchange.Collections;
using ShexExchange.Errors;

namespace ShexExchange.Analysis;

/// <summary>The verdict of one static check, with its reasons.</summary>
public sealed class CheckReport
{
    private readonly StaticCheck _check;

    internal CheckReport(StaticCheck check, string? path, IEnumerable<Finding> findings) =>
        (_check, Path, Findings) = (check, path, findings.Published());

    /// <summary>The name of the check, such as <c>KeyCovered</c>.</summary>
    public string Check => _check.Name;

    /// <summary>The file that was checked, if it was one.</summary>
    public string? Path { get; }

    public bool Passed => Findings.All(finding => finding.Severity != FindingSeverity.Error);

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Whether it failed only for want of a proof.</summary>
    internal bool IsUndecided => !Passed && Findings
        .Where(finding => finding.Severity == FindingSeverity.Error)
        .All(finding => finding.Kind is FindingKind.Undecided or FindingKind.Suspicious);

    public override string ToString()
    {
        var name = Wording.Printable(System.IO.Path.GetFileName(Path) ?? "The input");
        var verb = Passed ? "is" : IsUndecided ? "could not be proved" : "is not";
        var verdict = $"{name} {verb} {_check.Adjective}.";
        return string.Join("\n\n", Findings.Select(finding => finding.ToString()).Prepend(verdict));
    }
}
