using System.Management.Automation;
using ShexExchange.Reports;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsData.Export, "ExchangeReport", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportExchangeReportCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [NotBlank, AllowNull]
    public object? Setting { get; set; }

    [Parameter]
    [NotBlank]
    public object? RelationalSchema { get; set; }

    [Parameter]
    public ReportFormat? Format { get; set; }

    private protected override void Process()
    {
        var (setting, folder) = (this.SettingOf(Setting), this.CurrentFolder());
        var actual = RelationalSchema is null ? null : this.RelationalSchemaOf(RelationalSchema);
        var format = Format ?? (Target is null ? ReportFormat.Html : SettingReport.FormatOf(Target));
        Export((output, operation) =>
            SettingReport.Of(actual is null ? setting : setting.WithSchema(actual), operation)
                .Write(format, output, folder));
    }
}
