using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Cmdlets;

/// <summary>
/// What every cmdlet shares: errors that fail closed, and work that shows progress and stops on Ctrl+C.
/// </summary>
public abstract class ExchangeCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private string[] _notBlank = [];
    private ErrorRecord? _failure;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs work off the pipeline's thread. It must not call PowerShell, so resolve paths first.</summary>
    internal T Run<T>(Func<Operation, T> work)
    {
        using var background = new BackgroundOperation(this, _stop);
        return background.Run(work);
    }

    internal void Run(Action<Operation> work) => Run(operation =>
    {
        work(operation);
        return true;
    });

    protected sealed override void BeginProcessing()
    {
        _notBlank = NotBlankAttribute.ParametersOf(this);
        Attempt(Begin);
        FailClosed();
    }

    /// <summary>
    /// A failure waits for the end of the pipeline, and the input after it is passed over. Thrown here, it would go up
    /// through the command that sent the input, and some, such as <c>Get-ChildItem</c>, would report it as their own
    /// and carry on.
    /// </summary>
    protected sealed override void ProcessRecord() => Attempt(Process);

    protected sealed override void EndProcessing()
    {
        Attempt(End);
        FailClosed();
    }

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    private static ErrorCategory CategoryOf(ErrorId id) => id switch
    {
        ErrorId.SyntaxError => ErrorCategory.SyntaxError,
        ErrorId.MissingTable or ErrorId.MissingColumn => ErrorCategory.ObjectNotFound,
        ErrorId.SourceFailed => ErrorCategory.ReadError,
        ErrorId.WriteFailed => ErrorCategory.WriteError,
        ErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorId.AssertionFailed => ErrorCategory.InvalidResult,
        ErrorId.InvalidSetting or ErrorId.InvalidSchema or ErrorId.UnsupportedShape or ErrorId.MalformedFile
            or ErrorId.InvalidValue or ErrorId.KeyViolation or ErrorId.NoSolution or ErrorId.ConstructorCollision
            or ErrorId.MissingValue => ErrorCategory.InvalidData,
    };

    /// <summary>
    /// Anything but an <see cref="ExchangeException"/> is our own fault or the machine's. A gate must close on that
    /// too.
    /// </summary>
    private static ErrorRecord RecordOf(Exception error) => error is ExchangeException known
        ? new ErrorRecord(known, known.Id.ToString(), CategoryOf(known.Id), known.Details)
        : new ErrorRecord(error, error.GetType().Name, ErrorCategory.NotSpecified, null);

    private void Attempt(Action step)
    {
        try
        {
            if (_failure is null)
            {
                NotBlankAttribute.Check(this, _notBlank);
                step();
            }
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (error is not (RuntimeException or FlowControlException or HaltCommandException))
        {
            _failure = RecordOf(Shortage.Explain(error));
        }
    }

    /// <summary>
    /// <c>ThrowTerminatingError</c> ends only the statement, so a gate such as <c>if (-not (Test-KeyCovered $path))</c>
    /// would be skipped and its script exit 0. An error marked as coming from <c>throw</c> ends the script.
    /// </summary>
    private void FailClosed()
    {
        if (_failure is null)
        {
            return;
        }

        // The concise view joins the lines of an error that was raised in a script file, which would garble a witness
        // or a list of rows. One that is raised in a script block with no file is shown as it is; its stack trace names
        // the caller.
        _failure.CategoryInfo.Activity = MyInvocation.MyCommand.Name;
        if (_failure.Exception.Message.Contains('\n', StringComparison.Ordinal))
        {
            InvokeCommand.InvokeScript("throw $args[0]", _failure);
        }

        throw new RuntimeException(_failure.Exception.Message, _failure.Exception, _failure)
        {
            WasThrownFromThrowStatement = true,
        };
    }
}
