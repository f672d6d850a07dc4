using System.Globalization;
using System.Management.Automation;
using ShexExchange.Rdf;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsCommon.Get, "RdfTriple")]
[OutputType(typeof(RdfTriple))]
public sealed class GetRdfTripleCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Graph { get; set; }

    [Parameter]
    [NotBlank]
    public object? Subject { get; set; }

    [Parameter]
    [NotBlank]
    public object? Predicate { get; set; }

    [Parameter]
    [NotBlank]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "RDF calls it that.")]
    public object? Object { get; set; }

    private protected override void Process()
    {
        var graph = this.GraphOf(Graph);
        var (subject, predicate) = (Node(graph, Subject, "-Subject"), Node(graph, Predicate, "-Predicate"));
        var values = Values(graph);

        // One scan costs less than the index of arcs in.
        var candidates = graph.Matching(subject, predicate, null);
        foreach (var quad in candidates.Where(quad => values?.Contains(quad.Object) ?? true))
        {
            WriteObject(new RdfTriple(graph, quad));
        }
    }

    private int? Node(RdfGraph graph, object? argument, string parameter)
    {
        switch (PathArgument.Unwrap(argument))
        {
            case null:
                return null;
            case RdfTerm term:
                return graph.Find(term);
            case var word:
                var node = TermFilter.Node(graph, TextOf(word), parameter);
                Explain(graph, TextOf(word), parameter, isFound: node >= 0);
                return node;
        }
    }

    private HashSet<int>? Values(RdfGraph graph)
    {
        switch (PathArgument.Unwrap(Object))
        {
            case null:
                return null;
            case RdfTerm term:
                return [graph.Find(term)];
            case var word:
                var values = TermFilter.Values(graph, TextOf(word));
                Explain(graph, TextOf(word), "-Object", isFound: values.Any(value => value >= 0));
                return values;
        }
    }

    private void Explain(RdfGraph graph, string word, string parameter, bool isFound)
    {
        if (!isFound && UnknownPrefix.Warning(parameter, word, graph, graph.Prefixes) is { } warning)
        {
            WriteWarning(warning);
        }
    }

    private static string TextOf(object argument) => argument switch
    {
        bool truth => truth ? "true" : "false",
        Uri iri => iri.OriginalString,
        _ => Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "",
    };
}
