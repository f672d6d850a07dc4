namespace ShexExchange.Tests;

/// <summary>Where the tests find their files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Other people's suites, which are read in place and may be absent.</summary>
    public static string Suites { get; } =
        Environment.GetEnvironmentVariable("SHEXEXCHANGE_SUITES")
        ?? Path.GetFullPath(Path.Combine(Root, "../shared/suites"));

    public static string Case(string path) => Path.Combine(Root, "tests/cases", path);

    /// <summary>The path of a file or folder in the suites. It is a <see cref="Prerequisite"/>.</summary>
    public static string Suite(string path)
    {
        var fullPath = Path.Combine(Suites, path);
        Prerequisite.Need(
            Path.Exists(fullPath) ? null : $"{path} is absent. Set SHEXEXCHANGE_SUITES to the folder of suites.");
        return fullPath;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Module.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
