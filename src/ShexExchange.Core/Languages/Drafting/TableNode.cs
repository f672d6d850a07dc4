using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>How a first setting turns one table's rows into nodes.</summary>
/// <param name="Class">Its name in the vocabulary, without the prefix.</param>
/// <param name="Identity">The columns that tell its nodes apart.</param>
/// <param name="HasKey">Whether those are a key, so that a node stands for one row.</param>
internal sealed record TableNode(Table Table, string Class, IReadOnlyList<Column> Identity, bool HasKey)
{
    public NameWords Words { get; } = NameWords.Of(Class);

    public string Shape => $":{Class}Shape";

    public string Constructor => SettingPrinter.Spell(Words.Camel);

    /// <summary>
    /// The best key, else the columns that are never NULL. A key that allows NULL leaves rows out, so one with several
    /// columns is a last resort.
    /// </summary>
    public static TableNode Of(Table table, string className)
    {
        var best = table.Keys.OrderBy(key => (!key.IsPrimary, AllowsNull(key), key.Columns.Count)).FirstOrDefault();
        Column[] neverNull = [.. table.Columns.Where(column => !column.IsNullable)];
        return best is not null && (!AllowsNull(best) || best.Columns.Count == 1 || neverNull is [])
            ? new TableNode(table, className, best.Columns, HasKey: true)
            : new TableNode(table, className, neverNull, HasKey: false);

        static bool AllowsNull(Key key) => key.Columns.Any(column => column.IsNullable);
    }

    /// <summary>The node whose identity is in these columns of a row.</summary>
    public string Call(string row, IEnumerable<Column> columns) =>
        $"{Constructor}({string.Join(", ", columns.Select(column => $"{row}.{column}"))})";

    /// <summary>How many values a node has of a property that is made from these columns.</summary>
    public string Multiplicity(IEnumerable<Column> columns, bool mayBeAbsent = false) =>
        !mayBeAbsent && columns.All(column => !column.IsNullable || Identity.Contains(column)) ? ""
        : HasKey ? " ?"
        : " *";

    /// <summary>What its owner should know of a table that has no sound key.</summary>
    public string? Caveat => (HasKey, Identity) switch
    {
        (false, []) =>
            $"{Table} has no key and no NOT NULL column, so it gets no shape and no rule. "
            + "Declare a key for it, and add them.",
        (false, _) => $"{Table} has no key, so rows that agree in all its NOT NULL columns become one blank node.",
        _ when Identity.Any(column => column.IsNullable) =>
            $"The key of {Table}, ({string.Join(", ", Identity)}), allows NULL. "
            + "A row with a NULL there is not exported.",
        _ => null,
    };
}
