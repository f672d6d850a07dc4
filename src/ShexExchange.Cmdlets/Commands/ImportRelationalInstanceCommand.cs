using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Import, "RelationalInstance", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RelationalInstance))]
public sealed class ImportRelationalInstanceCommand : ConnectionCmdlet
{
    private readonly List<string> _paths = [];
    private readonly RowArgument _rows;
    private ReadingOptions _options = ReadingOptions.Default;

    public ImportRelationalInstanceCommand() => _rows = new RowArgument(this);

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Alias("I")]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [NotBlank]
    public string? Table { get; set; }

    [Parameter]
    [NotBlank]
    public object? Encoding { get; set; }

    [Parameter]
    [NotBlank]
    public string? Delimiter { get; set; }

    [Parameter]
    [NotBlank]
    public object? Culture { get; set; }

    [Parameter]
    public string[]? NullValue { get; set; }

    private protected override void Begin()
    {
        _options = ReadingArgument.OptionsOf(Encoding, Delimiter, Culture, NullValue);
        _paths.AddRange(
            [.. Path.SelectMany(this.PathsMatching), .. LiteralPath.Select(path => this.LiteralPathOf(path))]);
        if (MyInvocation.ExpectingInput && ParameterSetName != nameof(InputObject))
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                "Give piped rows, a path or a connection, but only one of them. -Instance takes several instances.");
        }
    }

    private protected override void Process()
    {
        if (PathArgument.Unwrap(InputObject) is string or FileSystemInfo or PathInfo)
        {
            _paths.Add(this.PathOf(InputObject, "a file"));
        }
        else
        {
            _rows.Add(InputObject);
        }
    }

    private protected override void End()
    {
        var table = Table is null ? null : QualifiedName.Parse(Table);
        List<ITableSource> sources = [.. FileSeries.At(_paths, _options, table)];
        if (DatabaseSourceOrNull() is { } database)
        {
            sources.Add(ChosenTable.Of(database, table));
        }

        var expectsRows = MyInvocation.ExpectingInput || MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));
        if (sources.Count == 0 && _rows.IsEmpty && !expectsRows)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed, "Give a path, a connection, or rows through the pipeline.");
        }

        if (sources.Count == 0)
        {
            _rows.WarnIfNoneCame(Table);
        }

        var piped = sources.Count > 0 && _rows.IsEmpty ? null : _rows.ToPipedInstance(Table, _options);
        WriteObject(RelationalInstance.Join(new(sources), piped));
    }
}
