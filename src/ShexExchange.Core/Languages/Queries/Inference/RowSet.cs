using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <param name="Name">Null where the text does not show it.</param>
internal sealed record RowColumn(string? Name, QueryValue Value)
{
    /// <summary>What its table is called in a <c>FROM</c>.</summary>
    public QualifiedName? Source { get; init; }

    /// <summary>Whether <c>USING</c> has merged it with another, so that only a qualified name finds it.</summary>
    public bool IsMerged { get; init; }
}

/// <summary>
/// The rows that a table, a join or a query gives. What holds of them is in the <see cref="Implications"/>.
/// </summary>
/// <param name="Row">A value that is the same only in one and the same row.</param>
internal sealed record RowSet(QueryValue Row, IReadOnlyList<RowColumn> Columns)
{
    /// <summary>Whether it may have columns that are not listed.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether each column is known to stand in its place. A schema need not show a table's order.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>
    /// Whether some step made its rows in a way that is not followed, so that it may have further keys.
    /// </summary>
    public bool IsObscure { get; init; }

    public bool MayHaveOtherNames => IsOpen || Columns.Any(column => column.Name is null);

    /// <summary>The columns of the source with this name, or with none those that <c>*</c> stands for.</summary>
    public IEnumerable<RowColumn> Of(QualifiedName? source)
    {
        if (source is null)
        {
            return Columns.Where(column => !column.IsMerged);
        }

        var names = Columns.Select(column => column.Source).OfType<QualifiedName>().Distinct();
        return source.Resolve(names, name => name) is [var only] ? Columns.Where(each => only.Equals(each.Source)) : [];
    }

    public RowColumn[] Named(string name, QualifiedName? source = null) =>
        [.. Of(source).Where(column => name.Equals(column.Name, StringComparison.OrdinalIgnoreCase))];
}
