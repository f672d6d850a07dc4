using System.Collections;
using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Merge, "RdfGraph")]
[OutputType(typeof(RdfGraph))]
public sealed class MergeRdfGraphCommand : ExchangeCmdlet
{
    private readonly GraphMerge _merge = new();

    [Parameter(Position = 0, ValueFromRemainingArguments = true)]
    [SupportsWildcards]
    [NotBlank]
    public object?[] Graph { get; set; } = [];

    [Parameter(ValueFromPipeline = true)]
    [NotBlank]
    public object? InputObject { get; set; }

    private protected override void Process()
    {
        if (InputObject is not null)
        {
            Add(InputObject, depth: 0);
        }
    }

    private protected override void End()
    {
        Add(Graph, depth: 0);
        WriteObject(_merge.Count > 0
            ? Run(_ => _merge.Build())
            : throw new ExchangeException(ErrorId.SourceFailed, "No graph was given, so there is nothing to merge."));
    }

    private void Add(object? argument, int depth)
    {
        Limit.Nesting.Check(depth, "-Graph");
        if (PathArgument.Unwrap(argument) is IList several)
        {
            several.Cast<object?>().ToList().ForEach(each => Add(each, depth + 1));
            return;
        }

        var matches = PathArgument.Unwrap(argument) is string pattern ? this.PathsMatching(pattern) : null;
        foreach (var graph in matches?.Select(this.GraphOf) ?? [this.GraphOf(argument)])
        {
            Run(operation => _merge.Add(graph, operation));
        }
    }
}
