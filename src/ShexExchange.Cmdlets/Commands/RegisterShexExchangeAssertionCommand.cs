using System.Management.Automation;
using ShexExchange.Errors;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsLifecycle.Register, "ShexExchangeAssertion")]
[OutputType(typeof(void))]
public sealed class RegisterShexExchangeAssertionCommand : ExchangeCmdlet
{
    private protected override void Process()
    {
        if (InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function) is null)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                "Pester 5 or later is needed for these assertions. Install it with Install-PSResource Pester.");
        }

        var script = Path.GetFullPath("../Assertions.ps1", Path.GetDirectoryName(GetType().Assembly.Location)!);
        InvokeCommand.InvokeScript("& $args[0]", script);
    }
}
