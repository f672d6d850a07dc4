using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Compiling;

/// <summary>
/// A template is given 17 as a double, and so makes another node than the integer would. A column that has fractions
/// too is taken to be meant as doubles.
/// </summary>
internal sealed class WholeDoubles(InputTable table, Column column)
    : Notice(ValuesOf(table, column).Where(new IsWholeNumber().Of(table.Cell(column))))
{
    public override string Description => $"{table.Table}.{column} may hold integers as doubles";

    public override void Tell(IRowReader data, Operation operation)
    {
        var count = data.Count(Rows);
        if (count == data.Count(ValuesOf(table, column)))
        {
            var example = data.Read(new Ordered(Rows, 1)).Single().Text(table.Cell(column));
            var warnings = new ValueWarnings();
            warnings.Note(Surprise.WholeDouble, column, example, count);
            warnings.Warn(data.FeedOf(table.Table), operation);
        }
    }

    private static Select ValuesOf(InputTable table, Column column) =>
        table.Having([column]).Project([table.Cell(column)]);
}
