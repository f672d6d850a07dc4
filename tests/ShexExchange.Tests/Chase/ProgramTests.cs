using ShexExchange.Chase;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// What the compiler makes. Each setting in <c>tests/programs</c> has its printed program beside it. After a change
/// that is meant, run these with SHEXEXCHANGE_REWRITE_PROGRAMS set, and read the difference.
/// </summary>
public class ProgramTests
{
    private static string Folder => Path.Combine(Repository.Root, "tests/programs");

    public static TheoryData<string> Programs => [.. Directory.GetFiles(Folder, "*.txt").Select(Path.GetFileName)];

    /// <param name="name">The setting's name, then perhaps an option, as in <c>nulls.Omit.txt</c>.</param>
    [Theory, MemberData(nameof(Programs))]
    public void The_printed_program_is_the_one_on_file(string name)
    {
        var parts = name.Split('.');
        var options = new CompileOptions
        {
            ShareNull = parts[1] == nameof(CompileOptions.ShareNull),
            OnMissing = Enum.TryParse<OnMissing>(parts[1], out var onMissing) ? onMissing : default,
        };
        var setting = Setting.Parse(File.ReadAllText(Path.Combine(Folder, parts[0] + ".exchange")));

        var printed = ProgramListing.Of(setting, options, Operation.Unattended) + "\n";
        if (Environment.GetEnvironmentVariable("SHEXEXCHANGE_REWRITE_PROGRAMS") is not null)
        {
            File.WriteAllText(Path.Combine(Folder, name), printed);
            Assert.Skip("The file was rewritten.");
        }

        Assert.Equal(File.ReadAllText(Path.Combine(Folder, name)).ReplaceLineEndings("\n"), printed);
    }

    [Fact]
    public void Every_random_program_prints_and_needs_no_row_id()
    {
        var leaves = new List<Relation>();
        foreach (var setting in Enumerable.Range(0, 300).Select(seed => new RandomCase(seed).Setting))
        {
            var program = Compile(setting);
            leaves.AddRange(
                program.Sections.SelectMany(section => section.Steps).SelectMany(RelationsOf).SelectMany(LeavesOf));

            Assert.StartsWith(
                "# Verifying keys", new ProgramPrinter(setting.Prefixes).Print(program), StringComparison.Ordinal);
        }

        Assert.Contains(leaves, leaf => leaf is Source);
        Assert.DoesNotContain(leaves, leaf => leaf is Stored || leaf.Fields.Contains(Source.RowId));
    }

    [Fact]
    public void Many_shapes_on_one_node_give_a_short_program_that_still_serves_each_choice_of_them()
    {
        var numbers = Enumerable.Range(0, 30).ToArray();
        var text = $$"""
            TABLE T (id INT, kind INT)
            SHAPES { {{string.Concat(numbers.Select(i => $":S{i} EXTRA a {{ a [:C{i}] }} "))}} }
            IRI f(x) = "http://ex.org/f/{x}"
            {{string.Concat(numbers.Select(i => $"T(x, {i}) => {{ f(x)@:S{i} }}\n"))}}
            """;

        var steps = Compile(Setting.Parse(text)).Sections.SelectMany(section => section.Steps).ToList();
        var chased = Chased.From(text, "T: id,kind | 1,3 | 1,17 | 1,29 | 2,3");

        Assert.Single(steps.OfType<Expect>());
        Assert.InRange(steps.Count, numbers.Length, 4 * numbers.Length);
        Assert.Equal(
            ["1 :C17", "1 :C29", "1 :C3", "2 :C3"],
            chased.Triples.Select(triple => $"{triple[3]} {triple.Split(' ')[2]}"));
    }

    [Fact]
    public void A_shortcut_is_switched_off_by_its_name()
    {
        Assert.Equal(Shortcuts.All & ~Shortcuts.Pages & ~Shortcuts.BitSets, ShortcutSwitches.AllBut("pages, BitSets"));
        Assert.Equal(Shortcuts.None, ShortcutSwitches.AllBut("All"));
        Failure.Of(
            ErrorId.InvalidSetting, () => ShortcutSwitches.AllBut("Page"), "SHEXEXCHANGE_SHORTCUTS_OFF", "Pages");
    }

    private static ChaseProgram Compile(ExchangeSetting setting) =>
        ChaseCompiler.Compile(setting, new CompileOptions(), Premises.None, Operation.Unattended).Program;

    private static IEnumerable<Relation> RelationsOf(Step step) => step switch
    {
        Define define => [define.Rows],
        Extend extend => [extend.Rows],
        Repeat loop => loop.Steps.SelectMany(RelationsOf),
        Require require => require.Requirements.Select(each => each.Violations),
        Warn warn => [warn.Notice.Rows],
        Expect expect => [expect.Unforeseen],
        Emit emit => [emit.Spelled()],
        _ => throw new NotSupportedException(step.ToString()),
    };

    private static IEnumerable<Relation> LeavesOf(Relation rows) =>
        rows is Leaf ? [rows] : rows.Children.SelectMany(LeavesOf);
}
