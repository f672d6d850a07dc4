using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Import, "RdfGraph", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RdfGraph))]
public sealed class ImportRdfGraphCommand : ImportCmdlet
{
    [Parameter]
    public RdfFormat? Format { get; set; }

    /// <summary>A text has no extension to go by, and TriG takes in Turtle and N-Triples.</summary>
    private protected override object Import(SourceText source)
    {
        var format = Format
            ?? (source.Path is null ? RdfFormat.TriG : RdfFormats.OfPath(source.Path, ErrorId.SourceFailed));
        return Run(operation => RdfReader.Read(source, format, BaseIri, operation));
    }
}
