using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>A logical table as a rule's body: one row of a table, or the rows and conditions of a query that was unfolded.</summary>
/// <param name="Heading">The columns that the mapping can name.</param>
/// <param name="Cells">The cell of the body for each of those.</param>
internal sealed record MappedRows(Body Body, Table Heading, IReadOnlyList<Variable> Cells)
{
    public static MappedRows Of(Table table) =>
        new(new Body([new Atom(table)], []), table, [.. table.Columns.Select(column => new Variable(0, column))]);

    /// <inheritdoc cref="R2rmlMapping.Dialect"/>
    public DatabaseProvider? Dialect { get; init; }

    public Variable this[ColumnName name] => Heading.FindColumn(SqlNames.Meant(name.Text, name.IsExact, Dialect)) is { } column
        ? Cells[column.Index]
        : throw Diagnostics.Error(
            ErrorId.MissingColumn,
            name.Location,
            $"{(Heading.Query is null ? $"Table {Heading}" : "The query")} has no column `{Wording.Printable(name.Text)}`.",
            Wording.DidYouMean(name.Text, Heading.Columns.Select(each => each.Name)) ?? $"Its columns are {string.Join(", ", Heading.Columns)}.");

    /// <summary>The same columns, in a body that has the rows of <paramref name="first"/> before these.</summary>
    public MappedRows After(Body first)
    {
        var conditions = Body.Conditions.Select(each => each with { Left = Shift(each.Left), Right = each.Right is null ? null : Shift(each.Right) });
        return this with
        {
            Body = new Body([.. first.Atoms, .. Body.Atoms], [.. first.Conditions, .. conditions]),
            Cells = [.. Cells.Select(cell => (Variable)Shift(cell))],
        };

        Expression Shift(Expression argument) => argument is Variable variable ? variable with { Atom = variable.Atom + first.Atoms.Count } : argument;
    }
}
