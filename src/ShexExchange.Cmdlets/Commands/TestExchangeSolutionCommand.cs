using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Execution;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "ExchangeSolution")]
[OutputType(typeof(bool), typeof(SolutionReport))]
public sealed class TestExchangeSolutionCommand : ExchangeCmdlet
{
    private SolutionCheck? _check;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Graph { get; set; }

    [Parameter(Mandatory = true)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter(Mandatory = true)]
    [NotBlank, AllowNull]
    public object? Instance { get; set; }

    [Parameter]
    public SwitchParameter Universal { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public OnInvalid OnInvalid { get; set; }

    private protected override void Process()
    {
        var graph = this.GraphOf(Graph);
        var check = _check ??= Prepare();
        var report = Run(operation => check.Of(graph, operation));
        WriteObject(Detailed ? report : report.Passed);
    }

    /// <summary>One chase serves every graph that is piped in.</summary>
    private SolutionCheck Prepare()
    {
        var (setting, instance) = (this.SettingOf(Setting), this.InstanceOf(Instance));
        return Run(operation => SolutionCheck.For(setting, instance, Universal, operation, OnInvalid));
    }
}
