using System.Management.Automation;
using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "Chase", SupportsShouldProcess = true)]
[OutputType(typeof(ChasedGraph), typeof(ChaseSummary))]
public sealed class InvokeChaseCommand : ReadingCmdlet
{
    private const string PipedPathAdvice = "A piped string or file is taken for a setting's path. "
        + "Give data files as -Instance, or pipe rows, as from Import-Csv.";

    private readonly List<object> _pipedSettings = [];
    private readonly List<RelationalInstance> _pipedInstances = [];
    private readonly RowArgument _rows;

    public InvokeChaseCommand() => _rows = new RowArgument(this);

    [Parameter(Position = 0)]
    public object? Setting { get; set; }

    [Parameter(Position = 1)]
    public object? Instance { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [NotBlank]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string? Table { get; set; }

    [Parameter]
    [NotBlank]
    public string? OutFile { get; set; }

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter Sort { get; set; }

    [Parameter]
    [Alias("On")]
    public OnMissing OnMissing { get; set; }

    [Parameter]
    public OnInvalid OnInvalid { get; set; }

    [Parameter]
    [NotBlank]
    public string? RejectPath { get; set; }

    [Parameter]
    public SwitchParameter ShareNull { get; set; }

    [Parameter]
    public long? MemoryLimit { get; set; }

    [Parameter]
    [NotBlank]
    public string? TempPath { get; set; }

    private bool ListsRejects => RejectPath is not null && OnInvalid == OnInvalid.Omit;

    private protected override void Process()
    {
        switch (PathArgument.Unwrap(InputObject))
        {
            case RelationalInstance instance:
                _pipedInstances.Add(instance);
                break;
            case ExchangeSetting or string or FileSystemInfo or PathInfo:
                _pipedSettings.Add(InputObject!);
                break;
            default:
                _rows.Add(InputObject);
                break;
        }
    }

    private protected override void End()
    {
        CheckArguments();
        var expectsRows = MyInvocation.ExpectingInput && _pipedSettings.Count == 0 && _pipedInstances.Count == 0;
        if (expectsRows || Table is not null)
        {
            _rows.WarnIfNoneCame(Table);
        }

        // A piped setting shifts the positions, so that what stands first is the data.
        var (settings, data) =
            _pipedSettings.Count > 0 ? (_pipedSettings, Instance ?? Setting) : ([Setting!], Instance);
        var instance = RelationalInstance.Join(
            [
                _rows.ToPipedInstance(Table, ReadingOptions),
                this.InstanceOf(_pipedInstances, ReadingOptions),
                this.InstanceOf(data, ReadingOptions),
            ]);
        var options = new ChaseOptions
        {
            Program = new CompileOptions { OnMissing = OnMissing, OnInvalid = OnInvalid, ShareNull = ShareNull },
            Engine = new EngineOptions(MemoryLimit, PathToWrite(TempPath)),
            RejectPath = PathToWrite(ListsRejects ? RejectPath : null),
        };
        var path = PathToWrite(OutFile);
        var files = Wording.List(new[] { path, options.RejectPath }.OfType<string>());
        foreach (var setting in settings.Select(this.SettingOf).Where(_ => files.Length == 0 || ShouldProcess(files)))
        {
            WriteObject(Run<object>(operation => path is null
                ? GraphCollector.Run(setting, instance, options, operation)
                : new FileExport(path, Format ?? RdfFormats.OfPath(path, ErrorId.WriteFailed), Sort)
                    .Run(setting, instance, options, operation)));
        }
    }

    private string? PathToWrite(string? path) => path is null ? null : this.LiteralPathOf(path, ErrorId.WriteFailed);

    /// <summary>
    /// With a setting as an argument, what was piped is most likely data, which fails to parse as one.
    /// </summary>
    private void CheckPipedSetting()
    {
        try
        {
            this.SettingOf(_pipedSettings[0]);
        }
        catch (ExchangeException error)
        {
            throw new ExchangeException(error.Id, $"{error.Message}\n{PipedPathAdvice}", error.Details, error);
        }
    }

    private bool NamesSetting(object? argument) => PathArgument.Unwrap(argument) switch
    {
        ExchangeSetting => true,
        string or FileInfo => this.IsSetting(argument) && !Directory.Exists(this.PathOf(argument, "a setting")),
        _ => false,
    };

    private void CheckArguments()
    {
        if (_pipedSettings.Count > 0 && Instance is null && NamesSetting(Setting))
        {
            CheckPipedSetting();
        }

        var argumentIsSetting = (Setting is not null && Instance is not null) || NamesSetting(Setting);
        if (_pipedSettings.Count == 0 ? Setting is null : argumentIsSetting)
        {
            throw new ExchangeException(
                ErrorId.InvalidSetting, $"Give one setting, with -Setting or through the pipeline. {PipedPathAdvice}");
        }

        if (_pipedSettings.Count > 1 && OutFile is not null)
        {
            throw new ExchangeException(
                ErrorId.WriteFailed,
                $"{OutFile} can hold one graph, but several settings were piped in. Give each its own -OutFile.");
        }

        if (_pipedSettings.Count > 1 && ListsRejects)
        {
            throw new ExchangeException(
                ErrorId.WriteFailed,
                $"{RejectPath} can hold one list, but several settings were piped in. Give each its own -RejectPath.");
        }

        if (MemoryLimit < EngineOptions.LeastMemory)
        {
            throw new ExchangeException(
                ErrorId.LimitExceeded,
                $"-MemoryLimit is in bytes, and must be {EngineOptions.LeastMemory >> 20}MB or more. "
                    + "Write it as in -MemoryLimit 512MB.");
        }

        if (OutFile is null && (Format is not null || Sort))
        {
            WriteWarning("-Format and -Sort apply only to -OutFile. To get text, pipe the graph to Export-RdfGraph.");
        }

        if (RejectPath is not null && !ListsRejects)
        {
            WriteWarning("-RejectPath applies only to -OnInvalid Omit. Without that, an invalid value is an error.");
        }
    }
}
