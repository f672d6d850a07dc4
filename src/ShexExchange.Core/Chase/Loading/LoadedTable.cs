using ShexExchange.Relational;

namespace ShexExchange.Chase;

/// <summary>A source table in the engine.</summary>
/// <param name="Columns">The ones that were read.</param>
/// <param name="Rows">Those columns, then each row's position in its source.</param>
internal sealed record LoadedTable(Table Table, TableFeed Feed, IReadOnlyList<Column> Columns, Relation Rows, LoadMonitor Seen)
{
    private readonly Dictionary<Column, int> _places = Enumerable.Range(0, Columns.Count).ToDictionary(place => Columns[place]);

    /// <summary>The columns by which a message names a row. With none, it gives the row's position.</summary>
    public IReadOnlyList<Column> NamingKey { get; init; } = [];

    /// <param name="input">This table's place among the inputs of a <see cref="Select"/>.</param>
    public Field Cell(Column column, int input = 0) => new(input, _places[column], column.Kind == ValueKind.Integer);

    public Field Position(int input = 0) => new(input, Columns.Count, true);

    public bool Has(Column column) => _places.ContainsKey(column);

    public bool HasNull(Column column) => Seen.HasNull(_places[column]);

    /// <summary>These values, from the rows that have no NULL in <paramref name="present"/>.</summary>
    public Relation Project(IEnumerable<Column> present, IEnumerable<Scalar> outputs) =>
        new Select([Rows], [.. present.Where(HasNull).Select(column => new Presence(Cell(column), true))], [.. outputs]);
}
