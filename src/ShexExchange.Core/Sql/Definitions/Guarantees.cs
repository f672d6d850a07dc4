using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// Turns a draft into a schema that holds only what is true of every row that can be read. Scripts and catalogs both
/// end here.
/// </summary>
internal sealed class Guarantees(SchemaDraft draft, HashSet<DraftTable> hidingRows, HashSet<DraftTable> companions)
{
    public static RelationalSchema Of(SchemaDraft draft, SearchPath searchPath)
    {
        var companions = draft.Tables.SelectMany(table => table.Companions).Select(draft.Find).OfType<DraftTable>();
        var tables = draft.Tables.Where(IsListed)
            .Select(new Guarantees(draft, HidingRows(draft), [.. companions]).Of)
            .ToLookup(table => table.IsView);
        return new RelationalSchema([.. tables[false]], [.. tables[true]])
        {
            Dialect = draft.Dialect.Provider,
            SearchPath = searchPath,
            Synonyms = [.. draft.Synonyms],
        };
    }

    /// <summary>The tables under row-level security, and the views that read them, however indirectly.</summary>
    private static HashSet<DraftTable> HidingRows(SchemaDraft draft)
    {
        var filtered = draft.Policies.Values.Where(policy => policy.IsOn).SelectMany(policy => policy.Tables);
        var secured = draft.Tables.Where(table => table.HidesRows).Concat(filtered.Select(draft.At));
        var readers = draft.Tables.SelectMany(view => view.Sources.Select(source => (source, view)))
            .ToLookup(read => read.source, read => read.view);
        return [.. Closure.Of(secured.OfType<DraftTable>(), table => readers[table])];
    }

    /// <summary>Of a table that was made from a query, not one column may be known.</summary>
    private static bool IsListed(DraftTable table) =>
        table is not ({ IsOutside: true } or { IsView: false, IsOpen: true, Columns: [] })
        && table.Name.Parts is not [SchemaDraft.Temporary, _];

    private static bool HasLike(DraftTable partition, DraftConstraint constraint) => partition.Constraints.Any(own =>
        (own.Kind, own.Fault) == (constraint.Kind, null)
        && own.Columns.Select(column => column.Name).SequenceEqual(constraint.Columns.Select(column => column.Name)));

    /// <summary>One key for each set of columns, the primary key first.</summary>
    private static IEnumerable<Key> KeysOf(
        IEnumerable<DraftConstraint> keys, Dictionary<DraftColumn, Column> columns) =>
        from key in keys
        let own = key.Columns.Distinct().Select(column => columns[column]).ToArray()
        let isPrimary = key.Kind == ConstraintKind.PrimaryKey && !own.Any(column => column.IsNullable)
        orderby isPrimary descending
        group (Columns: own, IsPrimary: isPrimary, key.UsesColumnCollations)
            by string.Join(',', own.Select(column => column.Index).Order()) into alike
        select new Key(alike.First().Columns, alike.First().IsPrimary)
        {
            UsesColumnCollations = alike.Any(key => key.UsesColumnCollations),
        };

    private Table Of(DraftTable table)
    {
        var family = table.Family();
        var columns = table.Columns.Index()
            .ToDictionary(each => each.Item, each => ColumnOf(each.Item, each.Index, family));
        var constraints = table.Constraints.Where(constraint => constraint.Kind != ConstraintKind.Other)
            .ToLookup(constraint => FaultOf(constraint, family));
        var ignored = constraints.Where(fault => fault.Key is not null).ToList();
        ForeignKey[] trusted = [.. ForeignKeysOf(constraints[null], columns)];
        var untrusted = ForeignKeysOf(ignored.SelectMany(keys => keys), columns)
            .ExceptBy(trusted.Select(key => key.ToString()), key => key.ToString());
        return new Table(
            table.Name,
            [.. table.Columns.Select(column => columns[column])],
            [.. KeysOf(constraints[null].Where(constraint => constraint.IsKey), columns)],
            trusted)
        {
            IsView = table.IsView,
            IsPartition = table.IsPartition,
            HidesRows = hidingRows.Contains(table),
            IsInternal = table.IsInternal || companions.Contains(table),
            MayHaveMoreColumns = table.MayHaveMoreColumns,
            Location = table.Location,
            UntrustedForeignKeys = [.. untrusted],
            IgnoredConstraints = [.. ignored.SelectMany(fault => fault.Select(key => $"{key}: {fault.Key}"))],
        };
    }

    private Column ColumnOf(DraftColumn column, int index, List<DraftTable> family) =>
        new(index, column.Name, draft.TypeOf(column), IsNullable(column, family))
        {
            IsMasked = column.IsMasked,
            IsEncrypted = column.IsEncrypted,
            IsHidden = column.IsHidden,
        };

    /// <summary>Those that say which row of which table is meant. One on a period does not.</summary>
    private IEnumerable<ForeignKey> ForeignKeysOf(
        IEnumerable<DraftConstraint> keys, Dictionary<DraftColumn, Column> columns) => (
        from key in keys
        where key is { IsKey: false, Flaw: not (Unreliable.Overlaps or Unreliable.Expression) }
        let referenced = ParentColumns(key)
        where referenced is not null
        select new ForeignKey(
            [.. key.Columns.Select(column => columns[column])],
            draft.Find(key.Parent!)!.Name,
            [.. referenced.Select(column => column.Name)]))
        .DistinctBy(key => key.ToString());

    private string? FaultOf(DraftConstraint constraint, List<DraftTable> family) => constraint switch
    {
        { Fault: { } fault } => fault,
        _ when family.Exists(table => table.IsForeign) => Unreliable.NotEnforced,
        _ when family.Skip(1).Any(table => !table.IsPartition) => Unreliable.Inherited,
        _ when family.Exists(table => table.MayHaveHeirs) => Unreliable.Inherited,
        { SparesPartitions: true } when !family.Skip(1).All(part => HasLike(part, constraint)) =>
            Unreliable.NotValidated,
        _ when constraint.Columns.Any(column => column.IsMasked) => Unreliable.Masked,
        _ when constraint.Columns.Any(column => column.IsHidden) => Unreliable.Hidden,
        { IsKey: true } => null,
        { ParentColumns: [] } when draft.Find(constraint.Parent!)?.PrimaryKey?.Doubt is { } doubt => doubt,
        _ => ParentColumns(constraint) switch
        {
            null => Unreliable.NoParent,
            var referenced when referenced.Any(column => column.IsMasked) => Unreliable.Masked,
            var referenced when MatchesOtherwise(constraint, referenced) => Unreliable.MatchesOtherwise,
            _ => hidingRows.Contains(draft.Find(constraint.Parent!)!) ? Unreliable.ParentHidesRows : null,
        },
    };

    /// <summary>SQLite finds the parent row by the key's index, under whatever collation that has.</summary>
    private bool MatchesOtherwise(DraftConstraint foreignKey, IReadOnlyList<DraftColumn> referenced)
    {
        if (!draft.Dialect.MatchesByIndexCollation)
        {
            return false;
        }

        var parent = draft.Find(foreignKey.Parent!)!;
        List<DraftConstraint> keys = foreignKey.ParentColumns.Count == 0
            ? [parent.PrimaryKey!]
            : [.. parent.Constraints.Where(key => key.IsKey && referenced.ToHashSet().SetEquals(key.Columns))];
        return keys.Count > 0 && !keys.Exists(key => key.UsesColumnCollations);
    }

    /// <summary>The columns that a foreign key refers to, or null if they are not all there.</summary>
    private IReadOnlyList<DraftColumn>? ParentColumns(DraftConstraint key)
    {
        var parent = draft.Find(key.Parent!) is { IsOutside: false } known ? known : null;
        var columns = key.ParentColumns.Count > 0
            ? [.. key.ParentColumns.Select(name => parent?.FindColumn(name)).OfType<DraftColumn>()]
            : parent?.PrimaryKey?.Columns;
        return columns?.Count == key.Columns.Count && columns.Count >= key.ParentColumns.Count ? columns : null;
    }

    /// <summary>A table that inherits a NOT NULL may drop it, and its rows are the parent's too.</summary>
    private bool IsNullable(DraftColumn column, List<DraftTable> family) =>
        !(column.IsNotNull ?? draft.Aliases.GetValueOrDefault(column.Type)?.IsNotNull ?? false)
        || family.Exists(table => table.IsForeign || table.IsView)
        || family.Skip(1).Any(child => child.FindColumn(column.Name)?.IsNotNull != true);
}
