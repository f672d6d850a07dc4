using System.Globalization;
using System.Text;
using ShexExchange.Relational;

namespace ShexExchange.Chase;

/// <summary>
/// Turns the positions that a query gave into places that a message can name. A row's key is looked up in the loaded
/// table, which takes a pass over it, so all the rows of a message are asked for together.
/// </summary>
internal static class RowPlaces
{
    /// <returns>The place of each position's row.</returns>
    public static Dictionary<string, RowPlace> Locate(
        this IEngine engine, LoadedTable table, IEnumerable<string> positions)
    {
        var asked = positions.Distinct().ToDictionary(text => long.Parse(text, CultureInfo.InvariantCulture));
        if (table.NamingKey.Count == 0 || asked.Count == 0)
        {
            return asked.ToDictionary(entry => entry.Value, entry => RowPlace.At(table.Feed, entry.Key));
        }

        var places = new Dictionary<string, RowPlace>();
        var keys = table.Rows.Project([table.Position(), .. table.NamingKey.Select(column => table.Cell(column))]);
        foreach (var chunk in engine.Chunks(keys).TakeWhile(_ => places.Count < asked.Count))
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                var position = chunk.Columns[0].Integer(row);
                if (asked.TryGetValue(position, out var text))
                {
                    places[text] = RowPlace.At(table.Feed, position, table.NamingKey, KeyAt(table, chunk, row));
                }
            }
        }

        return places;
    }

    /// <param name="positions">Values of <see cref="Matches.Positions"/>.</param>
    /// <returns>For each of them, the name of each of the body's rows.</returns>
    public static Dictionary<string, string[]> Locate(
        this IEngine engine, Matches matches, IEnumerable<string> positions)
    {
        var asked = positions.Distinct().ToDictionary(text => text, text => text.Split(','));
        var atoms = matches.Fact.Body.Atoms;
        int[] written = [.. Enumerable.Range(0, atoms.Count).Where(atom => !atoms[atom].IsAuxiliary)];
        var places = written.ToDictionary(
            atom => atom, atom => engine.Locate(matches.TableOf(atom), asked.Values.Select(match => match[atom])));
        return asked.ToDictionary(
            match => match.Key,
            match => written.Select(atom => places[atom][match.Value[atom]].Name).ToArray());
    }

    private static string?[] KeyAt(LoadedTable table, ResultChunk chunk, int row) =>
    [
        .. table.NamingKey.Zip(chunk.Columns.Skip(1), (column, cells) =>
            cells.IsNull(row) ? null
            : column.Kind == ValueKind.Integer ? cells.Integer(row).ToString(CultureInfo.InvariantCulture)
            : Encoding.UTF8.GetString(cells.Text(row))),
    ];
}
