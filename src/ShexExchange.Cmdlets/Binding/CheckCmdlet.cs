using System.Management.Automation;
using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Settings;

namespace ShexExchange.Cmdlets;

/// <summary>What the cmdlets of the static checks share.</summary>
public abstract class CheckCmdlet : ExchangeCmdlet
{
    private Relational.RelationalSchema? _actual;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public virtual object? Setting { get; set; }

    [Parameter]
    [NotBlank]
    public object? RelationalSchema { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected abstract StaticCheck Check { get; }

    private protected sealed override void Begin() =>
        _actual = RelationalSchema is null ? null : this.RelationalSchemaOf(RelationalSchema);

    private protected override void Process()
    {
        var setting = CurrentSetting();
        WriteObject(
            Run<object>(operation => Detailed ? Check.Report(setting, operation) : Check.Passes(setting, operation)));
    }

    private protected ExchangeSetting CurrentSetting()
    {
        var setting = this.SettingOf(Setting);
        if (setting.Facts.Shapes.Count == 0 && Check != StaticCheck.WeaklyRecursive)
        {
            WriteWarning(
                $"{setting}: no rule gives a node a shape, so there is nothing to check. "
                + "Use AS :Shape or, for R2RML, -ShexSchema.");
        }

        setting = _actual is null ? setting : Run(_ => setting.WithSchema(_actual));
        foreach (var doubt in Run(_ => setting.AsChecked()).Parts.QueryDoubts.Where(doubt => !doubt.IsFatal))
        {
            WriteWarning(Wording.Printable($"{doubt.Location}  {doubt.Message}"));
        }

        return setting;
    }
}
