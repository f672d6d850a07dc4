using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>The tables in a query's <c>FROM</c>, and what a column's name means among them.</summary>
internal sealed class QueryScope
{
    private readonly List<(QualifiedName Name, Table Table)> _tables = [];

    /// <summary>The right-hand columns of <c>USING</c>, which a bare name and <c>*</c> do not see.</summary>
    private readonly HashSet<Variable> _merged = [];

    public int Count => _tables.Count;

    public IReadOnlyList<Atom> Atoms => [.. _tables.Select(each => new Atom(each.Table))];

    public void Add(Table table, string? alias) =>
        _tables.Add((alias is null ? table.QualifiedName : new QualifiedName(alias), table));

    /// <summary>The columns that <c>USING</c> equates: one of the last table, and one of those before it.</summary>
    public (Variable Left, Variable Right)? Merge(string column)
    {
        if (Named(Cells([]), column) is not [var left, var right])
        {
            return null;
        }

        var joinsLastTable = left.Atom < Count - 1 && right.Atom == Count - 1;
        return joinsLastTable && _merged.Add(right) ? (left, right) : null;
    }

    /// <summary>The cells of the table with this name, or of all tables.</summary>
    public IEnumerable<Variable> Cells(IReadOnlyList<string> qualifier)
    {
        var atoms = Enumerable.Range(0, Count);
        return qualifier.Count == 0 ? atoms.SelectMany(CellsOf).Where(cell => !_merged.Contains(cell))
            : new QualifiedName(qualifier).Resolve(atoms, atom => _tables[atom].Name) is [var only] ? CellsOf(only)
            : [];
    }

    /// <summary>The cell that these tokens name, if they are one column and nothing more.</summary>
    public Variable? Find(IReadOnlyList<SqlToken> tokens) =>
        NameIn(tokens) is [.. var qualifier, var column] && Named(Cells(qualifier), column) is [var only] ? only : null;

    /// <summary>Each cell that an expression may read.</summary>
    public Variable[] MentionedIn(IEnumerable<SqlToken> tokens) =>
        [.. tokens.Where(token => token.IsName).SelectMany(token => Named(AllCells(), token.Text)).Distinct()];

    /// <summary>The parts of <c>a.b.c</c>, or null if the tokens are something else.</summary>
    public static string[]? NameIn(IReadOnlyList<SqlToken> tokens) =>
        tokens.Count % 2 == 1 && tokens.Index().All(each => each.Index % 2 == 0 ? each.Item.IsName : each.Item.Is("."))
            ? [.. tokens.Where(token => token.IsName).Select(token => token.Text)]
            : null;

    private static Variable[] Named(IEnumerable<Variable> cells, string name) =>
        [.. cells.Where(cell => cell.Column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];

    private IEnumerable<Variable> AllCells() => Enumerable.Range(0, Count).SelectMany(CellsOf);

    private IEnumerable<Variable> CellsOf(int atom) =>
        _tables[atom].Table.Columns.Select(column => new Variable(atom, column));
}
