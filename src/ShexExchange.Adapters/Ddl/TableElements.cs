using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Relational;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Adds T-SQL's columns, constraints and indexes to one table.</summary>
/// <param name="isConditional">Whether to pass over what the table has already.</param>
internal sealed class TableElements(SqlText sql, SchemaDraft draft, DraftTable table, bool isConditional)
{
    public static string TypeOf(DataTypeReference type)
    {
        var name = TableBody.TypeName(type.Name.ToName());
        return type is ParameterizedDataTypeReference { Parameters: [_, ..] sizes }
            ? $"{name}({string.Join(',', sizes.Select(size => size.Value))})"
            : name;
    }

    public static Collation? CollationOf(Identifier? name) => name is null ? null : Collation.OfSqlServer(name.Value);

    /// <param name="areRowsChecked">False under <c>WITH NOCHECK</c>, which leaves a new foreign key untrusted.</param>
    public void Add(TableDefinition definition, bool areRowsChecked)
    {
        var added = definition.ColumnDefinitions.Where(column => !isConditional || table.FindColumn(column.ColumnIdentifier.Value) is null).ToList();
        added.ForEach(AddColumn);
        foreach (var column in added)
        {
            var own = Column(column.ColumnIdentifier);
            foreach (var constraint in column.Constraints.Append(column.DefaultConstraint).OfType<ConstraintDefinition>())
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
        if (index.IndexOptions.Any(option => option is IndexStateOption { OptionKind: IndexOptionKind.DropExisting, OptionState: OptionState.On }))
        {
            table.Constraints.Remove(table.FindConstraint(index.Name.Value)!);
        }

        AddIndex(index.Name.Value, index.Unique, index.Clustered == true, Columns(index.Columns, null), index.FilterPredicate);
    }

    public void AddPlainIndex(string name, bool isClustered) => AddIndex(name, isUnique: false, isClustered, [], null);

    private void AddIndex(IndexDefinition? index, DraftColumn? own)
    {
        if (index is not null)
        {
            var isClustered = index.IndexType?.IndexTypeKind is IndexTypeKind.Clustered or IndexTypeKind.ClusteredColumnStore;
            AddIndex(index.Name.Value, index.Unique, isClustered, index.Unique ? Columns(index.Columns, own) : [], index.FilterPredicate);
        }
    }

    private void AddIndex(string name, bool isUnique, bool isClustered, DraftColumn[] columns, BooleanExpression? filter) =>
        Add(new DraftConstraint(isUnique ? ConstraintKind.Unique : ConstraintKind.Other, name, columns)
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
        var type = definition.DataType is { } stated ? TypeOf(stated) : isRowVersion ? "timestamp" : TypeOf(definition.ComputedColumnExpression);
        var isNullable = definition.Constraints.OfType<NullableConstraintDefinition>().FirstOrDefault()?.Nullable;
        var isNotNullByDefault = definition.IdentityOptions is not null || type.ToUpperInvariant() is "SYSNAME" or "TIMESTAMP" or "ROWVERSION";
        var isNotNull = !isNullable ?? (isNotNullByDefault ? true : draft.Aliases.GetValueOrDefault(type)?.IsNotNull);
        var name = definition.ColumnIdentifier;
        var column = new DraftColumn(name.Value, type)
        {
            IsNotNull = isNotNull,
            Collation = CollationOf(definition.Collation),
            IsMasked = definition.IsMasked,
            IsEncrypted = definition.Encryption is not null,
            IsHidden = definition.IsHidden,
        };
        table.Add(column, sql.Locate(name.Start()));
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
        Add(definition switch
        {
            UniqueConstraintDefinition key => new DraftConstraint(
                key.IsPrimaryKey ? ConstraintKind.PrimaryKey : ConstraintKind.Unique, name, Columns(key.Columns, own))
            {
                IsClustered = key.Clustered ?? (key.IsPrimaryKey && !table.Constraints.Exists(index => index.IsClustered)),
                Flaw = key.IsEnforced == false ? Unreliable.NotEnforced : null,
            },
            ForeignKeyConstraintDefinition key => new DraftConstraint(
                ConstraintKind.ForeignKey, name, key.Columns.Count > 0 ? [.. key.Columns.Select(Column)] : Columns([], own))
            {
                Parent = draft.Qualify(key.ReferenceTableName.ToName()),
                ParentColumns = [.. key.ReferencedTableColumns.Select(column => column.Value)],
                Flaw = key.NotForReplication || key.IsEnforced == false ? Unreliable.NotEnforced : null,
                Lapse = areRowsChecked ? null : Unreliable.NotValidated,
            },
            _ => new DraftConstraint(ConstraintKind.Other, name, []),
        }, definition);
    }

    private void Add(DraftConstraint constraint, ConstraintDefinition definition)
    {
        if (constraint is { Kind: not ConstraintKind.Other, Columns: [] })
        {
            throw sql.SyntaxError(definition.Start(), "This key names no columns.");
        }

        Add(constraint);
    }

    private void Add(DraftConstraint constraint)
    {
        var isPrimary = constraint.Kind == ConstraintKind.PrimaryKey;
        if (!isConditional || (table.FindConstraint(constraint.Name) is null && !(isPrimary && table.PrimaryKey is not null)))
        {
            table.Add(constraint);
            constraint.Columns.Where(_ => isPrimary).ToList().ForEach(column => column.IsNotNull = true);
        }
    }

    private DraftColumn[] Columns(IList<ColumnWithSortOrder> listed, DraftColumn? own) => listed.Count > 0
        ? [.. listed.Select(part => part.Column.MultiPartIdentifier is { } name ? Column(name.Identifiers[^1]) : null).OfType<DraftColumn>()
            .ToArray() is var columns && columns.Length == listed.Count ? columns : []]
        : own is null ? [] : [own];

    /// <summary>A view's columns may not all have been found from its text, but an index on it shows that they are there.</summary>
    private DraftColumn Column(Identifier name)
    {
        if (table.IsView && table.FindColumn(name.Value) is null)
        {
            table.Columns.Add(new DraftColumn(name.Value, ""));
        }

        return table.GetColumn(name.Value, sql.Locate(name.Start()));
    }
}
