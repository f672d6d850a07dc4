using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Execution;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsCommon.Get, "ChaseProgram")]
[OutputType(typeof(string))]
public sealed class GetChaseProgramCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter]
    public OnMissing OnMissing { get; set; }

    [Parameter]
    public SwitchParameter ShareNull { get; set; }

    private protected override void Process()
    {
        var setting = this.SettingOf(Setting);
        var options = new CompileOptions { OnMissing = OnMissing, ShareNull = ShareNull };
        WriteObject(Run(operation => ProgramListing.Of(setting, options, operation)));
    }
}
