using System.IO.Compression;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.IO;

/// <summary>
/// Files that appear together or not at all. <see cref="Write"/> finishes each under a temporary name beside its
/// target and closes it, so a batch of any size needs few file handles. <see cref="Commit"/> then renames them all.
/// Disposing of a batch before that leaves every target as it was.
/// </summary>
internal sealed class OutputBatch(Overwrite overwrite, Operation operation) : IDisposable
{
    private readonly Dictionary<string, TemporaryFiles> _temporariesByFolder = [];
    private readonly OrderedDictionary<string, Replacement> _filesByTarget = [];
    private readonly Dictionary<string, string> _checkedByTarget = [];
    private bool _hasWarned;

    /// <summary>
    /// Fails if the path cannot be written. <see cref="Write"/> checks its own path too; this is for finding a later
    /// file's obstacle before the earlier files are made.
    /// </summary>
    public void Check(string path) => OutputTarget.Guard(path, () =>
    {
        var target = TargetOf(path);
        TemporariesBeside(target);
        if (!_checkedByTarget.TryAdd(target, path))
        {
            throw SameFileAs(_checkedByTarget[target]);
        }
    });

    /// <summary>Makes the file's content. A name that ends in <c>.gz</c> is compressed.</summary>
    /// <param name="write">
    /// Reports its own failures as <see cref="ExchangeException"/>: any I/O error is taken for the target's.
    /// </param>
    public void Write(string path, Action<Stream> write) => OutputTarget.Guard(path, () =>
    {
        var target = TargetOf(path);
        if (_filesByTarget.TryGetValue(target, out var earlier))
        {
            throw SameFileAs(earlier.Path);
        }

        var temporaries = TemporariesBeside(target);
        var temporary = temporaries.NewName();
        var (file, loss) = Leftover.Undisturbed(() => FilePermissions.CreateLike(target, temporary));
        using (var buffered = new BufferedStream(new WriteBehindStream(file), 1 << 16))
        using (var content = Compressed(buffered, path))
        {
            WarnOnce(path, loss);
            write(content);
        }

        _filesByTarget.Add(target, new Replacement(path, target, temporary, overwrite));
    });

    /// <summary>Puts every file in place. If one cannot be, those before it are put back.</summary>
    public void Commit()
    {
        operation.ThrowIfStopped();
        Leftover.Undisturbed(() => Replacement.ApplyAll([.. _filesByTarget.Values]));
    }

    public void Dispose()
    {
        foreach (var temporaries in _temporariesByFolder.Values)
        {
            temporaries.Dispose();
        }
    }

    private static IOException SameFileAs(string other) => new($"It is the same file as {other}.");

    private static Stream Compressed(Stream file, string path) =>
        InputFile.IsCompressed(path) ? new GZipStream(file, new ZLibCompressionOptions { CompressionLevel = 3 }) : file;

    private string TargetOf(string path) => OutputTarget.Find(path, overwrite);

    private TemporaryFiles TemporariesBeside(string target) =>
        _temporariesByFolder.GetOrAdd(Path.GetDirectoryName(target)!, TemporaryFiles.In);

    /// <summary>The files of one batch mostly share their owner, and so their loss.</summary>
    private void WarnOnce(string path, string? loss)
    {
        if (loss is not null && !_hasWarned)
        {
            _hasWarned = true;
            operation.Warn($"{path} will be replaced by a file that {loss}");
        }
    }
}
