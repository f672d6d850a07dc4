using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// A logical table as a rule's body: one row of a table, or the rows and conditions of a query that was unfolded.
/// </summary>
/// <param name="Heading">The columns that the mapping can name.</param>
/// <param name="Cells">The cell of the body for each of those.</param>
internal sealed record MappedRows(Body Body, Table Heading, IReadOnlyList<Variable> Cells)
{
    public static MappedRows Of(Table table) =>
        new(new Body([new Atom(table)], []), table, [.. table.Columns.Select(column => new Variable(0, column))]);

    /// <inheritdoc cref="R2rmlMapping.Dialect"/>
    public DatabaseProvider? Dialect { get; init; }

    /// <inheritdoc cref="LogicalTable.NullWords"/>
    public IReadOnlyList<string> NullWords { get; init; } = [];

    /// <summary>The cells that tell one row from another. Only rows that need them are sure to have them.</summary>
    public IEnumerable<Variable> Key => Heading.RowKey()!.Columns.Select(column => Cells[column.Index]);

    public Variable this[ColumnName name] =>
        Heading.FindColumn(SqlNames.Meant(name.Text, name.IsExact, Dialect)) is { } column
            ? Cells[column.Index]
            : throw Missing(name);

    /// <summary>The same columns, in a body that has the rows of <paramref name="first"/> before these.</summary>
    public MappedRows After(Body first)
    {
        var conditions = Body.Conditions.Select(
            each => each with { Left = Shifted(each.Left), Right = each.Right is null ? null : Shifted(each.Right) });
        return this with
        {
            Body = new Body([.. first.Atoms, .. Body.Atoms], [.. first.Conditions, .. conditions]),
            Cells = [.. Cells.Select(Shift)],
        };

        Expression Shifted(Expression side) => side.Substitute(cell => Shift((Variable)cell));

        Variable Shift(Variable cell) => cell with { Atom = cell.Atom + first.Atoms.Count };
    }

    private ExchangeException Missing(ColumnName name)
    {
        var owner = Heading.Query is null ? $"Table {Heading}" : "The query";
        var hint = Wording.DidYouMean(name.Text, Heading.Columns.Select(each => each.Name))
            ?? $"Its columns are {string.Join(", ", Heading.Columns)}.";
        return Diagnostics.Error(
            ErrorId.MissingColumn, name.Location, $"{owner} has no column `{Wording.Printable(name.Text)}`.", hint);
    }
}
