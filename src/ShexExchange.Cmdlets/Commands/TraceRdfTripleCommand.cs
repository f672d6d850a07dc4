using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Execution;
using ShexExchange.Rdf;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsDiagnostic.Trace, "RdfTriple")]
[OutputType(typeof(TripleOrigin))]
public sealed class TraceRdfTripleCommand : ExchangeCmdlet
{
    private readonly List<RdfTriple> _triples = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public RdfTriple[] Triple { get; set; } = [];

    [Parameter(Mandatory = true, Position = 0)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter(Mandatory = true, Position = 1)]
    [NotBlank, AllowNull]
    public object? Instance { get; set; }

    [Parameter]
    public OnInvalid OnInvalid { get; set; }

    private protected override void Process() => _triples.AddRange(Triple);

    private protected override void End()
    {
        var (setting, instance) = (this.SettingOf(Setting), this.InstanceOf(Instance));
        var origins = Run(operation => TripleTracer.Trace(_triples, setting, instance, operation, OnInvalid));
        WriteObject(origins, enumerateCollection: true);
    }
}
