using System.Globalization;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Execution;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// An export of dirty rows under <c>-OnInvalid Omit</c>, against a plain export of values that the test works out.
/// </summary>
public class OmitPropertyTests
{
    private const string Target = """
        IRI f(x) = "http://ex.org/f/{x}"
        IRI g(x) = "http://ex.org/g/{x}"
        SHAPES {
          :Item { :n xsd:integer ; :least MININCLUSIVE 1 ? ; :code /^[0-9]+$/ ; :ref @:Other ? ; :page @:Page ? }
          :Other { :tag ["1" "2"] }
          :Page { a [:Page] }
        }

        """;

    private static readonly int Seeds =
        (Number(Environment.GetEnvironmentVariable("SHEXEXCHANGE_CHASES")) ?? 200) / 25;

    /// <summary>Every setting begins with these, so that each column of T is read.</summary>
    private static readonly Case[] Always =
    [
        new(" => { f(t.id)@:Item :n t.n }", "f(id)@:Item :n v", (t, _) => Valid(t.N)),
        new(" => { f(t.id) :ref g(t.m) }", "f(id) :ref g(v)", (t, _) => Valid(t.M)),
    ];

    private static readonly Case[] Cases =
    [
        Test(", t.n IS NULL", (_, _) => false),
        Test(", t.m IS NULL", (t, _) => t.M == ""),
        Test(", t.m IS NOT NULL", (t, _) => Valid(t.M) is not null),
        Test(", NOT (t.m IS NOT NULL)", (t, _) => t.M == ""),
        Test(", t.n != t.m", (t, _) => Number(t.N) is { } n && Number(t.M) is { } m && n != m),
        Test(", T AS u, u.m = t.id", (t, all) => all.Any(u => u.M == t.Id)),
        Test(", (t.m IS NULL OR t.n = 1)", (t, _) => t.M == "" || t.N == "1"),
        Test(", NOT (t.m IS NOT NULL AND t.n = 1)", (t, _) => t.M == "" || Number(t.N) is not (null or 1)),
        Test(", NOT EXISTS (T AS u, u.n = t.id, u.m IS NULL)", (t, all) => !all.Any(u => u.N == t.Id && u.M == "")),
        Test(", NOT EXISTS (T AS u, u.id = COALESCE(t.m, 1))", (t, all) => !all.Any(u => u.Id == Or(t.M, "1"))),
        Test(", CAST(t.s AS INT) IS NULL", (t, _) => t.S == "") with { Rejects = BadNumber },
        Value("COALESCE(t.m, t.n)", (t, _) => Valid(Or(t.M, t.N))),
        Value("NULLIF(t.n, t.m)", (t, _) => IsBad(t.M) || t.N == t.M ? null : Valid(t.N)),
        Value("CAST(t.s AS INT)", (t, _) => Valid(t.S)) with { Rejects = BadNumber },
        Value("COALESCE(CAST(t.s AS INT), 0)", (t, _) => Valid(Or(t.S, "0"))) with { Rejects = BadNumber },
        Value("t.s^^xsd:integer", (t, _) => Valid(t.S)) with { Rejects = BadNumber },
        Value(
            "CASE WHEN t.n = 1 THEN 7 WHEN t.m = 1 THEN 8 ELSE 9 END",
            (t, _) => t.N == "1" ? "7" : IsBad(t.N) || IsBad(t.M) ? null : t.M == "1" ? "8" : "9"),
        Value(
            "CASE WHEN t.n = 1 OR t.m = 1 THEN 7 ELSE 9 END",
            (t, _) => t.N == "1" || t.M == "1" ? "7" : IsBad(t.N) || IsBad(t.M) ? null : "9"),
        new(
            " => { f(t.id) :kind CASE WHEN t.m = 1 THEN g(1) ELSE g(0) END }",
            "f(id) :kind g(v)",
            (t, _) => IsBad(t.M) ? null : t.M == "1" ? "1" : "0"),
        new(" => { f(t.id) :least t.m }", "f(id) :least v", (t, _) => Number(t.M) >= 1 ? t.M : null)
        {
            Rejects = (t, _) => t.M == "0" ? "m,0" : null,
        },
        new(" => { f(t.id) :code t.s }", "f(id) :code s", (t, _) => Valid(t.S)) { Rejects = BadNumber },
        new(" => { g(t.id) :tag t.s }", "g(id) :tag s", (t, all) => IsBadTag(t, all) || t.S == "" ? null : t.S)
        {
            Rejects = (t, all) => IsBadTag(t, all) ? $"s,{t.S}" : null,
        },
        new(" => { f(t.id) :page IRI(t.url) }", "f(id) :page IRI(s)", (t, _) => t.Url.Contains(':') ? t.Url : null)
        {
            Rejects = (t, _) => t.Url == "none" ? "url,none" : null,
        },
    ];

    private delegate T Reading<out T>(Row row, Row[] all);

    [Fact]
    public void The_graph_and_the_rejects_are_those_worked_out_by_hand()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            Case[] cases = [.. Always, .. Cases.Where((_, i) => i % 8 == seed % 8 || random.Next(6) == 0)];
            Row[] rows = [.. Enumerable.Range(1, seed % 16 == 7 ? 2200 : 20).Select(id => RandomRow(id, random))];
            var engine = new EngineOptions { Shortcuts = seed % 3 == 0 ? Shortcuts.None : Shortcuts.All };
            Compare(cases, rows, (OnMissing)(seed % 2), engine);
        }
    }

    /// <summary>
    /// The settings here are of every form, and their data fails in terms, calls, lookups and shapes.
    /// </summary>
    [Fact]
    public void Omitting_changes_only_an_export_whose_error_names_it()
    {
        var outcomes = new HashSet<string>();

        // Few cases have only faults that can be left out, and the seeds begin near one.
        foreach (var seed in Enumerable.Range(57, 2 * Seeds))
        {
            var random = new RandomCase(seed, withExpressions: seed % 2 == 0);
            var engine = new EngineOptions { Shortcuts = seed % 3 == 0 ? Shortcuts.None : Shortcuts.All };
            var (strict, error) = Attempt(random, new CompileOptions(), new EngineOptions());
            var (omitting, remaining) = Attempt(random, Exported.Omit, engine);

            var namesWayOut = error?.Message.Contains("-OnInvalid", StringComparison.Ordinal) == true;
            var agrees = error is null ? omitting is { Rejects: [] } && strict.Lines.SequenceEqual(omitting.Lines)
                : namesWayOut ? omitting is { Rejects: not [] } || (remaining is not null && remaining.Id != error.Id)
                : remaining?.Id == error.Id;
            Assert.True(agrees, $"Seed {seed}:\n{random}\n{error?.Message}\nUnder Omit: {remaining?.Message}");
            Assert.NotEqual(ErrorId.InvalidValue, remaining?.Id);
            outcomes.Add(error is null ? "clean" : omitting is null ? "stops" : "gets past");
        }

        Assert.Equal(["clean", "gets past", "stops"], outcomes.Order());
    }

    private static (Exported Result, ExchangeException Error) Attempt(
        RandomCase random, CompileOptions program, EngineOptions engine)
    {
        try
        {
            return (Exported.From(random.Setting, random.Instance, program, engine), null);
        }
        catch (ExchangeException error)
        {
            return (null, error);
        }
    }

    private static void Compare(Case[] cases, Row[] rows, OnMissing onMissing, EngineOptions engine)
    {
        var kept = Array.FindAll(rows, row => !IsBad(row.Id));
        var dirty = Export(
            "TABLE T (id INT PRIMARY KEY, n INT NOT NULL, m INT, s TEXT, url TEXT)\n"
                + string.Join('\n', cases.Select((each, i) => "T AS t" + Numbered(each.Rule, i))),
            [("T", "id,n,m,s,url", rows.Select(row => $"{row.Id},{row.N},{row.M},{row.S},{row.Url}"))],
            Exported.Omit with { OnMissing = onMissing },
            engine);
        var clean = Export(
            string.Concat(cases.Select((each, i) =>
                $"TABLE C{i} (id INT, {(each.IsText ? "s TEXT" : "v INT")}) "
                + $"C{i}(id, {(each.IsText ? "s" : "v")}) => {{ {Numbered(each.CleanHead, i)} }}\n")),
            cases.Select((each, i) =>
                ($"C{i}", each.IsText ? "id,s" : "id,v", kept.Select(row => $"{row.Id},{each.Value(row, kept)}"))),
            new CompileOptions { OnMissing = onMissing },
            new EngineOptions());

        var rejects =
            from line in rows.Index()
            let row = line.Item
            let misfits = new[] { ("id", row.Id), ("n", row.N), ("m", row.M) }.Where(cell => IsBad(cell.Item2))
            let unusable = kept.Contains(row) ? cases.Select(each => each.Rejects(row, kept)).OfType<string>() : []
            from reject in unusable.Union(misfits.Select(cell => $"{cell.Item1},{cell.Item2}"))
                .Order(StringComparer.Ordinal)
            select $"T,{line.Index + 2},id = {(IsBad(row.Id) ? $"'{row.Id}'" : row.Id)},{reject}";
        var rules = string.Join('\n', cases.Select(each => each.Rule));
        Assert.True(clean.Lines.SequenceEqual(dirty.Lines), $"{rules}\n{Difference(clean.Lines, dirty.Lines)}");
        Assert.Equal(rejects, dirty.Places);
        Assert.Equal(dirty.Rejects.Length, dirty.Summary.RejectedCount);
    }

    private static Exported Export(
        string setting,
        IEnumerable<(string Name, string Header, IEnumerable<string> Rows)> tables,
        CompileOptions program,
        EngineOptions engine)
    {
        using var folder = new ScratchFolder();
        foreach (var (name, header, rows) in tables)
        {
            folder.Write(name + ".csv", string.Join('\n', rows.Prepend(header)));
        }

        return Exported.From(Setting.Parse(Target + setting), Chased.Folder(folder.Path), program, engine);
    }

    private static string Difference(string[] expected, string[] actual) =>
        $"Missing: {string.Join("; ", expected.Except(actual))}\nSurplus: {string.Join("; ", actual.Except(expected))}";

    private static Row RandomRow(int id, Random random) => new(
        random.Next(8) == 0 ? "x" : $"{id}",
        random.GetItems(["1", "2", "3", "x"], 1)[0],
        random.GetItems(["0", "1", "2", "", "y"], 1)[0],
        random.GetItems(["1", "3", "", "z"], 1)[0],
        random.GetItems(["http://x.org/a", "http://x.org/b", "", "none"], 1)[0]);

    /// <summary>Gives each case a predicate of its own.</summary>
    private static string Numbered(string text, int number) =>
        text.Replace(":p ", $":p{number} ", StringComparison.Ordinal);

    private static Case Test(string conditions, Reading<bool> holds) =>
        new(conditions + " => { f(t.id) :p 1 }", "f(id) :p v", (t, all) => holds(t, all) ? "1" : null);

    private static Case Value(string expression, Reading<string> value) =>
        new($" => {{ f(t.id) :p {expression} }}", "f(id) :p v", value);

    private static bool IsBad(string cell) => cell is "x" or "y" or "z";

    private static string Valid(string cell) => cell == "" || IsBad(cell) ? null : cell;

    private static int? Number(string cell) =>
        Valid(cell) is null ? null : int.Parse(cell, CultureInfo.InvariantCulture);

    private static string Or(string cell, string otherwise) => cell == "" ? otherwise : cell;

    private static string BadNumber(Row row, Row[] all) => IsBad(row.S) ? $"s,{row.S}" : null;

    /// <summary>A node has the shape that restricts tags only if some row refers to it.</summary>
    private static bool IsBadTag(Row row, Row[] all) => row.S is "3" or "z" && all.Any(other => other.M == row.Id);

    /// <summary>Its cells as in a CSV file. An empty one is NULL.</summary>
    private sealed record Row(string Id, string N, string M, string S, string Url);

    /// <param name="Rule">What follows <c>T AS t</c>.</param>
    /// <param name="CleanHead">The same triple, from the <c>id</c> and the value: a number v, or a text s.</param>
    /// <param name="Value">Null where the row gives no triple.</param>
    private sealed record Case(string Rule, string CleanHead, Reading<string> Value)
    {
        /// <summary>
        /// The column and the value that the rule rejects in a row, beside those that do not fit their types.
        /// </summary>
        public Reading<string> Rejects { get; init; } = (_, _) => null;

        public bool IsText => CleanHead is [.., 's'] or [.., 's', ')'];
    }
}
