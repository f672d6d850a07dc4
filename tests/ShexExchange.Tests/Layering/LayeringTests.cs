using System.Collections.Concurrent;
using ShexExchange.Errors;

namespace ShexExchange.Tests;

/// <summary>The design rules in <c>docs/development.md</c>.</summary>
public class LayeringTests
{
    private const int MaxColumns = 120;

    /// <summary>The top folders of the core. Each uses only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Collections", "Errors", "Runtime", "IO", "Text", "Rdf", "Relational", "Expressions", "Sql", "Sources",
        "Shapes", "Shex", "Rules", "Languages", "Proving", "Analysis", "Algebra", "Compiling", "Execution",
        "Publishing", "Reports",
    ];

    private static readonly ConcurrentDictionary<string, IReadOnlyList<TypeUse>> UsesByProject = [];

    [Theory]
    [InlineData("Core")]
    [InlineData("Adapters")]
    [InlineData("Cmdlets")]
    public void No_folders_of_a_project_form_a_cycle(string project)
    {
        Assert.NotEmpty(UsesIn(project));
        AssertNone(Cycles(UsesIn(project)));
    }

    [Fact]
    public void A_top_folder_of_the_core_uses_only_those_before_it() =>
        AssertNone(UsesOfLaterLayers(UsesIn("Core"), Layers));

    [Fact]
    public void The_layers_are_all_that_the_core_holds()
    {
        var project = ProjectFolder("Core");
        var tops = Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar)[0]);

        Assert.Equal(Layers.Order(), tops.Distinct().Order());
    }

    [Fact]
    public void No_line_of_code_is_too_long() =>
        AssertNone(LongLines(Path.Combine(Repository.Root, "src"), Path.Combine(Repository.Root, "tests")));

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
            File.ReadAllText(Path.Combine(ProjectFolder("Cmdlets"), "ShexExchange.Cmdlets.csproj")),
            StringComparison.Ordinal);

    [Fact]
    public void A_cycle_is_named_with_its_files_and_types()
    {
        using var project = new ScratchFolder();
        project.Write("Top/Own.cs", "class Own { int size = Limits.Size; }");
        project.Write("Top/A/Deep/Limits.cs", "class Limits { public const int Size = 1; object o = 1.Twice(); }");
        project.Write("Top/B/Numbers.cs", "static class Numbers { public static Own Twice(this int n) => null; }");

        Assert.Equal(
            """
            A cycle:
              Top/A/ -> Top/B/
                Top/A/Deep/Limits.cs uses Numbers of Top/B/Numbers.cs
              Top/B/ -> Top/*.cs
                Top/B/Numbers.cs uses Own of Top/Own.cs
              Top/*.cs -> Top/A/
                Top/Own.cs uses Limits of Top/A/Deep/Limits.cs

            """,
            Assert.Single(Cycles(TypeUse.FindIn(project.Path))));
    }

    [Fact]
    public void Folders_form_a_cycle_even_where_their_files_do_not()
    {
        using var project = new ScratchFolder();
        project.Write("A/High/First.cs", "class First : Second;");
        project.Write("B/Second.cs", "class Second : Third;");
        project.Write("A/Low/Third.cs", "class Third;");

        Assert.Contains("A/ -> B/", Assert.Single(Cycles(TypeUse.FindIn(project.Path))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_word_that_only_looks_like_a_type_is_no_use_of_it()
    {
        using var project = new ScratchFolder();
        project.Write("A/Low.cs", """/** <see cref="High"/> */ class Low { int High; int Size => High; }""");
        project.Write("B/High.cs", "class High : Low;");

        Assert.Equal(new TypeUse("B/High.cs", "Low", "A/Low.cs"), Assert.Single(TypeUse.FindIn(project.Path)));
    }

    [Fact]
    public void A_use_of_a_later_layer_is_found()
    {
        TypeUse[] uses = [new("B/Deep/High.cs", "Low", "A/Low.cs")];

        Assert.Empty(UsesOfLaterLayers(uses, ["A", "B"]));
        Assert.Equal(
            "  B/ -> A/\n    B/Deep/High.cs uses Low of A/Low.cs\n",
            Assert.Single(UsesOfLaterLayers(uses, ["B", "A"])));
    }

    [Fact]
    public void A_line_is_too_long_from_one_column_past_the_limit()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("Deep/Lines.cs", $"{new string('/', MaxColumns)}\n{new string('/', MaxColumns + 1)}\n");

        Assert.Equal($"{Path.GetFullPath(file)}:2 has 121 columns.", Assert.Single(LongLines(folder.Path)));
    }

    private static string ProjectFolder(string project) =>
        Path.Combine(Repository.Root, "src", $"ShexExchange.{project}");

    private static IReadOnlyList<TypeUse> UsesIn(string project) =>
        UsesByProject.GetOrAdd(ProjectFolder(project), TypeUse.FindIn);

    private static IEnumerable<string> Cycles(IEnumerable<TypeUse> uses) =>
        FolderDependency.Cycles(FolderDependency.Among(uses)).Select(cycle => "A cycle:\n" + string.Concat(cycle));

    private static IEnumerable<string> UsesOfLaterLayers(IEnumerable<TypeUse> uses, string[] layers) =>
        from dependency in FolderDependency.Among(uses)
        let user = Array.IndexOf(layers, dependency.From.TrimEnd('/'))
        let used = Array.IndexOf(layers, dependency.To.TrimEnd('/'))
        where user >= 0 && used > user
        select dependency.ToString();

    private static IEnumerable<string> LongLines(params string[] folders) =>
        from folder in folders
        from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        from line in File.ReadLines(file).Index()
        where line.Item.Length > MaxColumns
        select $"{file}:{line.Index + 1} has {line.Item.Length} columns.";

    /// <summary>Unlike <c>Assert.Empty</c>, shows every fault in full.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        var report = string.Join('\n', faults);
        Assert.True(report.Length == 0, report);
    }
}
