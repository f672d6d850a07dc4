using ShexExchange.Algebra;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>The row and the columns that a message blames for a value that is made from some cells.</summary>
/// <param name="Atom">The place of the first cell's row in its body.</param>
internal sealed record ValueSource(int Atom, Table Table, string Columns)
{
    public Field RowId => Matches.RowId(Atom);

    public static ValueSource Of(IEnumerable<Variable> cells, Body body)
    {
        var stored = body.StoredCells(cells).ToArray();
        var atom = stored.FirstOrDefault()?.Atom ?? 0;
        return new(atom, body.Atoms[atom].Table, string.Join(", ", stored.Select(cell => cell.Column.Name)));
    }
}
