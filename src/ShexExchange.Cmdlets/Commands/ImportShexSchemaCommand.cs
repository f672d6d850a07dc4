using System.Management.Automation;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Import, "ShexSchema", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ShexSchema))]
public sealed class ImportShexSchemaCommand : ImportCmdlet
{
    private protected override object Import(SourceText source) =>
        Run(operation => ShexReader.Read(source, BaseIri, operation));
}
