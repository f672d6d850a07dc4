using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>Follows <c>IMPORT</c>s to local files. Nothing is ever fetched.</summary>
internal static class ShexImports
{
    private static readonly Limit Files = new(2_000, "files imported by one schema");

    /// <summary>An import may leave out the extension, as one on the web does.</summary>
    private static readonly string[] Extensions = ["", ".shex", ".json"];

    /// <summary>Every schema that this one imports, directly or not, each once.</summary>
    public static List<ShexSchema> Load(
        ShexSchema root, SourceText source, Diagnostics diagnostics, Operation operation)
    {
        var schemas = new List<ShexSchema>();
        var seen = new HashSet<string?> { source.Path };
        var pending = new Queue<ShexImport>(root.Imports);
        while (pending.TryDequeue(out var import))
        {
            if (Find(import, diagnostics) is not { } path || !seen.Add(path))
            {
                continue;
            }

            Files.Check(schemas.Count + 1, import.Location);
            diagnostics.Try(() =>
            {
                schemas.Add(ShexReader.Parse(SourceText.FromFile(path), BaseOf(import), diagnostics, operation));
                schemas[^1].Imports.ToList().ForEach(pending.Enqueue);
            });
        }

        return schemas;
    }

    /// <summary>
    /// The address that the importer knows it by. Null where that is a file, whose own address is then its base.
    /// </summary>
    private static string? BaseOf(ShexImport import) =>
        import.BaseIri is not null && IriText.Resolve(import.BaseIri, import.Reference) is var iri
            && !iri.StartsWith("file:", StringComparison.Ordinal)
            ? iri
            : null;

    private static string? Find(ShexImport import, Diagnostics diagnostics)
    {
        var name = Wording.Printable($"<{import.Reference}>");
        if (LocalPath(import) is not { } path)
        {
            diagnostics.Add(
                ErrorId.InvalidSchema,
                import.Location,
                $"{name} is not a local file, and nothing is fetched from the network.",
                "Save it beside this schema, and import it by its file name.");
            return null;
        }

        var found = Extensions.Select(extension => path + extension).FirstOrDefault(File.Exists);
        if (found is null)
        {
            diagnostics.Add(
                ErrorId.InvalidSchema,
                import.Location,
                $"Cannot import {name}: there is no file {Wording.Printable(path)}.");
        }

        return found;
    }

    private static string? LocalPath(ShexImport import)
    {
        const string LocalFile = "file:///";
        var isFile = import.Reference.StartsWith(LocalFile, StringComparison.OrdinalIgnoreCase);

        // On Unix, the third slash is the root.
        var pathStart = OperatingSystem.IsWindows() ? LocalFile.Length : LocalFile.Length - 1;
        var path = Uri.UnescapeDataString(isFile ? import.Reference[pathStart..] : import.Reference);

        // Two slashes start the name of another machine, which Windows would call on.
        var isRemote = (!isFile && IriText.IsAbsolute(import.Reference))
            || path is ['/' or '\\', '/' or '\\' or '?', ..];
        return isRemote || path.Contains('\0', StringComparison.Ordinal)
            ? null
            : Path.GetFullPath(path, import.Location.Source!.Folder);
    }
}
