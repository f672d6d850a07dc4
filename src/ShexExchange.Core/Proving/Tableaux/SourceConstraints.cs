using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>A constraint on one table. Its text is a hint's clause that asks for it.</summary>
internal abstract record TableConstraint(Table Table);

internal sealed record KeyConstraint(Table Table, IReadOnlyList<Column> Columns) : TableConstraint(Table)
{
    public FunctionalDependency Dependency { get; } = new(Columns, Table.Columns, new Key(Columns, isPrimary: false));

    public override string ToString() => $"make {Table} ({string.Join(", ", Columns)}) a key";
}

internal sealed record NotNullConstraint(Table Table, Column Column) : TableConstraint(Table)
{
    public override string ToString() => $"make {Table}.{Column} NOT NULL";
}

/// <summary>A foreign key whose parent is in the setting.</summary>
internal sealed record ForeignKeyConstraint(
    Table Table, IReadOnlyList<Column> Columns, Table Parent, IReadOnlyList<Column> ParentColumns)
    : TableConstraint(Table)
{
    /// <summary>Each column with its parent's, and the database's test of the two where that is not exact.</summary>
    public IReadOnlyList<(Column Column, Column Parent, ServerEquality? Test)> Pairs { get; } =
    [
        .. from pair in Columns.Zip(ParentColumns)
           let test = new ServerEquality(pair.First.ColumnType, pair.Second.ColumnType, IsReference: true)
           select (pair.First, pair.Second, test.IsExact ? null : test),
    ];

    /// <summary>
    /// Whether a value and its parent's have one text. A database may also match <c>abc</c> with <c>ABC</c>.
    /// </summary>
    public bool KeepsText => Pairs.All(pair => pair.Test is null);

    public string From => $"{Table} ({string.Join(", ", Columns)})";

    public string To => $"{Parent} ({string.Join(", ", ParentColumns)})";

    public override string ToString() => $"make {From} a foreign key to {To}";
}

/// <summary>The tables' constraints, and those that a hint proposes, so that it is proved before it is given.</summary>
internal sealed class SourceConstraints(RelationalSchema schema, IReadOnlyList<TableConstraint> proposed)
{
    private readonly Dictionary<Table, ForeignKeyConstraint[]> _foreignKeys = [];

    public SourceConstraints With(IEnumerable<TableConstraint> more) => new(schema, [.. proposed, .. more]);

    public bool IsNullable(Table table, Column column) =>
        column.IsNullable && !proposed.Contains(new NotNullConstraint(table, column));

    public IEnumerable<FunctionalDependency> DependenciesOf(Table table) =>
        proposed.Count == 0
            ? Exact(table)
            : Exact(table).Concat(Proposed<KeyConstraint>(table).Select(key => key.Dependency));

    public IReadOnlyList<ForeignKeyConstraint> ForeignKeysOf(Table table) =>
        _foreignKeys.GetOrAdd(table, _ => [.. Declared(table), .. Proposed<ForeignKeyConstraint>(table)]);

    /// <summary>A <c>DEPENDENCY</c> says nothing of an invalid value, though that is held as NULL.</summary>
    private static IEnumerable<FunctionalDependency> Exact(Table table) =>
        InvalidMarks.In(table) is null ? table.Dependencies : table.Dependencies.Where(each => each.Key is not null);

    private IEnumerable<ForeignKeyConstraint> Declared(Table table)
    {
        foreach (var key in table.ForeignKeys)
        {
            var parent =
                schema.Resolve(key.Parent).FirstOrDefault(candidate => candidate.QualifiedName.Equals(key.Parent));
            var columns = key.ReferencedColumns.Select(name => parent?.FindColumn(name)).OfType<Column>().ToArray();
            if (parent is not null && columns.Length == key.Columns.Count)
            {
                yield return new ForeignKeyConstraint(table, key.Columns, parent, columns);
            }
        }
    }

    private IEnumerable<T> Proposed<T>(Table table)
        where T : TableConstraint => proposed.OfType<T>().Where(constraint => constraint.Table == table);
}
