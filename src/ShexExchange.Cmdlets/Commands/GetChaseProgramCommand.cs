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
    [Alias("O", "On")]
    public OnMissing OnMissing { get; set; }

    [Parameter]
    public OnInvalid OnInvalid { get; set; }

    [Parameter]
    public SwitchParameter ShareNull { get; set; }

    private protected override void Process()
    {
        var setting = this.SettingOf(Setting);
        var options = new CompileOptions { OnMissing = OnMissing, OnInvalid = OnInvalid, ShareNull = ShareNull };
        WriteObject(Run(operation => ProgramListing.Of(setting, options, operation)));
    }
}
