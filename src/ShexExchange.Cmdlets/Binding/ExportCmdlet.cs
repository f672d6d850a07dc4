using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;

namespace ShexExchange.Cmdlets;

/// <summary>
/// An <c>Export-*</c> cmdlet. Its class sets <c>SupportsShouldProcess</c>, and calls <see cref="Export"/> for each
/// input.
/// </summary>
public abstract class ExportCmdlet : ExchangeCmdlet
{
    private Action<Operation>? _pending;

    [Parameter(Position = 0)]
    [NotBlank]
    public string? Path { get; set; }

    [Parameter]
    [Alias("PSPath", "LP")]
    [NotBlank]
    public string? LiteralPath { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>The full path to write, or null to return the text.</summary>
    private protected string? Target { get; private set; }

    private protected Overwrite Overwrite =>
        NoClobber ? Overwrite.Never : Force ? Overwrite.Always : Overwrite.UnlessReadOnly;

    private bool IsWhatIf => LanguagePrimitives.IsTrue(
        MyInvocation.BoundParameters.GetValueOrDefault("WhatIf") ?? GetVariableValue("WhatIfPreference"));

    private protected sealed override void Begin()
    {
        if (Path is not null && LiteralPath is not null)
        {
            throw new ExchangeException(ErrorId.WriteFailed, "Give -Path or -LiteralPath, not both.");
        }

        Target = (Path ?? LiteralPath) is { } path ? this.LiteralPathOf(path, ErrorId.WriteFailed) : null;

        // An obstacle is found now, before the commands upstream do their work. A folder is for the export to judge.
        if (File.Exists(Target) && !IsWhatIf)
        {
            Run(_ => OutputTarget.Guard(Target, () => OutputTarget.Find(Target, Overwrite)));
        }
    }

    /// <summary>Writes UTF-8 to the target, or returns it as a string.</summary>
    /// <param name="companions">Other files that belong with it. Either all are replaced or none is.</param>
    private protected void Export(
        Action<Stream, Operation> write, params (string Path, Action<Stream, Operation> Write)[] companions)
    {
        if (Target is not null)
        {
            WriteAtEnd(operation => WriteTogether([(Target, write), .. companions], operation));
            return;
        }

        using var text = new MemoryStream();
        Run(operation =>
        {
            write(text, operation);
            WriteTogether(companions, operation);
        });
        WriteObject(OutputFile.Utf8.GetString(text.ToArray()));
    }

    /// <summary>Waits for the end of the pipeline, since a second input would take the first one's place.</summary>
    private protected void WriteAtEnd(Action<Operation> write) =>
        _pending = _pending is null
            ? write
            : throw new ExchangeException(
                ErrorId.WriteFailed,
                $"{Target} can hold one input, but several were piped in. Export each to its own path.",
                Target);

    private protected sealed override void End()
    {
        if (_pending is not null && ShouldProcess(Target))
        {
            Run(_pending);
        }
    }

    private void WriteTogether((string Path, Action<Stream, Operation> Write)[] files, Operation operation)
    {
        using var batch = new OutputBatch(Overwrite, operation);
        Array.ForEach(files, file => batch.Check(file.Path));
        Array.ForEach(files, file => batch.Write(file.Path, stream => file.Write(stream, operation)));
        batch.Commit();
    }
}
