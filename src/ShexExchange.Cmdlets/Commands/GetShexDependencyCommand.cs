using System.Management.Automation;
using ShexExchange.Analysis;
using ShexExchange.Shex;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsCommon.Get, "ShexDependency")]
[OutputType(typeof(ShexDependency))]
public sealed class GetShexDependencyCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Setting")]
    [NotBlank, AllowNull]
    public object? ShexSchema { get; set; }

    private protected override void Process()
    {
        var schema = this.IsSetting(ShexSchema)
            ? this.SettingOf(ShexSchema).Target
            : ShexLowering.LowerWhole(this.SchemaOf(ShexSchema));
        WriteObject(ShexDependency.Of(schema), enumerateCollection: true);
    }
}
