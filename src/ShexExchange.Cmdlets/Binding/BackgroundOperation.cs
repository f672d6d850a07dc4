using System.Collections.Concurrent;
using System.Diagnostics;
using System.Management.Automation;
using System.Runtime.ExceptionServices;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Cmdlets;

/// <summary>
/// Runs work on a thread of its own, while the pipeline's thread, which alone may write, relays warnings and progress.
/// </summary>
internal sealed class BackgroundOperation(PSCmdlet cmdlet, CancellationTokenSource stop) : IDisposable
{
    /// <summary>The host's stack is as small as 1 MB. Only the pages that get used cost anything.</summary>
    private const int StackSize = 64 << 20;
    private const int ActivityId = 0x5E8;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan QuietStart = TimeSpan.FromMilliseconds(700);

    private readonly BlockingCollection<string> _warnings = [];
    private readonly SemaphoreSlim _warningShown = new(0);
    private readonly Lock _oneWarning = new();
    private volatile string _status = "Working";
    private string? _statusShown;

    public T Run<T>(Func<Operation, T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(Work, StackSize) { IsBackground = true };
        worker.Start();
        try
        {
            Relay();
        }
        catch
        {
            // The pipeline was stopped, or a warning was made an error. The work must still tidy up.
            stop.Cancel();
            throw;
        }
        finally
        {
            worker.Join();
        }

        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work(new Operation(Warn, status => _status = status, stop.Token));
            }
            catch (Exception error) when (Shortage.Explain(error) is var explained)
            {
                failure = ExceptionDispatchInfo.Capture(explained);
            }
            finally
            {
                _warnings.CompleteAdding();
            }
        }
    }

    public void Dispose()
    {
        _warnings.Dispose();
        _warningShown.Dispose();
    }

    /// <summary>
    /// Waits until the warning has been shown, so that <c>-WarningAction Stop</c> stops the work before it replaces a
    /// file.
    /// </summary>
    private void Warn(string warning)
    {
        lock (_oneWarning)
        {
            _warnings.Add(warning);
            _warningShown.Wait(stop.Token);
        }
    }

    private void Relay()
    {
        var started = Stopwatch.GetTimestamp();
        for (var finished = false; !finished;)
        {
            if (_warnings.TryTake(out var warning, Tick))
            {
                cmdlet.WriteWarning(warning);
                _warningShown.Release();
            }

            finished = _warnings.IsCompleted;
            var hasNews = _status != _statusShown && Stopwatch.GetElapsedTime(started) > QuietStart;
            if (finished ? _statusShown is not null : hasNews)
            {
                ShowProgress(finished ? ProgressRecordType.Completed : ProgressRecordType.Processing);
            }
        }
    }

    private void ShowProgress(ProgressRecordType type)
    {
        _statusShown = _status;
        var (activity, status) = (cmdlet.MyInvocation.MyCommand.Name, Wording.Printable(_statusShown));
        cmdlet.WriteProgress(new ProgressRecord(ActivityId, activity, status) { RecordType = type });
    }
}
