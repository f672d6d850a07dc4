using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Execution;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "RelationalInstance")]
[OutputType(typeof(bool), typeof(InstanceReport))]
public sealed class TestRelationalInstanceCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Instance { get; set; }

    [Parameter(Mandatory = true)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void Process()
    {
        var (setting, instance) = (this.SettingOf(Setting), this.InstanceOf(Instance));
        var report = Run(operation => InstanceValidity.Check(setting, instance, operation));
        WriteObject(Detailed ? report : report.Passed);
    }
}
