namespace ShexExchange.Tests;

/// <summary>
/// One part of a folder uses another. A folder's parts are its subfolders, each with all that lies below it, and its
/// own files, which together are one part. They are written <c>Rdf/Graphs/</c> and <c>Rdf/*.cs</c>.
/// </summary>
internal sealed record FolderDependency(string From, string To, IReadOnlyList<TypeUse> Uses)
{
    private const int UsesShown = 8;

    /// <summary>Counts each use in the innermost folder that holds both of its files.</summary>
    public static IEnumerable<FolderDependency> Among(IEnumerable<TypeUse> uses) =>
        from use in uses
        let folder = CommonFolder(use.User, use.DeclaringFile)
        group use by (From: PartOf(folder, use.User), To: PartOf(folder, use.DeclaringFile)) into between
        where between.Key.From != between.Key.To
        select new FolderDependency(between.Key.From, between.Key.To, [.. between]);

    /// <summary>
    /// Finds cycles, each of which starts with the dependency that rests on the fewest uses, and so is the likeliest
    /// mistake. Without those first dependencies, no cycle is left.
    /// </summary>
    public static IEnumerable<IReadOnlyList<FolderDependency>> Cycles(IEnumerable<FolderDependency> dependencies)
    {
        var remaining = new Queue<FolderDependency>(dependencies.OrderBy(dependency => dependency.Uses.Count));
        while (remaining.TryDequeue(out var weakest))
        {
            if (ShortestPath(remaining, weakest.To, weakest.From) is { } wayBack)
            {
                yield return [weakest, .. wayBack];
            }
        }
    }

    public override string ToString()
    {
        var shown = string.Concat(Uses.Take(UsesShown).Select(use => $"    {use}\n"));
        var rest = Uses.Count > UsesShown ? $"    and {Uses.Count - UsesShown} more\n" : "";
        return $"  {From} -> {To}\n{shown}{rest}";
    }

    private static string CommonFolder(string first, string second)
    {
        var common = first.AsSpan(0, first.AsSpan().CommonPrefixLength(second));
        return first[..(common.LastIndexOf('/') + 1)];
    }

    private static string PartOf(string folder, string file)
    {
        var slash = file.IndexOf('/', folder.Length);
        return slash < 0 ? folder + "*.cs" : file[..(slash + 1)];
    }

    private static FolderDependency[] ShortestPath(IEnumerable<FolderDependency> dependencies, string from, string to)
    {
        var leaving = dependencies.ToLookup(dependency => dependency.From);
        var pathTo = new Dictionary<string, FolderDependency[]> { [from] = [] };
        var frontier = new Queue<string>([from]);
        while (frontier.TryDequeue(out var part))
        {
            foreach (var step in leaving[part])
            {
                if (pathTo.TryAdd(step.To, [.. pathTo[part], step]))
                {
                    frontier.Enqueue(step.To);
                }
            }
        }

        return pathTo.GetValueOrDefault(to);
    }
}
