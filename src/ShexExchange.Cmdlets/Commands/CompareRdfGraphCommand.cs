using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Compare, "RdfGraph")]
[OutputType(typeof(RdfTripleDifference))]
public sealed class CompareRdfGraphCommand : ExchangeCmdlet
{
    private RdfGraph? _reference;

    [Parameter(Mandatory = true, Position = 0)]
    [NotBlank, AllowNull]
    public object? ReferenceGraph { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? DifferenceGraph { get; set; }

    private protected override void Process()
    {
        var (reference, difference) = (_reference ??= this.GraphOf(ReferenceGraph), this.GraphOf(DifferenceGraph));
        WriteObject(
            Run(operation => GraphComparison.Differences(reference, difference, operation)), enumerateCollection: true);
    }

    /// <summary>No output means that the graphs are equal, so an empty pipeline must not pass for that.</summary>
    private protected override void End()
    {
        if (_reference is null)
        {
            throw new ExchangeException(ErrorId.SourceFailed, "No graph was piped in, so there is nothing to compare.");
        }
    }
}
