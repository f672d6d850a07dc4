using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "RdfQuery")]
[OutputType(typeof(PSObject), typeof(bool), typeof(RdfGraph))]
public sealed class InvokeRdfQueryCommand : ExchangeCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Graph { get; set; }

    [Parameter(Mandatory = true, Position = 0)]
    [NotBlank, AllowNull]
    public object? Query { get; set; }

    [Parameter]
    public SwitchParameter Certain { get; set; }

    private protected override void Process()
    {
        var graph = this.GraphOf(Graph);
        if (Certain && Doubt(graph) is { } reason)
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                "-Certain needs a universal solution, which says only what the data and the shapes force. " + reason);
        }

        var query = PathArgument.Unwrap(Query) is string text && !NamesQueryFile(text)
            ? SourceText.FromString(text)
            : SourceText.FromFile(this.PathOf(Query, "a query"));
        var answer = Run(operation => Adapter.Load<ISparqlEngine>().Answer(graph, query, Certain, operation));
        WriteObject(
            answer is AnswerTable table ? table.Rows.Select(row => ObjectOf(table.Variables, row)) : answer,
            enumerateCollection: true);
    }

    private static bool NamesQueryFile(string text) => Path.GetExtension(text).ToLowerInvariant() is ".rq" or ".sparql";

    private static string? Doubt(RdfGraph graph) => graph switch
    {
        ChasedGraph { IsUniversal: false } =>
            "This graph is not one: the chase shared its nulls, or left missing values out, "
            + "so a query could find answers that are not true.",
        not ChasedGraph and { NullCount: > 0 } =>
            "A merged or saved graph does not say whether its nulls were shared. Pipe in the result of Invoke-Chase.",
        _ => null,
    };

    private static PSObject ObjectOf(IReadOnlyList<string> variables, RdfTerm?[] row)
    {
        var answer = new PSObject();
        foreach (var (name, term) in variables.Zip(row))
        {
            // PowerShell ignores the case of a property's name, and SPARQL does not.
            answer.Properties.Add(answer.Properties[name] is null
                ? new PSNoteProperty(name, term)
                : throw new ExchangeException(
                    ErrorId.InvalidValue,
                    $"The query selects ?{name} and another variable that differs only in case. Rename one."));
        }

        return answer;
    }
}
