using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Rules;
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
            OnInvalid = parts[1] == nameof(OnInvalid) ? OnInvalid.Omit : OnInvalid.Error,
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
        Assert.InRange(steps.Count, numbers.Length, 5 * numbers.Length);
        Assert.Equal(
            ["1 :C17", "1 :C29", "1 :C3", "2 :C3"],
            chased.Triples.Select(triple => $"{triple[3]} {triple.Split(' ')[2]}"));
    }

    [Fact]
    public void Hundreds_of_shapes_on_one_constructor_export_with_a_value_missing()
    {
        var numbers = Enumerable.Range(0, 600).ToArray();
        var text = $$"""
            TABLE T (id TEXT, kind INT) TABLE N (id TEXT PRIMARY KEY, name TEXT NOT NULL)
            SHAPES { {{string.Concat(numbers.Select(i => $":S{i} {{ :name xsd:string }} "))}} }
            IRI f(x) = "http://ex.org/f/{x}"
            N(x, n) => { f(x) :name n }
            {{string.Concat(numbers.Select(i => $"T(x, {i}) => {{ f(x)@:S{i} }}\n"))}}
            """;

        var chased = Chased.From(text, "T: id,kind | a,3 | b,7 | b,599", "N: id,name | a,Ann");

        Assert.Equal(["<f/a> :name \"Ann\"", "<f/b> :name ?"], chased.Triples);
    }

    /// <summary>Each combination of the six shapes has chains of its own below it: over 100,000 sets in all.</summary>
    [Fact]
    public void Cases_that_the_data_does_not_have_use_up_no_limit()
    {
        var (shapes, predicates, links) = (Enumerable.Range(0, 6), Enumerable.Range(0, 30), Enumerable.Range(0, 60));
        var roots = shapes.Select(s => $":S{s} {{ {string.Concat(predicates.Select(p => $":p{p} @:C{s}_{p}_0 ;"))} }}");
        var chains =
            from s in shapes
            from p in predicates
            from i in links
            select $":C{s}_{p}_{i} {{ {(i < 59 ? $":n @:C{s}_{p}_{i + 1}" : "")} }}";
        var setting = Setting.Parse($$"""
            TABLE T (id INT, kind INT) SHAPES { {{string.Join('\n', roots.Concat(chains))}} }
            IRI f(x) = "http://ex.org/f/{x}"
            {{string.Concat(shapes.Select(s => $"T(x, {s}) => {{ f(x)@:S{s} }}\n"))}}
            """);

        Assert.Single(Compile(setting).Sections.SelectMany(section => section.Steps).OfType<Expect>());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_join_with_an_empty_table_has_no_match_though_no_column_of_it_is_read(bool hasShortcuts)
    {
        const string Joined = "TABLE A (a INT) TABLE B (b INT) SHAPES { :S { :r . } } A(_), B(_) => { :t :r 4 }";
        using var folder = new ScratchFolder();
        folder.Write("A.csv", "a\n1\n2");
        folder.Write("B.csv", "b\n");
        var engine = new EngineOptions { Shortcuts = hasShortcuts ? Shortcuts.All : Shortcuts.None };

        Assert.Empty(Chase(Joined).Triples);
        var error = Failure.Of(ErrorId.NoSolution, () => Chase(Joined + " A(_) => { :t@:S :r 3, 5 }"));
        Assert.Equal(["3", "5"], Assert.Single((Conflict[])error.Details).Values.Select(value => value.Value));

        Chased Chase(string text) =>
            new(Setting.Parse(text), Chased.Folder(folder.Path), new ChaseOptions { Engine = engine });
    }

    [Fact]
    public void A_table_with_many_keys_is_merged_in_plain_sql_too()
    {
        var columns = Enumerable.Range(0, 12).Select(i => $"c{i}").ToArray();
        var row = string.Join(',', columns.Select((_, i) => i == 11 ? "x" : ""));
        using var folder = new ScratchFolder();
        folder.Write("T.csv", $"{string.Join(',', columns)}\n{row}\n{row}");
        var setting = Setting.Parse(
            $"TABLE T ({string.Join(", ", columns.Select(name => name + " UNIQUE"))}) T AS t => {{ :s :p t.c11 }}");
        var plain = new ChaseOptions { Engine = new EngineOptions { Shortcuts = Shortcuts.None } };

        Assert.Equal([":s :p \"x\""], new Chased(setting, Chased.Folder(folder.Path), plain).Triples);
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
