using System.Management.Automation;
using ShexExchange.Languages;
using ShexExchange.Settings;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Export, "ExchangeSetting", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportExchangeSettingCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter]
    public SettingFormat? Format { get; set; }

    private protected override void Process()
    {
        var setting = this.SettingOf(Setting);
        var format = Format ?? (Target is null ? SettingFormat.Exchange : SettingFile.FormatOf(Target));
        Export((output, operation) => SettingFile.Write(setting, format, output, operation));
    }
}
