using System.Management.Automation;
using ShexExchange.IO;
using ShexExchange.Shex;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Export, "ShexSchema", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportShexSchemaCommand : ExportCmdlet
{
    private const string Compact = "ShExC";
    private const string Json = "ShExJ";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? ShexSchema { get; set; }

    [Parameter]
    [ValidateSet(Compact, Json)]
    public string? Format { get; set; }

    private bool IsJson =>
        Format?.Equals(Json, StringComparison.OrdinalIgnoreCase)
        ?? InputFile.ExtensionOf(Target ?? "") is ".json" or ".jsonld" or ".shexj";

    private protected override void Process()
    {
        var schema = this.SchemaOf(ShexSchema);
        Func<ShexSchema, string> write = IsJson ? ShexjWriter.Write : ShexWriter.Write;
        Export((output, _) => output.Write(OutputFile.Utf8.GetBytes(write(schema))));
    }
}
