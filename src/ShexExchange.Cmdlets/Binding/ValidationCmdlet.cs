using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

/// <summary>
/// What <c>Test-ShexGraph</c> and <c>Assert-ShexGraph</c> share: how their arguments become a shape map.
/// </summary>
public abstract class ValidationCmdlet : ExchangeCmdlet
{
    private ShexSchema? _schema;
    private SourceText? _mapText;

    /// <summary>When graphs are piped in, the positions shift, and this holds the schema.</summary>
    [Parameter(Position = 0)]
    [NotBlank]
    public object? Graph { get; set; }

    [Parameter(Position = 1)]
    [NotBlank]
    public object? ShexSchema { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    [Parameter]
    [NotBlank]
    public object? ShapeMap { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    public string[]? Node { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(ShapeCompleter))]
    public string? Shape { get; set; }

    [Parameter]
    public SwitchParameter AllowNull { get; set; }

    private bool IsPiped => MyInvocation.ExpectingInput || InputObject is not null;

    private protected sealed override void Begin()
    {
        RefuseIf(
            IsPiped && Graph is not null && ShexSchema is not null,
            "Pipe the graph in or give it as -Graph, not both.");
        RefuseIf(
            ShapeMap is not null && (Node is not null || Shape is not null),
            "Give -ShapeMap, or -Node with -Shape, not both.");
        RefuseIf(Shape is not null && Node is null, "-Shape needs -Node, to say which nodes to check.");

        _schema = (ShexSchema ?? (IsPiped ? Graph : null)) is { } schema ? this.SchemaOf(schema) : null;
        _mapText = ShapeMap is null ? null : MapTextOf(ShapeMap);
    }

    /// <summary>Runs one validation of the current graph.</summary>
    private protected (RdfGraph Graph, T Result) Validate<T>(Func<GraphValidation, T> validate)
    {
        var graph = this.GraphOf(IsPiped ? InputObject : Graph);
        return (graph, Run(operation => validate(new GraphValidation(MapFor(graph, operation), AllowNull, operation))));
    }

    private static void RefuseIf(bool isMistake, string message)
    {
        if (isMistake)
        {
            throw new ExchangeException(ErrorId.InvalidValue, message);
        }
    }

    /// <summary>
    /// A plain mapping's typing is empty for want of shapes. It must not pass for a check against a schema that was
    /// given.
    /// </summary>
    private Shex.ShapeMap MapFor(RdfGraph graph, Operation operation)
    {
        var chased = graph as ChasedGraph;
        RefuseIf(
            _schema is null && chased is null, "Give -ShexSchema. Only a graph from Invoke-Chase carries its own.");
        var schema = _schema ?? chased?.ShexSchema ?? Shex.ShexSchema.Empty;
        var prefixes = graph.Prefixes.Over(schema.Prefixes);
        foreach (var warning in (Node ?? []).Select(node => UnknownPrefix.Warning("-Node", node, graph, prefixes)))
        {
            if (warning is not null)
            {
                operation.Warn(warning);
            }
        }

        return _mapText is not null ? ShapeMapReader.Read(_mapText, graph, schema, operation)
            : Node is not null ? ShapeMapReader.Of(Node, Shape, graph, schema)
            : chased is not null && (chased.ShexSchema is not null || _schema is null)
                ? Shex.ShapeMap.Of(chased.Typing, graph, schema)
            : throw new ExchangeException(
                ErrorId.InvalidValue,
                "Say which nodes to check, with -ShapeMap '{FOCUS a :Person}@:PersonShape', or with -Node and -Shape.");
    }

    private SourceText MapTextOf(object argument) =>
        PathArgument.Unwrap(argument) is string text && MayBeMap(text) && !IsFile(text)
            ? SourceText.FromString(text)
            : SourceText.FromFile(this.PathOf(argument, "a shape map's text"));

    /// <summary>
    /// A map that selects anything has an '@', or is JSON. Any other string is taken for a path, even if there is no
    /// such file.
    /// </summary>
    private static bool MayBeMap(string text) =>
        text.Contains('@', StringComparison.Ordinal) || text.TrimStart() is "" or ['[' or '#', ..];

    private bool IsFile(string text)
    {
        try
        {
            return File.Exists(this.LiteralPathOf(text));
        }
        catch (ExchangeException)
        {
            return false;
        }
    }
}
