using System.Globalization;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Algebra;

/// <summary>What a message may ask of the data. It is for a few rows, and never for the export itself.</summary>
internal interface IRowReader
{
    long Count(Relation rows);

    /// <summary>Streams the rows. Nothing else may be asked until they have been read.</summary>
    IEnumerable<Row> Read(Relation rows);

    TableFeed FeedOf(Table table);

    /// <summary>
    /// Where the rows with these <see cref="Source.RowId"/>s stand. It may take a pass over the table.
    /// </summary>
    IReadOnlyDictionary<string, RowPlace> Locate(Table table, IEnumerable<string> rowIds);
}

/// <summary>A row of a result, with each value as its canonical text.</summary>
internal sealed class Row(ValueList<Field> fields, string?[] values)
{
    public string? this[Field column] => values[fields.Index().First(each => each.Item.Name == column.Name).Index];

    /// <summary>The value of a column that is never NULL.</summary>
    public string Text(Field column) => this[column] ?? throw new InvalidOperationException($"{column.Name} is NULL.");

    public int Number(Field column) => int.Parse(Text(column), CultureInfo.InvariantCulture);

    /// <summary>These columns, none of them NULL, as a row of <see cref="LiteralRows"/>.</summary>
    public ValueList<Constant> Constants(IEnumerable<Field> columns) =>
        [.. columns.Select(column => new Constant(Text(column), column.Kind))];
}
