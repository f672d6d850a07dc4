using System.Management.Automation;
using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Settings;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsLifecycle.Assert, "KeyCovered")]
[OutputType(typeof(ExchangeSetting), typeof(CheckReport))]
public sealed class AssertKeyCoveredCommand : CheckCmdlet
{
    private bool _hasChecked;

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override StaticCheck Check => StaticCheck.KeyCoveredGate;

    private protected override void Process()
    {
        var setting = CurrentSetting();
        var report = Run(operation => Check.Report(setting, operation));
        if (!report.Passed)
        {
            throw new ExchangeException(ErrorId.AssertionFailed, report.ToString(), report);
        }

        _hasChecked = true;
        if (Detailed)
        {
            WriteObject(report);
        }

        if (PassThru)
        {
            WriteObject(setting);
        }
    }

    private protected override void End()
    {
        if (!_hasChecked)
        {
            throw new ExchangeException(
                ErrorId.AssertionFailed, "No setting was piped in, so nothing was checked. That is not a pass.");
        }
    }
}
