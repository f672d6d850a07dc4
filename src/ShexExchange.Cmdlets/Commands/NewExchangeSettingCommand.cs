using System.Management.Automation;
using ShexExchange.Languages;
using ShexExchange.Settings;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsCommon.New, "ExchangeSetting")]
[OutputType(typeof(ExchangeSetting))]
public sealed class NewExchangeSettingCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? RelationalSchema { get; set; }

    [Parameter]
    [NotBlank]
    public string BaseIri { get; set; } = "http://example.org/";

    private protected override void Process()
    {
        var schema = this.RelationalSchemaOf(RelationalSchema);
        WriteObject(Run(operation => SettingDrafter.Draft(schema, BaseIri, operation)));
    }
}
