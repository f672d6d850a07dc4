using System.Management.Automation;
using ShexExchange.Analysis;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "WeaklyRecursive")]
[OutputType(typeof(bool), typeof(CheckReport))]
public sealed class TestWeaklyRecursiveCommand : CheckCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("ShexSchema")]
    [NotBlank, AllowNull]
    public override object? Setting { get; set; }

    private protected override StaticCheck Check => StaticCheck.WeaklyRecursive;

    private protected override void Process()
    {
        if (this.IsSetting(Setting))
        {
            base.Process();
            return;
        }

        var schema = this.SchemaOf(Setting);
        var report = Run(_ => StaticCheck.ReportWeakRecursion(schema));
        WriteObject(Detailed ? report : report.Passed);
    }
}
