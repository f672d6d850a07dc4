using System.Text;
using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>Which scripts a path stands for, in the order in which migration tools apply them.</summary>
internal static partial class ScriptFiles
{
    private static readonly Limit Size =
        new(64 << 20, "bytes in one SQL script", "Script the schema without its data.");
    private static readonly string[] WaysForward = ["up", "do", "deploy"];

    public static IReadOnlyList<string> At(string path, Operation operation)
    {
        if (!Directory.Exists(path))
        {
            ForeignFormats.RefuseFile(path);
            return [path];
        }

        try
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
            var files = Directory.EnumerateFiles(path, "*", options)
                .ToLookup(file => InputFile.ExtensionOf(file) == ".sql");
            var names = files[true].Select(file => Path.GetRelativePath(path, file))
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            ForeignFormats.CheckFolder(files[false].Order(StringComparer.Ordinal), names.Count > 0, operation);
            return [.. InOrder(files[true].Where(file => !IsUndo(Path.GetRelativePath(path, file), names)))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ExchangeException(ErrorId.SourceFailed, $"Cannot read {path}. {error.Message}", path, error);
        }
    }

    /// <summary>Flyway's repeatable scripts come last.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> paths) => paths
        .OrderBy(path => Path.GetFileName(path).StartsWith("R__", StringComparison.Ordinal))
        .ThenBy(SortKey, StringComparer.OrdinalIgnoreCase)
        .ThenBy(path => path, StringComparer.Ordinal);

    /// <param name="written">What follows <c>:r</c>, <c>\i</c> or <c>.read</c>.</param>
    public static string PathOfIncluded(string written, SourceLocation location) => Path.GetFullPath(
        Path.Combine(location.Source!.Folder, written.Trim().Trim('"', '\'').Replace('\\', '/')));

    /// <summary>A script's text, in no dialect yet. Management Studio saves scripts in the Windows code page.</summary>
    public static SqlText Read(SourceText source, Operation operation)
    {
        var path = source.Path!;
        var bytes = source.ReadBytes(Size, path, operation).Span;
        if (bytes.Contains((byte)0))
        {
            throw new ExchangeException(
                ErrorId.MalformedFile,
                $"{path} is neither a SQL script nor a SQLite database. "
                    + "If it is UTF-16, save it with a byte-order mark.",
                path);
        }

        var isUtf8 = System.Text.Unicode.Utf8.IsValid(bytes);
        if (!isUtf8)
        {
            operation.Warn($"{source.Name} is not UTF-8, so it was read as Windows-1252.");
        }

        var text = (isUtf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
        return new SqlText(source, text, UnstatedDialect.Instance);
    }

    /// <summary>The names that Flyway, golang-migrate and Diesel give a script that takes a migration back.</summary>
    [GeneratedRegex(@"^U\d[\d._]*__|(?i:(?:^|\.)(?:down|undo|rollback)\.sql)", RegexOptions.CultureInvariant)]
    private static partial Regex Undo { get; }

    [GeneratedRegex(@"(?<![a-z])(down|undo|revert|rollback)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex WayBack { get; }

    [GeneratedRegex(@"[0-9]+(?:[._][0-9]+)*")]
    private static partial Regex Version { get; }

    /// <summary>Another name counts only beside its opposite: <c>1-down.sql</c> beside <c>1-up.sql</c>.</summary>
    private static bool IsUndo(string name, HashSet<string> all) => Undo.IsMatch(Path.GetFileName(name))
        || WayBack.Matches(name).Any(word => WaysForward.Any(forward =>
            all.Contains(name[..word.Index] + forward + name[(word.Index + word.Length)..])));

    /// <summary>Numbers sort by value, and a version before its own parts: V2, V2.1, V10.</summary>
    private static string SortKey(string path) => Version.Replace(
        path.Replace('\\', '/'), version =>
            string.Join('\u0002', version.Value.Split('.', '_').Select(number => number.PadLeft(24, '0'))) + '\u0001');
}
