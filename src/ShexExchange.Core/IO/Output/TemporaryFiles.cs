using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace ShexExchange.IO;

/// <summary>
/// One run's temporary files in one folder: <c>.shexexchange-RUN-1.tmp</c> and so on. The run holds
/// <c>.shexexchange-RUN.lock</c> open, which tells other runs that these are in use even while they are closed.
/// </summary>
internal sealed partial class TemporaryFiles : IDisposable
{
    private const string Prefix = ".shexexchange-";

    private readonly string _stem;
    private readonly Leftover _leftover;
    private readonly ConcurrentQueue<string> _names = [];
    private FileStream? _lock;

    private TemporaryFiles(string stem) => (_stem, _leftover) = (stem, new Leftover(Remove));

    [GeneratedRegex(@"(?<stem>\.shexexchange-[0-9a-f]+)(-[0-9]+)?\.(tmp|lock)")]
    private static partial Regex Name { get; }

    public static TemporaryFiles In(string folder)
    {
        var files = new TemporaryFiles(Path.Combine(folder, $"{Prefix}{Guid.NewGuid():N}"));
        FileStep.Try(() => RemoveAbandoned(folder));
        files._leftover.Make(() => files._lock = Leftover.CreateLock(files._stem + ".lock"));
        return files;
    }

    /// <summary>A system's message, with the name that the user knows in place of any temporary one.</summary>
    public static string Unmention(string message, string fileName) => Name.Replace(message, _ => fileName);

    public string NewName()
    {
        var name = $"{_stem}-{_names.Count + 1}.tmp";
        _names.Enqueue(name);
        return name;
    }

    public void Dispose() => _leftover.Dispose();

    private static void RemoveAbandoned(string folder)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        foreach (var file in Directory.GetFiles(folder, Prefix + "*", hiddenToo))
        {
            if (Name.Match(Path.GetFileName(file)) is not { Success: true } name)
            {
                continue;
            }

            var itsLock = Path.Combine(folder, name.Groups["stem"].Value + ".lock");
            if (Leftover.IsAbandoned(File.Exists(itsLock) ? itsLock : file))
            {
                FileStep.Try(() => File.Delete(file));
            }
        }
    }

    private void Remove()
    {
        _lock?.Dispose();
        foreach (var file in _names.Append(_stem + ".lock"))
        {
            FileStep.Try(() => File.Delete(file));
        }
    }
}
