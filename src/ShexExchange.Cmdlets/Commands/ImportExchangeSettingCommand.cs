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
    private readonly List<SourceText> _parts = [];

    [Parameter]
    [NotBlank]
    public object? ShexSchema { get; set; }

    [Parameter]
    [NotBlank]
    public object? RelationalSchema { get; set; }

    [Parameter]
    [NotBlank]
    public IDictionary? ShapeFor { get; set; }

    [Parameter]
    public SwitchParameter Merge { get; set; }

    private protected override void Take(SourceText source)
    {
        if (Merge)
        {
            _parts.Add(source);
        }
        else
        {
            base.Take(source);
        }
    }

    private protected override object Import(SourceText source)
    {
        var options = Options();
        return Run(operation => SettingFile.Read(source, options, operation));
    }

    private protected override void End()
    {
        if (_parts.Count > 0)
        {
            var options = Options();
            WriteObject(Run(operation => SettingFile.Merge(_parts, options, operation)));
        }
    }

    private SettingOptions Options() => new()
    {
        BaseIri = BaseIri,
        Shapes = ShexSchema is null ? null : this.SchemaOf(ShexSchema),
        Tables = RelationalSchema is null ? null : this.RelationalSchemaOf(RelationalSchema),
        ShapeFor = [.. ShapeFor?.Keys.Cast<object>().Select(key => ($"{key}", $"{ShapeFor[key]}")) ?? []],
    };
}
