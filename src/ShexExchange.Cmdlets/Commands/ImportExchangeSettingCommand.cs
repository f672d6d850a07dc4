using System.Collections;
using System.Management.Automation;
using ShexExchange.Languages;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Import, "ExchangeSetting", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ExchangeSetting))]
public sealed class ImportExchangeSettingCommand : ImportCmdlet
{
    [Parameter]
    [NotBlank]
    public object? ShexSchema { get; set; }

    [Parameter]
    [NotBlank]
    public object? RelationalSchema { get; set; }

    [Parameter]
    [NotBlank]
    public IDictionary? ShapeFor { get; set; }

    private protected override object Import(SourceText source)
    {
        var options = new SettingOptions
        {
            BaseIri = BaseIri,
            Shapes = ShexSchema is null ? null : this.SchemaOf(ShexSchema),
            Tables = RelationalSchema is null ? null : this.RelationalSchemaOf(RelationalSchema),
            ShapeFor = [.. ShapeFor?.Keys.Cast<object>().Select(key => ($"{key}", $"{ShapeFor[key]}")) ?? []],
        };
        return Run(operation => SettingFile.Read(source, options, operation));
    }
}
