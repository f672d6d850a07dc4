using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>Builds a schema from a database's catalog. The keys come apart, since not every use needs them.</summary>
internal sealed class Catalog(ICatalogReader reader, SourceDialect dialect)
{
    private readonly SchemaDraft _draft = new(dialect, dialect.CatalogNames);
    private SearchPath _searchPath = SearchPath.None;

    /// <summary>A stop leaves the work on a database behind, so these need not hear of it.</summary>
    private SchemaChanges Changes => field ??= new(_draft, Operation.Unattended);

    /// <summary>What has been read so far.</summary>
    public RelationalSchema Schema() => Guarantees.Of(_draft, _searchPath);

    public void ReadTables()
    {
        _searchPath = reader.ReadSearchPath();
        _draft.Synonyms.AddRange(reader.ReadSynonyms());
        foreach (var listed in reader.ReadTables())
        {
            var (isView, isForeign) = listed.Kind switch
            {
                TableKind.Table => (false, false),
                TableKind.View => (true, false),
                TableKind.Foreign => (false, true),
            };
            var table = new DraftTable(listed.Name, _draft.Names)
            {
                IsView = isView,
                IsForeign = isForeign,
                HidesRows = listed.HidesRows,
                IsInternal = listed.IsInternal,
            };
            Changes.CreateTable(table);
            foreach (var column in listed.Columns)
            {
                Changes.AddColumn(table, column, default);
            }
        }
    }

    /// <summary>A table that was made after the tables were read, or that the user may not see, is left out.</summary>
    public void ReadConstraints()
    {
        foreach (var listed in reader.ReadConstraints())
        {
            if (_draft.Find(listed.Table) is { } table)
            {
                Changes.AddConstraint(table, ConstraintOf(table, listed), default);
            }
        }

        foreach (var link in reader.ReadInheritance())
        {
            if (_draft.Find(link.Child) is { } child && _draft.Find(link.Parent) is { } parent)
            {
                Changes.Inherit(parent, child, link.IsPartition);
            }
        }
    }

    private DraftConstraint ConstraintOf(DraftTable table, CatalogConstraint listed)
    {
        DraftColumn[] columns = [.. listed.Columns.OfType<string>().Select(table.FindColumn).OfType<DraftColumn>()];
        var flaw = columns.Length < listed.Columns.Count ? Unreliable.Expression : listed.Flaw;
        if (listed.Filter is { } filter)
        {
            flaw ??= Unreliable.FlawOf(SqlCursor.Over(SqlText.Of(filter, dialect)), table, columns);
        }

        return new DraftConstraint(listed.Kind, listed.Name, columns)
        {
            Flaw = flaw,
            UsesColumnCollations = listed.UsesColumnCollations,
            Parent = listed.Parent,
            ParentColumns = listed.ParentColumns,
        };
    }
}
