using System.Diagnostics;
using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

/// <summary>
/// An <c>Import-*</c> cmdlet that parses text. Its class names <c>Path</c> as the default parameter set.
/// </summary>
public abstract class ImportCmdlet : ExchangeCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Text))]
    [AllowNull, AllowEmptyString]
    public string? Text { get; set; }

    [Parameter]
    public string? BaseIri { get; set; }

    private protected abstract object Import(SourceText source);

    /// <summary>By default, each text gives one object at once.</summary>
    private protected virtual void Take(SourceText source) => WriteObject(Import(source));

    private protected sealed override void Process()
    {
        if (BaseIri is not null && !IriText.IsValid(BaseIri))
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                $"-BaseIri {Wording.Quote(BaseIri)} is not an absolute IRI, such as http://example.org/.");
        }

        var sources = ParameterSetName switch
        {
            nameof(Text) => [SourceText.FromString(Text!, this.CurrentFolder())],
            nameof(Path) => Path.SelectMany(this.PathsMatching).Select(path => SourceText.FromFile(path)),
            nameof(LiteralPath) => LiteralPath.Select(path => SourceText.FromFile(this.LiteralPathOf(path))),
            _ => throw new UnreachableException(),
        };
        foreach (var source in sources)
        {
            Take(source);
        }
    }
}
