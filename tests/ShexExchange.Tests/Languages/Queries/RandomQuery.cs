using ShexExchange.Relational;

namespace ShexExchange.Tests.Settings;

/// <summary>
/// Random queries over three small tables. A column whose name begins with <c>t</c> holds text, and any other a number.
/// </summary>
/// <param name="provider">Null for DuckDB.</param>
internal sealed class RandomQuery(Random random, DatabaseProvider? provider)
{
    private static readonly Source[] Tables =
        [new("a", ["id", "u", "n", "t", "tc"]), new("b", ["id", "k", "n", "tc"]), new("c", ["t", "n"])];

    private readonly List<Source> _common = [];
    private int _names;

    private bool IsSqlite => provider == DatabaseProvider.Sqlite;

    /// <summary>
    /// The columns <c>tc</c> ignore case, where the engine has a way to say so that a schema can show.
    /// </summary>
    public string Schema()
    {
        var (setUp, loose) = provider switch
        {
            DatabaseProvider.PostgreSql => ("CREATE EXTENSION citext;", "citext"),
            DatabaseProvider.Sqlite => ("", "text COLLATE NOCASE"),
            _ => ("", "text"),
        };
        return $"""
            {setUp}
            CREATE TABLE a (id int NOT NULL PRIMARY KEY, u int UNIQUE, n int, t text NOT NULL, tc {loose} UNIQUE);
            CREATE TABLE b (id int NOT NULL, k int NOT NULL, n int, tc {loose}, PRIMARY KEY (id, k));
            CREATE TABLE c (t text NOT NULL PRIMARY KEY, n int);
            """;
    }

    /// <summary>Replaces all rows. The engine keeps those that its keys allow.</summary>
    public string Rows()
    {
        return Fill("a", 4, i => $"{i + 1}, {Maybe($"{i}")}, {Maybe(Number())}, {Text()}, {Maybe(Text())}")
            + Fill("b", 7, _ => $"{Number()}, {Number()}, {Maybe(Number())}, {Maybe(Text())}")
            + Fill("c", 3, _ => $"{Text()}, {Maybe(Number())}");

        string Maybe(string value) => Chance(4) ? "NULL" : value;

        string Fill(string table, int most, Func<int, string> row) => $"DELETE FROM {table};" + string.Concat(
            Enumerable.Range(0, Chance(15) ? 0 : most)
                .Select(i => $"INSERT INTO {table} VALUES ({row(i)}) ON CONFLICT DO NOTHING;"));
    }

    public string Query()
    {
        _common.Clear();
        var common = Chance(5) ? Select(1, []) : null;
        _common.AddRange(common is null ? [] : [common with { Sql = "w" }]);
        var depth = One(1, 1, 2);
        return (common is null ? "" : $"WITH w AS ({common.Sql}) ") + (Chance(4) ? Select(depth, []).Sql : Wide(depth));
    }

    private static string Bare(string column) => column.Split('.')[^1];

    private static bool IsText(string column) => Bare(column)[0] == 't';

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    private T One<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Number() => One("1", "2", "3");

    private string Text() => One("'a'", "'A'", "'b'");

    private string Like(string column, IEnumerable<string> among) =>
        among.Where(other => IsText(other) == IsText(column)).ToArray() is [_, ..] alike && !Chance(6) ? One(alike)
        : IsText(column) ? Text()
        : Number();

    /// <summary>A query that selects every column, so that whatever is inferred of its sources shows.</summary>
    private string Wide(int depth)
    {
        var (from, columns) = From(depth, []);
        var items = columns.Concat(Many(2, () => Value(columns, depth)).Select(item => item.Sql))
            .Concat(Chance(3) ? [Scalar(columns).Sql] : []);
        return $"SELECT {string.Join(", ", items.Select((item, i) => $"{item} AS v{i}"))} FROM {from}";
    }

    private Source Select(int depth, string[] outer)
    {
        var (from, columns) = From(depth, outer);
        string[] others = [.. outer, .. outer, .. columns];
        var where = outer is [] && !Chance(3) ? "" : $" WHERE {Condition(columns, others, depth)}";
        var (shape, keys) = (random.Next(10), Many(2, () => Value(columns, depth: 0)));
        var items = shape switch
        {
            0 or 1 or 2 => [.. keys.Where(_ => !Chance(5)), .. Many(2, () => Aggregate(columns))],
            3 => Many(2, () => Aggregate(columns)),
            _ => Many(4, () => Value([.. columns, .. Chance(4) ? outer : []], depth)),
        };
        items.AddRange(shape <= 3 && IsSqlite && Chance(2) ? [Column(columns)] : []);
        items.AddRange(shape > 3 && Chance(4) ? [Window(columns)] : []);
        items.AddRange(!IsSqlite && Chance(6) ? [new Item("unnest(ARRAY[1, 2])", IsText: false)] : []);

        var list = string.Join(", ", keys.Select(key => key.Sql));
        var groups = shape > 2 ? "" : !IsSqlite && Chance(8) ? $" GROUP BY ROLLUP ({list})" : $" GROUP BY {list}";
        var distinct = shape == 4 ? "DISTINCT " : shape == 5 && !IsSqlite ? $"DISTINCT ON ({list}) " : "";
        string[] names = [.. items.Select((item, i) => $"{(item.IsText ? "t" : "v")}{i}")];
        var selected = string.Join(", ", items.Zip(names, (item, name) => $"{item.Sql} AS {name}"));
        var limit = Chance(outer is [] ? 10 : 2) ? $" LIMIT {One(1, 1, 2)}" : "";
        return new Source($"SELECT {distinct}{selected} FROM {from}{where}{groups}{limit}", names);
    }

    private List<Item> Many(int most, Func<Item> make) =>
        [.. Enumerable.Range(0, random.Next(most) + 1).Select(_ => make())];

    private (string Sql, string[] Columns) From(int depth, string[] outer)
    {
        var (sql, columns) = Aliased(SourceOf(depth, outer));
        for (var joins = depth == 0 ? One(0, 0, 1) : One(0, 1, 1, 2); joins > 0; joins--)
        {
            var kind = One("", "LEFT", "LEFT", "LEFT", "RIGHT", "FULL");
            var isLateral = depth > 0 && !IsSqlite && kind is "" or "LEFT" && Chance(2);
            var (right, added) = isLateral ? Aliased(Derived(depth, columns))
                : depth > 0 && Chance(8) ? Nested()
                : Aliased(SourceOf(depth, outer));
            var shared = added.Select(Bare)
                .FirstOrDefault(name => columns.Count(each => each != name && Bare(each) == name) == 1);
            var condition = isLateral && Chance(2) ? "ON true"
                : shared is not null && Chance(4) ? $"USING ({shared})"
                : $"ON {Condition(Chance(5) ? columns : added, columns, depth: 0)}";
            sql += $" {kind} JOIN {(isLateral ? "LATERAL " : "")}{right} {condition}";
            columns = [.. columns, .. added, .. condition[0] == 'U' ? [shared] : Array.Empty<string>()];
        }

        return (sql, columns);

        (string, string[]) Nested() =>
            From(0, outer) is var inner && inner.Sql.Contains("JOIN", StringComparison.Ordinal)
                ? ($"({inner.Sql})", [.. inner.Columns.Where(name => name != Bare(name))])
                : inner;
    }

    private Source SourceOf(int depth, string[] outer) =>
        depth > 0 && Chance(2) ? Derived(depth, Chance(3) ? outer : []) : One([.. Tables, .. _common, .. _common]);

    private Source Derived(int depth, string[] outer) =>
        Select(depth - 1, outer) is var inner && Chance(12)
            ? inner with { Sql = $"(SELECT * FROM ({inner.Sql}) x UNION ALL SELECT * FROM ({inner.Sql}) y)" }
            : inner with { Sql = $"({inner.Sql})" };

    private (string Sql, string[] Columns) Aliased(Source source)
    {
        var alias = $"s{++_names}";
        return ($"{source.Sql} {alias}", [.. source.Columns.Select(column => $"{alias}.{column}")]);
    }

    private string Condition(string[] own, string[] others, int depth)
    {
        var column = Chance(2) ? own[0] : One(own);
        var test = random.Next(12) switch
        {
            0 => $"{column} IS {One("", "NOT ")}NULL",
            1 => $"{column} {One("<", "<>", ">=")} {Like(column, others)}",
            2 when depth > 0 => $"{One("", "NOT ")}EXISTS ({Select(0, own).Sql})",
            3 when depth > 0 && Scalar(own) is var inner && inner.IsText == IsText(column) =>
                $"{column} {One("=", "IN", "NOT IN")} {inner.Sql}",
            4 => $"{Like(column, others)} = {column}",
            _ => $"{column} = {Like(column, others)}",
        };
        return Chance(3) ? $"{test} {One("AND", "AND", "AND", "OR", "AND NOT")} {Condition(own, others, 0)}" : test;
    }

    private Item Column(string[] columns) => One(columns) is var column ? new(column, IsText(column)) : null;

    private Item Value(string[] columns, int depth)
    {
        var (column, isText) = Column(columns);
        var other = Like(column, columns);
        return random.Next(14) switch
        {
            0 => new(isText ? $"lower({column})" : $"{column} {One("+", "*", "/")} {other}", isText),
            1 => new($"{One("coalesce", "nullif")}({column}, {other})", isText),
            2 => new(
                $"CASE WHEN {Condition(columns, columns, 0)} THEN {other}{One("", $" ELSE {column}")} END", isText),
            3 => new(isText ? $"{column} || {other}" : $"CAST({column} AS text)", IsText: true),
            4 when depth > 0 => Scalar(columns),
            5 when depth > 0 => One(new Item("1", false), new Item("CAST(random() * 2 AS int)", false)),
            _ => new(column, isText),
        };
    }

    private Item Scalar(string[] outer)
    {
        var (from, columns) = Aliased(One(Tables));
        var isOne = Chance(2);
        var item = isOne ? Aggregate(columns) : Column(columns);
        var query = $"SELECT {item.Sql} FROM {from} WHERE {Condition(columns, outer, 0)}{(isOne ? "" : " LIMIT 1")}";
        return item with { Sql = $"({query})" };
    }

    private Item Aggregate(string[] columns)
    {
        var (column, isText) = Column(columns);
        var filter = Chance(6) ? $" FILTER (WHERE {Condition(columns, columns, 0)})" : "";
        return Chance(3)
            ? new($"count({One("*", column)}){filter}", IsText: false)
            : new($"{One("min", "max", isText ? "max" : "sum")}({column}){filter}", isText);
    }

    private Item Window(string[] columns) => new(
        $"{One("row_number()", "row_number()", "rank()", "count(*)")} "
            + $"OVER ({One("", $"PARTITION BY {One(columns)}")} ORDER BY {One(columns)})",
        IsText: false);

    private sealed record Source(string Sql, string[] Columns);

    private sealed record Item(string Sql, bool IsText);
}
