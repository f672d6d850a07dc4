using System.Diagnostics;
using System.Management.Automation;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Export, "RelationalInstance", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportRelationalInstanceCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object Instance { get; set; } = null!;

    [Parameter]
    public RelationalFormat? Format { get; set; }

    [Parameter]
    public DatabaseProvider Provider { get; set; } = DatabaseProvider.SqlServer;

    private protected override void Process()
    {
        var instance = this.InstanceOf(Instance);
        var extension = Target is null || Directory.Exists(Target) ? null : InputFile.ExtensionOf(Target);
        var impliedFormat = Target is null || extension == ".sql" ? RelationalFormat.Sql : RelationalFormat.Csv;
        switch (Format ?? impliedFormat)
        {
            case RelationalFormat.Sql:
                Export((stream, operation) => With(operation, export => export.WriteSql(stream, Provider)));
                break;
            case RelationalFormat.Csv when Target is null || extension == ".csv":
                Export((stream, operation) => With(operation, export => export.WriteCsv(stream)));
                break;
            case RelationalFormat.Csv:
                WriteAtEnd(operation => With(operation, export => export.WriteCsvFolder(Target, Overwrite)));
                break;
            default:
                throw new UnreachableException();
        }

        void With(Operation operation, Action<InstanceExport> write)
        {
            using var export = InstanceExport.Open(instance, operation);
            write(export);
        }
    }
}
