using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>A database for the length of one cmdlet call: one connection, and one snapshot for all tables.</summary>
internal sealed class OpenDatabase : IOpenSource
{
    private readonly DatabaseSession _session;
    private readonly DatabaseDriver _driver;
    private readonly Catalog _catalog;

    public OpenDatabase(DatabaseSource source, Operation operation)
    {
        (_session, _driver) = (new DatabaseSession(source), source.Driver);
        _catalog = new Catalog(_driver.CatalogOf(_session), _driver.Provider);
        try
        {
            _session.Open(operation);
            _session.Run("list the tables of", operation, _catalog.ReadTables);
            Tables = [.. _catalog.Schema().TablesAndViews.Select(FeedOf)];
        }
        catch
        {
            _session.Dispose();
            throw;
        }
    }

    public IReadOnlyList<TableFeed> Tables { get; }

    public RelationalSchema ReadSchema(Operation operation)
    {
        _session.Run("list the keys of", operation, _catalog.ReadConstraints);
        return _catalog.Schema();
    }

    public TableFeed Query(QualifiedName name, string sql)
    {
        IReadOnlyList<SourceColumn>? columns = null;
        return new DatabaseFeed(_session, _driver, name, ColumnsOf, Select);

        string Select(string expressions, Operation operation) => _driver.SelectFrom(QueryOf(operation), ColumnsOf(operation), expressions);

        SourceQuery QueryOf(Operation operation) => new(name, sql, _driver.Provider, operation);

        IReadOnlyList<SourceColumn> ColumnsOf(Operation operation)
        {
            if (columns is null)
            {
                var query = QueryOf(operation);
                _session.Run($"run the query of {name} on", operation, () => columns = _driver.Describe(_session, query));
            }

            return columns!;
        }
    }

    public void Dispose() => _session.Dispose();

    private DatabaseFeed FeedOf(Table table) => new(
        _session,
        _driver,
        table.QualifiedName,
        _ => [.. table.Columns.Select(column => new SourceColumn(column.Name, _driver.Quote(column.Name), column.ColumnType))],
        (expressions, _) => $"SELECT {expressions} FROM {string.Join('.', table.QualifiedName.Parts.Select(_driver.Quote))}");
}
