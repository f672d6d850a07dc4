using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Adds T-SQL's columns, constraints and indexes to one table.</summary>
internal sealed class TableElements(SqlText sql, SchemaChanges changes, DraftTable table)
{
    public static string TypeOf(DataTypeReference type)
    {
        var name = SchemaDraft.ShortName(type.Name.ToName());
        return type is ParameterizedDataTypeReference { Parameters: [_, ..] sizes }
            ? $"{name}({string.Join(',', sizes.Select(size => size.Value))})"
            : name;
    }

    public static Collation? CollationOf(Identifier? name) => name is null ? null : Collation.OfSqlServer(name.Value);

    /// <param name="areRowsChecked">False under <c>WITH NOCHECK</c>, which leaves a new foreign key untrusted.</param>
    public void Add(TableDefinition definition, bool areRowsChecked)
    {
        var added = definition.ColumnDefinitions.ToList();
        added.ForEach(AddColumn);
        foreach (var column in added)
        {
            var own = Column(column.ColumnIdentifier);
            var constraints = column.Constraints.Append(column.DefaultConstraint).OfType<ConstraintDefinition>();
            foreach (var constraint in constraints)
            {
                Add(constraint, own, areRowsChecked);
            }

            AddIndex(column.Index, own);
        }

        definition.TableConstraints.ToList().ForEach(constraint => Add(constraint, null, areRowsChecked));
        definition.Indexes.ToList().ForEach(index => AddIndex(index, null));
    }

    public void AddIndex(CreateIndexStatement index)
    {
        var replacesOld = index.IndexOptions.OfType<IndexStateOption>()
            .Any(option => option is { OptionKind: IndexOptionKind.DropExisting, OptionState: OptionState.On });
        if (replacesOld)
        {
            table.ConstraintsCalled(index.Name.Value).ToList().ForEach(old => changes.RemoveConstraint(table, old));
        }

        AddIndex(
            index.Name, index.Unique, index.Clustered == true, Columns(index.Columns, null), index.FilterPredicate);
    }

    public void AddIndex(CreateColumnStoreIndexStatement index) =>
        AddIndex(index.Name, isUnique: false, index.Clustered == true, [], null);

    public void SetOptions(IList<TableOption> options)
    {
        foreach (var versioning in options.OfType<SystemVersioningTableOption>())
        {
            changes.SetCompanions(table, versioning.HistoryTable is { } history ? [history.ToName()] : []);
        }
    }

    private void AddIndex(IndexDefinition? index, DraftColumn? own)
    {
        if (index is not null)
        {
            var isClustered =
                index.IndexType?.IndexTypeKind is IndexTypeKind.Clustered or IndexTypeKind.ClusteredColumnStore;
            var columns = index.Unique ? Columns(index.Columns, own) : [];
            AddIndex(index.Name, index.Unique, isClustered, columns, index.FilterPredicate);
        }
    }

    private void AddIndex(
        Identifier name, bool isUnique, bool isClustered, DraftColumn[] columns, BooleanExpression? filter) =>
        Add(name, new DraftConstraint(isUnique ? ConstraintKind.Unique : ConstraintKind.Other, name.Value, columns)
        {
            IsIndex = true,
            IsClustered = isClustered,
            Flaw = columns.Length == 0 ? Unreliable.Expression
                : filter is null ? null
                : Unreliable.FlawOf(SqlCursor.Over(SqlText.Of(sql.TextOf(filter), sql.Dialect)), table, columns),
        });

    private void AddColumn(ColumnDefinition definition)
    {
        var isRowVersion = definition is { DataType: null, ComputedColumnExpression: null };
        var type = definition.DataType is { } stated ? TypeOf(stated)
            : isRowVersion ? "timestamp"
            : TypeOf(definition.ComputedColumnExpression);
        var isNullable = definition.Constraints.OfType<NullableConstraintDefinition>().FirstOrDefault()?.Nullable;
        var isNotNullByDefault = definition.IdentityOptions is not null
            || type.ToUpperInvariant() is "SYSNAME" or "TIMESTAMP" or "ROWVERSION";
        var isNotNull = isNullable switch
        {
            { } allowsNull => !allowsNull,
            null when isNotNullByDefault => true,
            null => changes.Draft.Aliases.GetValueOrDefault(type)?.IsNotNull,
        };
        var name = definition.ColumnIdentifier;
        var column = new DraftColumn(name.Value, type)
        {
            IsNotNull = isNotNull,
            Collation = CollationOf(definition.Collation),
            IsMasked = definition.IsMasked,
            IsEncrypted = definition.Encryption is not null,
            IsHidden = definition.IsHidden,
        };
        changes.AddColumn(table, column, sql.Locate(name));
    }

    /// <summary>A computed column's type, where its expression states one.</summary>
    private static string TypeOf(ScalarExpression? expression) => expression switch
    {
        ParenthesisExpression group => TypeOf(group.Expression),
        CastCall cast => TypeOf(cast.DataType),
        ConvertCall conversion => TypeOf(conversion.DataType),
        _ => "",
    };

    /// <param name="own">The column whose definition holds the constraint, if any.</param>
    private void Add(ConstraintDefinition definition, DraftColumn? own, bool areRowsChecked)
    {
        var name = definition.ConstraintIdentifier?.Value;
        Add(definition, definition switch
        {
            UniqueConstraintDefinition key => new DraftConstraint(
                key.IsPrimaryKey ? ConstraintKind.PrimaryKey : ConstraintKind.Unique, name, Columns(key.Columns, own))
            {
                IsClustered = key.Clustered ?? (key.IsPrimaryKey && !table.Constraints.Any(index => index.IsClustered)),
                Flaw = key.IsEnforced == false ? Unreliable.NotEnforced : null,
            },
            ForeignKeyConstraintDefinition key => new DraftConstraint(
                ConstraintKind.ForeignKey,
                name,
                key.Columns.Count > 0 ? [.. key.Columns.Select(Column)] : Columns([], own))
            {
                Parent = changes.Draft.Qualify(key.ReferenceTableName.ToName()),
                ParentColumns = [.. key.ReferencedTableColumns.Select(column => column.Value)],
                Flaw = key.NotForReplication || key.IsEnforced == false ? Unreliable.NotEnforced : null,
                Lapse = areRowsChecked ? null : Unreliable.NotValidated,
            },
            _ => new DraftConstraint(ConstraintKind.Other, name, []),
        });
    }

    private void Add(TSqlFragment definition, DraftConstraint constraint)
    {
        if (constraint is { Kind: not ConstraintKind.Other, Columns: [], IsIndex: false })
        {
            throw sql.SyntaxError(definition.Start(), "This key names no columns.");
        }

        changes.AddConstraint(table, constraint, sql.Locate(definition));
        foreach (var column in constraint.Kind == ConstraintKind.PrimaryKey ? constraint.Columns : [])
        {
            changes.SetNotNull(table, column, true);
        }
    }

    /// <summary>The listed columns, or none if one is an expression. With no list, the column being defined.</summary>
    private DraftColumn[] Columns(IList<ColumnWithSortOrder> listed, DraftColumn? own)
    {
        if (listed.Count == 0)
        {
            return own is null ? [] : [own];
        }

        var names = listed.Select(part => part.Column.MultiPartIdentifier).OfType<MultiPartIdentifier>();
        DraftColumn[] columns = [.. names.Select(name => Column(name.Identifiers[^1]))];
        return columns.Length == listed.Count ? columns : [];
    }

    private DraftColumn Column(Identifier name) => table.GetColumn(name.Value, sql.Locate(name));
}
