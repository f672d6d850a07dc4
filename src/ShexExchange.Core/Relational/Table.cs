using ShexExchange.Collections;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>A table, a view or a query, with its columns and constraints.</summary>
public sealed class Table
{
    private readonly Lazy<ILookup<string, Column>> _byName;
    private readonly Lazy<IReadOnlyList<FunctionalDependency>> _dependencies;

    /// <param name="columns">Those of a primary key must not be nullable.</param>
    /// <param name="dependencies">The dependencies that are not keys.</param>
    internal Table(
        QualifiedName name,
        IReadOnlyList<Column> columns,
        IReadOnlyList<Key>? keys = null,
        IReadOnlyList<ForeignKey>? foreignKeys = null,
        IReadOnlyList<FunctionalDependency>? dependencies = null)
    {
        QualifiedName = name;
        Columns = columns.Published();
        Keys = (keys ?? []).Published();
        ForeignKeys = (foreignKeys ?? []).Published();
        _byName = new(() => Columns.ToLookup(column => column.Name, StringComparer.OrdinalIgnoreCase));
        _dependencies = new(() =>
        [
            .. Keys.Select(key => new FunctionalDependency(key.Columns, [.. Columns.Except(key.Columns)], key)),
            .. dependencies ?? [],
        ]);
    }

    /// <summary>The name as a setting spells it, with its qualifier.</summary>
    public string Name => QualifiedName.ToString();

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Key> Keys { get; }

    public IReadOnlyList<ForeignKey> ForeignKeys { get; }

    public bool IsView { get; internal init; }

    /// <summary>
    /// Keys that the database has but that guarantee nothing, such as a filtered index, each with the reason.
    /// </summary>
    public IReadOnlyList<string> IgnoredConstraints { get; internal init => field = value.Published(); } = [];

    internal QualifiedName QualifiedName { get; }

    /// <summary>Whether its rows are also those of a partitioned table.</summary>
    internal bool IsPartition { get; init; }

    /// <summary>Whether row-level security may keep some of its rows from being read.</summary>
    internal bool HidesRows { get; init; }

    /// <summary>Whether the server keeps it for another table, as its history or as its full-text index.</summary>
    internal bool IsInternal { get; init; }

    /// <summary>Whether it is from scripts that do not show all its columns.</summary>
    internal bool MayHaveMoreColumns { get; init; }

    /// <summary>The ignored foreign keys whose parent and columns exist. Each means a link, and proves none.</summary>
    internal IReadOnlyList<ForeignKey> UntrustedForeignKeys { get; init; } = [];

    /// <summary>One for each key, then the others.</summary>
    internal IReadOnlyList<FunctionalDependency> Dependencies => _dependencies.Value;

    /// <summary>The SQL that gives its rows, if it is not read by name.</summary>
    internal string? Query { get; init; }

    internal SourceLocation Location { get; init; }

    /// <summary>The column with this name, else the one that differs only in case.</summary>
    internal Column? FindColumn(string name)
    {
        var alike = _byName.Value[name].ToList();
        return alike.Find(column => column.Name == name) ?? (alike is [var only] ? only : null);
    }

    /// <summary>The same table and constraints over other columns, which begin with one for each of its own.</summary>
    internal Table WithColumns(IReadOnlyList<Column> columns, params Key[] moreKeys)
    {
        Column[] Moved(IEnumerable<Column> own) => [.. own.Select(column => columns[column.Index])];
        var foreignKeys = ForeignKeys
            .Select(key => new ForeignKey(Moved(key.Columns), key.Parent, key.ReferencedColumns));
        var dependencies = Dependencies.Where(each => each.Key is null)
            .Select(each => new FunctionalDependency(Moved(each.Left), Moved(each.Right)));
        return new Table(
            QualifiedName,
            columns,
            [.. Keys.Select(key => key.Over(Moved(key.Columns))), .. moreKeys],
            [.. foreignKeys],
            [.. dependencies])
        {
            Query = Query,
            Location = Location,
            IsView = IsView,
        };
    }

    public override string ToString() => Name;
}
