using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Sources;

namespace ShexExchange.Execution;

/// <summary>Tells the user of the values that an export has left out.</summary>
internal sealed class RejectReport
{
    private readonly (OutputBatch Files, string Path)? _list;
    private RejectedValue? _first;

    /// <summary>With no file.</summary>
    public RejectReport()
    {
    }

    private RejectReport(OutputBatch files, string path) => _list = (files, path);

    public long Count { get; private set; }

    /// <summary>Null if nothing was left out.</summary>
    public string? Warning => _first is null
        ? null
        : $"{Wording.Count(Count, "value does not fit, and was", "values do not fit, and were")} left out. "
            + (_list is var (_, path) ? $"See {path}." : "Give -RejectPath for a list.")
            + $"\n  {_first}"
            + (Count > 1 ? $"\n  ... and {Wording.Number(Count - 1)} more." : "");

    /// <summary>
    /// One that lists them in a file of the batch, if there is a path. It fails now if that is no good.
    /// </summary>
    public static RejectReport In(OutputBatch files, string? path)
    {
        if (path is null)
        {
            return new RejectReport();
        }

        files.Check(path);
        return RejectFile.WouldDestroy(path)
            ? throw new ExchangeException(
                ErrorId.WriteFailed,
                $"{path} exists, and is not a list of rejects. Give another -RejectPath, or remove that file.",
                path)
            : new RejectReport(files, path);
    }

    public void Take(RejectLog log)
    {
        if (_list is not var (files, path))
        {
            log.Drain(Note);
            return;
        }

        files.Write(path, stream =>
        {
            using var file = RejectFile.Begin(stream);
            log.Drain(rejected =>
            {
                Note(rejected);
                file.Write(rejected);
            });
        });
    }

    private void Note(RejectedValue rejected)
    {
        _first ??= rejected;
        Count++;
    }
}
