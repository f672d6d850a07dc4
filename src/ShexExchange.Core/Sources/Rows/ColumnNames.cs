using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// The names that a source gives its columns. They match the declared ones ignoring case and surrounding spaces.
/// </summary>
internal sealed class ColumnNames(IReadOnlyList<string> names)
{
    public IReadOnlyList<string> All => names;

    private ILookup<string, int> Places =>
        field ??= Enumerable.Range(0, names.Count).ToLookup(i => names[i].Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>The table that has each column of any of its parts, as text where they differ in its type.</summary>
    /// <param name="columns">Those of all parts. The type is null where a part does not show it.</param>
    public static Table DescribeParts(QualifiedName table, IEnumerable<(string Name, ColumnType? Type)> columns)
    {
        var types = columns
            .GroupBy(column => column.Name.Trim(), column => column.Type, StringComparer.OrdinalIgnoreCase).ToArray();
        return new ColumnNames([.. types.Select(column => column.Key)]).Describe(table, i =>
            types[i].OfType<ColumnType>().DistinctBy(type => type.Kind).ToArray() is [var only]
                ? only
                : ColumnType.Text);
    }

    public int CountOf(IEnumerable<Column> columns) => columns.Count(column => Places.Contains(column.Name.Trim()));

    /// <summary>The place of each column, or -1 where the source lacks it.</summary>
    public int[] Find(IReadOnlyList<Column> columns, string origin)
    {
        var declared = columns.Select(column => column.Name).ToHashSet();
        return [.. columns.Select(column => Find(column, declared, origin))];
    }

    /// <summary>The place of each column. It ends in <c>MissingColumn</c> if the source lacks any.</summary>
    public int[] Require(IReadOnlyList<Column> columns, string origin)
    {
        var places = Find(columns, origin);
        return Array.IndexOf(places, -1) < 0
            ? places
            : throw Missing([.. columns.Where((_, i) => places[i] < 0)], origin);
    }

    /// <summary>The table of these columns, but for those with no name or with that of an earlier one.</summary>
    public Table Describe(QualifiedName table, Func<int, ColumnType> typeAt) => new(
        table,
        [
            .. Enumerable.Range(0, names.Count).Where(i => names[i].Trim().Length > 0).DistinctBy(i => names[i].Trim())
                .Select((place, index) => new Column(index, names[place].Trim(), typeAt(place), isNullable: true)),
        ]);

    public ExchangeException Missing(IReadOnlyList<Column> columns, string origin)
    {
        const int MostShown = 30;
        string[] present = [.. names.Select(name => name.Trim()).Where(name => name.Length > 0)];
        string[] missing = [.. columns.Select(column => column.Name)];
        var shown = string.Join(", ", present.Take(MostShown).Select(Wording.Quote));
        var found = present.Length == 0 ? "It has no columns."
            : present.Length > MostShown ? $"It has {shown} and more."
            : $"It has {shown}.";
        var hint = Wording.DidYouMean(missing[0], present);
        var sought = missing.Take(MostShown).Select(name => $"`{name}`");
        string[] more = missing.Length > MostShown ? [$"{Wording.Number(missing.Length - MostShown)} more"] : [];
        var message = $"{origin} has no column {Wording.List(sought.Concat(more), "or")}. {found} {hint}";
        return new ExchangeException(ErrorId.MissingColumn, Wording.Printable(message.TrimEnd()), missing);
    }

    private int Find(Column column, HashSet<string> declared, string origin)
    {
        // A name that is exactly another column's is that column's alone.
        var candidates = Places[column.Name.Trim()]
            .Where(i => names[i] == column.Name || !declared.Contains(names[i]))
            .GroupBy(i => names[i] == column.Name ? 0 : names[i].Trim() == column.Name ? 1 : 2)
            .MinBy(group => group.Key)?.ToArray();
        return candidates switch
        {
            null => -1,
            [var only] => only,
            _ => throw new ExchangeException(
                ErrorId.MalformedFile,
                Wording.Printable($"{origin} has {candidates.Length} columns that could be `{column.Name}`: "
                    + $"{Wording.List(candidates.Select(i => $"{Wording.Quote(names[i])} (column {i + 1})"))}. "
                    + "Rename all but one."),
                column.Name),
        };
    }
}
