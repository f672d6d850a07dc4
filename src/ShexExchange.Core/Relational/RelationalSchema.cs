using ShexExchange.Collections;

namespace ShexExchange.Relational;

/// <summary>Tables with their keys: the source side of a setting.</summary>
public sealed class RelationalSchema
{
    private readonly ILookup<string, Table> _byLastName;

    internal RelationalSchema(IReadOnlyList<Table> tables, IReadOnlyList<Table>? views = null)
    {
        (Tables, Views) = (tables.Published(), (views ?? []).Published());
        _byLastName = TablesAndViews.ToLookup(table => table.QualifiedName.Last, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<Table> Tables { get; }

    /// <summary>A database's views. A setting has none: a view that it reads is one of its tables.</summary>
    public IReadOnlyList<Table> Views { get; }

    internal IEnumerable<Table> TablesAndViews => Tables.Concat(Views);

    /// <summary>The kind of database that it was read from. Null if that is not known.</summary>
    internal DatabaseProvider? Dialect { get; init; }

    internal SearchPath SearchPath { get; init; } = SearchPath.None;

    /// <summary>The names of SQL Server's synonyms, each of which may stand for any table.</summary>
    internal IReadOnlyList<QualifiedName> Synonyms { get; init; } = [];

    /// <summary>Other tables of the same database.</summary>
    internal RelationalSchema With(IReadOnlyList<Table> tables, IReadOnlyList<Table>? views = null) =>
        new(tables, views) { Dialect = Dialect, SearchPath = SearchPath, Synonyms = Synonyms };

    /// <summary>The tables and views that a name may mean.</summary>
    internal IReadOnlyList<Table> Resolve(QualifiedName name) =>
        SearchPath.Resolve(name, _byLastName[name.Last], table => table.QualifiedName);

    /// <summary>The one table that a name means, if there is one.</summary>
    internal Table? Find(QualifiedName name) => Resolve(name) is [var only] ? only : null;

    public override string ToString() => string.Join(", ", Tables);
}
