using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>One table's share of the rows that a script gave. A column that a row lacks is NULL.</summary>
internal sealed class MemoryFeed(
    QualifiedName name, IReadOnlyList<RowGroup> groups, bool isPiped, ReadingOptions options)
    : TableFeed
{
    public override QualifiedName Name => name;

    public override string Origin => isPiped ? $"The piped table {name}" : $"Table {name}";

    public override string Locate(long position) => $"{name} row {position}";

    public override TableFeed WithDefaults(ReadingOptions defaults) =>
        new MemoryFeed(name, groups, isPiped, options.Over(defaults));

    public override Table Describe(Operation operation)
    {
        var columns = groups
            .SelectMany(group => group.Names.All.Select((column, place) => (Name: column.Trim(), Part: (group, place))))
            .GroupBy(column => column.Name, column => column.Part, StringComparer.OrdinalIgnoreCase).ToArray();
        var names = new ColumnNames([.. columns.Select(column => column.Key)]);
        return names.Describe(name, place => ColumnKinds.TypeOf(columns[place]));
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        int[][] places = [.. groups.Select(group => group.Names.Find(columns, Origin))];
        Column[] missing =
            [.. columns.Where((_, i) => groups.Count > 0 && Array.TrueForAll(places, found => found[i] < 0))];
        if (missing.Length > 0 && groups.Any(group => group.Rows.Count > 0 || group.Names.All.Count > 0))
        {
            throw new ColumnNames([.. groups.SelectMany(group => group.Names.All).Distinct()]).Missing(missing, Origin);
        }

        new SpelledTable(this, columns, options).Read(sink, operation, (spelled, writer) =>
        {
            for (var i = 0; i < groups.Count; i++)
            {
                Read(groups[i], places[i], spelled, writer);
            }

            return true;
        });
    }

    private static void Read(RowGroup group, int[] places, SpelledColumn[] spelled, RowWriter writer)
    {
        foreach (var (values, number) in group.Rows)
        {
            for (var i = 0; i < places.Length; i++)
            {
                switch (places[i] < 0 ? null : values[places[i]])
                {
                    case string text:
                        spelled[i].Add(text, group.Shape.EmptyIsNull);
                        break;
                    case UnreadableValue unreadable:
                        var advice = IsFromDatabase(i) ? " " + Misfit.LetTheDatabaseSpellIt : "";
                        writer.Reject(i, "?", $"could not be fetched. {unreadable.Reason}{advice}");
                        break;
                    case { } value when IsFromDatabase(i):
                        writer.AddFromDriver(i, value);
                        break;
                    case var value:
                        writer.AddValue(i, value);
                        break;
                }
            }

            writer.EndRow(number);
        }

        bool IsFromDatabase(int column) => group.Shape.Kinds?[places[column]] is not null;
    }
}
