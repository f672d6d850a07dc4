using System.Text.RegularExpressions;
using ShexExchange.Runtime;

namespace ShexExchange.Tests;

/// <summary>The design rules in <c>docs/development.md</c>.</summary>
public partial class LayeringTests
{
    private static readonly string[] Layers = ["Runtime", "Text", "Rdf", "Relational", "Expressions", "Shex", "Settings", "Analysis", "Chase", "Reports"];

    private static string Core => Path.Combine(Repository.Root, "src/ShexExchange.Core");

    [Fact]
    public void A_folder_of_the_core_uses_only_those_before_it()
    {
        var files = Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories);
        var faults = from file in files
                     let path = Path.GetRelativePath(Core, file)
                     let layer = Array.IndexOf(Layers, path.Split(Path.DirectorySeparatorChar)[0])
                     let code = Comments().Replace(File.ReadAllText(file), "")
                     where layer < 0 || !code.Contains($"namespace ShexExchange.{Layers[layer]};", StringComparison.Ordinal)
                         || Layers.Skip(layer + 1).Any(later => Uses(code, later))
                     select path;

        Assert.NotEmpty(files);
        Assert.Empty(faults);
    }

    [Fact]
    public void The_core_references_only_the_framework()
    {
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location);
        Assert.All(
            typeof(ErrorId).Assembly.GetReferencedAssemblies(),
            reference => Assert.True(File.Exists(Path.Combine(framework, reference.Name + ".dll")), reference.Name));
    }

    [Fact]
    public void The_cmdlets_reach_the_adapters_only_through_the_core() =>
        Assert.DoesNotContain(
            "Adapters",
            File.ReadAllText(Path.Combine(Repository.Root, "src/ShexExchange.Cmdlets/ShexExchange.Cmdlets.csproj")),
            StringComparison.Ordinal);

    /// <summary>A sibling namespace is named in a using directive, or before one of its types.</summary>
    private static bool Uses(string code, string layer) =>
        Regex.IsMatch(code, $@"\bShexExchange\.{layer}\b")
        || Regex.Matches(code, $@"(?<![\w.]){layer}\.(\w+)")
            .Any(use => typeof(ErrorId).Assembly.GetType($"ShexExchange.{layer}.{use.Groups[1]}") is not null);

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comments();
}
