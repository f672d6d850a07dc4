namespace ShexExchange.Workloads;

/// <summary>Writes each workload's CSV files. The same size always gives the same data.</summary>
internal static class Tables
{
    private static readonly string[] Words =
    [
        "crash", "null", "pointer", "when", "saving", "the", "report", "fails", "on", "startup", "after", "update",
        "slow", "query", "timeout", "login", "page", "blank",
    ];

    public static Dictionary<string, Action<int, string>> ByName { get; } = new()
    {
        ["bugs"] = Bugs,
        ["dirty-bugs"] = DirtyBugs,
        ["wide"] = Wide,
        ["denormalised"] = Denormalised,
        ["keyless"] = Keyless,
        ["seats"] = Seats,
        ["ordered-seats"] = OrderedSeats,
        ["chain"] = Chain,
    };

    /// <summary>
    /// Copies of the GTFS-Madrid-Bench data, each with identifiers of its own, so that the joins grow in step.
    /// </summary>
    public static void Gtfs(int copies, string folder, string original)
    {
        foreach (var file in Directory.GetFiles(original, "*.csv"))
        {
            var rows = File.ReadAllLines(file).Select(line => line.Split(',')).ToArray();
            var isIdentifier = Array.ConvertAll(rows[0], IsIdentifier);
            var lines = Enumerable.Range(0, copies).SelectMany(copy => rows.Skip(1).Select(row => Copy(row, copy)));
            Write(folder, Path.GetFileNameWithoutExtension(file), string.Join(',', rows[0]), lines);

            string Copy(string[] row, int copy) => string.Join(
                ',', row.Select((cell, i) => copy > 0 && isIdentifier[i] && cell.Length > 0 ? $"{copy}x{cell}" : cell));
        }

        static bool IsIdentifier(string column) =>
            column is "parent_station" or "feed_publisher_name" or (not "direction_id" and [.., '_', 'i', 'd']);
    }

    /// <summary>The paper's database. Each bug has two related ones, and one user in five has no email.</summary>
    private static void Bugs(int bugs, string folder)
    {
        var (random, users) = (new Random(1), bugs / 4);
        Write(
            folder,
            "Bug",
            "bid,descr,uid",
            Enumerable.Range(1, bugs).Select(bug => $"{bug},{Phrase(random, 6)} {bug},{random.Next(users) + 1}"));
        Write(folder, "User", "uid,name", Enumerable.Range(1, users).Select(user => $"{user},User number {user}"));
        Write(
            folder,
            "Email",
            "uid,email",
            Enumerable.Range(1, users).Where(user => user % 5 != 0).Select(user => $"{user},u{user}@example.org"));
        Write(folder, "Rel", "bid,rid", Enumerable.Range(1, bugs).SelectMany(bug =>
        {
            var first = random.Next(bugs - 1) + 1;
            return new[] { $"{bug},{first}", $"{bug},{random.Next(first, bugs) + 1}" };
        }));
    }

    /// <summary>
    /// The same, but one row in a hundred has a word for its last number: a bug's reporter, or half of a link's key.
    /// </summary>
    private static void DirtyBugs(int bugs, string folder)
    {
        Bugs(bugs, folder);
        foreach (var table in new[] { "Bug", "Rel" })
        {
            var lines = File.ReadAllLines(Path.Combine(folder, table + ".csv"));
            Write(folder, table, lines[0], lines.Skip(1).Select((row, i) =>
                i % 100 == 99 ? row[..(row.LastIndexOf(',') + 1)] + "unknown" : row));
        }
    }

    /// <summary>
    /// Twenty values for each row, under an unordered text key that needs encoding. One in four needs escaping.
    /// </summary>
    private static void Wide(int rows, string folder)
    {
        var random = new Random(2);
        var columns = Enumerable.Range(1, 20).ToArray();
        var header = "code," + string.Join(',', columns.Select(i => $"c{i}"));
        Write(folder, "Part", header, Shuffled(rows, random).Select(row =>
            $"{Phrase(random, 1)} part/{row} (é)," + string.Join(',', columns.Select(column => Value(row, column)))));

        string Value(int row, int column) =>
            column % 4 == 0 ? $"\"{random.Next(99)}\"\" {Phrase(random, 2)}, or C:\\{row}\"" : Phrase(random, 3);
    }

    /// <summary>
    /// Order lines that repeat the columns of their order and its customer, so that three triples in four are
    /// duplicates.
    /// </summary>
    private static void Denormalised(int rows, string folder)
    {
        var random = new Random(3);
        Write(folder, "Sale", "line,ord,placed,status,note,customer,name,city", Shuffled(rows, random).Select(line =>
        {
            var order = line / 4;
            var placed = $"2031-{(order % 12) + 1:00}-{(order % 28) + 1:00}";
            var note = $"{Words[order % 18]} {Words[order % 17]} {order}";
            var customer = $"{order},Customer {order},{Words[order % 18]}ville";
            return $"{line},{order},{placed},{Words[order % 5]},{note},{customer}";
        }));
    }

    /// <summary>Unordered events with no declared key. One row in ten is a repeat.</summary>
    private static void Keyless(int rows, string folder)
    {
        var random = new Random(4);
        Write(
            folder,
            "Event",
            "id,device,kind,message",
            Shuffled(rows, random).Select(row => row % 10 == 9 ? row - 1 : row).Select(id =>
                $"e{id},d{id % 50_000},{Words[id % 18]},{Words[id % 17]} {Words[id % 13]} {Words[id % 11]} {id}"));
        Write(
            folder,
            "Tag",
            "id,tag",
            Enumerable.Range(0, rows).Select(_ => $"e{random.Next(rows) / 10 * 10},{Phrase(random, 1)}"));
    }

    /// <summary>A key of two texts, in no order, which an IRI's template joins with a hyphen.</summary>
    private static void Seats(int rows, string folder) => Write(
        folder,
        "Seat",
        "hall,place,price",
        Shuffled(rows, new Random(5)).Select(seat => $"hall{seat / 1000},place{seat % 1000},{seat % 97}"));

    /// <summary>The same table in the order of its key, as a database gives it from a clustered index.</summary>
    private static void OrderedSeats(int rows, string folder) => Write(
        folder,
        "Seat",
        "hall,place,price",
        Enumerable.Range(0, rows).Select(seat => $"hall{seat / 1000:D4},place{seat % 1000:D3},{seat % 97}"));

    /// <summary>Each version replaces the next, so that a shape travels from the first through all of them.</summary>
    private static void Chain(int rows, string folder) =>
        Write(folder, "Version", "id,replaces", Enumerable.Range(1, rows).Select(id => $"{id},{id + 1}"));

    private static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    private static string Phrase(Random random, int words) => string.Join(' ', random.GetItems(Words, words));

    private static void Write(string folder, string table, string header, IEnumerable<string> rows)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, table + ".csv");
        using var file = new StreamWriter(path) { NewLine = "\n" };
        foreach (var row in rows.Prepend(header))
        {
            file.WriteLine(row);
        }
    }
}
