using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsLifecycle.Assert, "ShexGraph")]
[OutputType(typeof(RdfGraph))]
public sealed class AssertShexGraphCommand : ValidationCmdlet
{
    private bool _hasChecked;

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        var (graph, report) = Validate(validation => validation.Report(Wording.MostListed));
        if (!report.Passed)
        {
            throw new ExchangeException(ErrorId.AssertionFailed, report.ToString(), report);
        }

        _hasChecked = true;
        if (PassThru)
        {
            WriteObject(graph);
        }
    }

    private protected override void End()
    {
        if (!_hasChecked)
        {
            throw new ExchangeException(
                ErrorId.AssertionFailed, "No graph was piped in, so nothing was checked. That is not a pass.");
        }
    }
}
