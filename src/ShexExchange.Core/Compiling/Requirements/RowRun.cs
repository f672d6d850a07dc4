using ShexExchange.Algebra;
using ShexExchange.Errors;

namespace ShexExchange.Compiling;

/// <summary>
/// Neighbouring rows that agree in some columns: how many there are, and the first few, for a message.
/// </summary>
internal sealed class RowRun
{
    private const int MostKept = 5;

    public List<Row> Rows { get; } = [];

    public long Count { get; private set; }

    public static List<RowRun> Of(IEnumerable<Row> orderedRows, IReadOnlyList<Field> key)
    {
        var runs = new List<RowRun>();
        foreach (var row in orderedRows)
        {
            if (runs.Count == 0 || key.Any(column => runs[^1].Rows[0][column] != row[column]))
            {
                runs.Add(new RowRun());
            }

            if (runs[^1].Count++ < MostKept)
            {
                runs[^1].Rows.Add(row);
            }
        }

        return runs;
    }

    /// <summary>A list of things from the rows kept, which says so if there are more.</summary>
    public string Abridge(IEnumerable<string> items) => Wording.List(Count > Rows.Count ? items.Append("more") : items);
}
