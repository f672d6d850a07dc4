using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Export, "RdfGraph", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportRdfGraphCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Graph { get; set; }

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter Sort { get; set; }

    [Parameter]
    [NotBlank]
    public string? ShapeMapPath { get; set; }

    private protected override void Process()
    {
        var graph = this.GraphOf(Graph);
        var format = Format ?? (Target is not null
            ? RdfFormats.OfPath(Target, ErrorId.WriteFailed)
            : graph.HasNamedGraphs ? RdfFormat.TriG : RdfFormat.Turtle);
        Export(
            (stream, operation) => RdfWriter.Write(graph, format, stream, Sort, operation),
            ShapeMapPath is null ? [] : ShapeMapFile(graph, this.LiteralPathOf(ShapeMapPath, ErrorId.WriteFailed)));
    }

    /// <returns>Nothing under <c>-WhatIf</c>.</returns>
    private (string, Action<Stream, Operation>)[] ShapeMapFile(RdfGraph graph, string path)
    {
        if (graph is not ChasedGraph chased || path == Target)
        {
            var reason = path == Target
                ? "It is the graph's own path."
                : "Only a graph from Invoke-Chase knows which nodes have which shapes.";
            throw new ExchangeException(ErrorId.WriteFailed, $"Cannot write the shape map {path}. {reason}", path);
        }

        return ShouldProcess(path)
            ? [(path, (stream, operation) => chased.Typing.WriteShapeMap(graph, stream, operation))]
            : [];
    }
}
