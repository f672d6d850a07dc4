namespace ShexExchange.IO;

/// <summary>The renaming of a finished file to its target, in a way that can be undone.</summary>
/// <param name="path">What the user called the target.</param>
internal sealed class Replacement(string path, string target, string temporary, Overwrite overwrite)
{
    /// <summary>No later run removes a file of this name, since it may be the only copy of the old content.</summary>
    private readonly string _backup = System.IO.Path.ChangeExtension(temporary, ".old");
    private bool _isInPlace;

    public string Path => path;

    public static void ApplyAll(IReadOnlyList<Replacement> files)
    {
        foreach (var (index, file) in files.Index())
        {
            try
            {
                // Nothing can fail after the last, so it needs no backup.
                file.Apply(withBackup: index < files.Count - 1);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                string[] notUndone = [.. files.Take(index + 1).Select(done => done.Undo()).OfType<string>()];
                throw OutputTarget.Failure(file.Path, error, notUndone);
            }
        }

        foreach (var file in files)
        {
            file.RemoveBackup();
        }
    }

    private void Apply(bool withBackup) => Rename(() =>
    {
        if (withBackup && overwrite != Overwrite.Never && File.Exists(target))
        {
            File.Replace(temporary, target, _backup, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(temporary, target, overwrite != Overwrite.Never);
        }

        _isInPlace = true;
    });

    /// <returns>What to tell the user if it could not be undone.</returns>
    private string? Undo()
    {
        var hasBackup = File.Exists(_backup);
        try
        {
            // On Windows, a replacement can fail after it has moved the old file away.
            if (hasBackup && (_isInPlace || !File.Exists(target)))
            {
                Rename(() => File.Move(_backup, target, overwrite: true));
            }
            else if (_isInPlace)
            {
                FileStep.Retry(() => File.Delete(target));
            }

            RemoveBackup();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return hasBackup
                ? $"{path} could not be put back. Its old content is in {_backup}."
                : $"{path} is new, and could not be removed again.";
        }
    }

    /// <summary>Windows renames nothing over a read-only file, so that mark is lifted meanwhile.</summary>
    private void Rename(Action rename)
    {
        var isLifted = OperatingSystem.IsWindows()
            && overwrite == Overwrite.Always
            && new FileInfo(target) is { Exists: true, IsReadOnly: true };
        if (isLifted)
        {
            new FileInfo(target).IsReadOnly = false;
        }

        try
        {
            FileStep.Retry(rename);
        }
        finally
        {
            if (isLifted)
            {
                FileStep.Try(() => new FileInfo(target).IsReadOnly = true);
            }
        }
    }

    private void RemoveBackup() => FileStep.Try(() => File.Delete(_backup));
}
