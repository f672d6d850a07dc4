using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Applies T-SQL's plain statements to a draft. Under a condition, one that would create what exists is taken to be skipped.</summary>
internal sealed class SchemaChanges(SqlText sql, ScriptRun run)
{
    private SchemaDraft Draft => run.Draft;

    /// <summary>False if the statement may change a key in a way that is not understood.</summary>
    public bool TryApply(TSqlStatement statement)
    {
        switch (statement)
        {
            case CreateTableStatement { Definition: not null, SelectStatement: null } create:
                CreateTable(create);
                break;
            case AlterTableStatement alter:
                return TryAlterTable(alter);
            case CreateIndexStatement index:
                Elements(index.OnName).AddIndex(index);
                break;
            case CreateColumnStoreIndexStatement index:
                Elements(index.OnName).AddPlainIndex(index.Name.Value, index.Clustered == true);
                break;
            case AlterIndexStatement { AlterIndexType: AlterIndexType.Disable or AlterIndexType.Rebuild } index:
                SwitchIndex(Table(index.OnName), index.All ? null : index.Name.Value, index.AlterIndexType == AlterIndexType.Rebuild);
                break;
            case DropIndexStatement drop:
                drop.DropIndexClauses.ToList().ForEach(DropIndex);
                break;
            case DropObjectsStatement drop and (DropTableStatement or DropViewStatement):
                drop.Objects.Select(name => Draft.Find(Name(name))).OfType<DraftTable>().ToList().ForEach(Draft.Drop);
                break;
            case CreateTypeUddtStatement alias:
                Draft.Aliases[TableBody.TypeName(alias.Name.ToName())] =
                    new AliasType(TableElements.TypeOf(alias.DataType), alias.NullableConstraint?.Nullable == false);
                break;
            case AlterSchemaStatement transfer when Draft.Find(Name(transfer.ObjectName)) is { } moved:
                Draft.Rename(moved, new QualifiedName(transfer.Name.Value, moved.Name.Last), Locate(transfer));
                break;
            case BulkInsertStatement load when !load.Options.Any(option => option.OptionKind == BulkInsertOptionKind.CheckConstraints):
                Draft.Find(load.To.ToName())?.Constraints.FindAll(key => key.Parent is not null)
                    .ForEach(key => key.Lapse ??= Unreliable.NotValidated);
                break;
            case SecurityPolicyStatement policy:
                SetPolicy(policy);
                break;
            case DropSecurityPolicyStatement drop:
                drop.Objects.ToList().ForEach(name => Switch(Policy(name), isOn: false));
                break;
            case UseStatement use:
                run.Use(use.DatabaseName.Value);
                break;
            case DropDatabaseStatement drop:
                drop.Databases.ToList().ForEach(database => run.DropDatabase(database.Value));
                break;
            default:
                return statement is not (CreateTableStatement or CreateSchemaStatement { StatementList.Statements.Count: > 0 } or RenameEntityStatement
                    or SelectStatement { Into.BaseIdentifier.Value: [not '#', ..] });
        }

        return true;
    }

    private SourceLocation Locate(TSqlFragment fragment) => sql.Locate(fragment.Start());

    private QualifiedName Name(SchemaObjectName name) =>
        name.BaseIdentifier.Value.StartsWith('#') ? name.ToName() : run.InThisDatabase(name.ToName(), Locate(name));

    private DraftTable Table(SchemaObjectName name) => Draft.Get(Name(name), Locate(name));

    private TableElements Elements(SchemaObjectName name) => new(sql, Draft, Table(name), run.IsConditional);

    private void CreateTable(CreateTableStatement create)
    {
        var table = new DraftTable(Draft.Qualify(Name(create.SchemaObjectName)), Draft.Names) { Location = Locate(create) };
        if (Draft.Find(table.Name) is { } old && table.Name.Parts[0] == SchemaDraft.Temporary)
        {
            Draft.Drop(old);
        }

        if (!run.IsConditional || Draft.Find(table.Name) is null)
        {
            Draft.Add(table, table.Location);
            new TableElements(sql, Draft, table, isConditional: false).Add(create.Definition, areRowsChecked: true);
            SetOptions(table, create.Options);
        }
    }

    private bool TryAlterTable(AlterTableStatement alter)
    {
        switch (alter)
        {
            case AlterTableAddTableElementStatement add:
                Elements(alter.SchemaObjectName).Add(add.Definition, add.ExistingRowsCheckEnforcement != ConstraintEnforcement.NoCheck);
                break;
            case AlterTableDropTableElementStatement drop:
                DropElements(Table(alter.SchemaObjectName), drop.AlterTableDropTableElements);
                break;
            case AlterTableAlterColumnStatement change:
                AlterColumn(Table(alter.SchemaObjectName).GetColumn(change.ColumnIdentifier.Value, Locate(change.ColumnIdentifier)), change);
                break;
            case AlterTableSetStatement set when Draft.Find(alter.SchemaObjectName.ToName()) is { } table:
                SetOptions(table, set.Options);
                break;
            case AlterTableConstraintModificationStatement change:
                SwitchForeignKeys(Table(alter.SchemaObjectName), change);
                break;
            default:
                return alter is AlterTableSetStatement
                    or AlterTableTriggerModificationStatement or AlterTableRebuildStatement
                    or AlterTableChangeTrackingModificationStatement or AlterTableSwitchStatement or AlterTableAlterPartitionStatement
                    or AlterTableFileTableNamespaceStatement or AlterTableAlterIndexStatement;
        }

        return true;
    }

    private void AlterColumn(DraftColumn column, AlterTableAlterColumnStatement change)
    {
        var option = change.AlterTableAlterColumnOption;
        if (change.DataType is not null)
        {
            column.Type = TableElements.TypeOf(change.DataType);
            column.Collation = TableElements.CollationOf(change.Collation);
            column.IsNotNull = option == AlterTableAlterColumnOption.NotNull;
            column.IsEncrypted = change.Encryption is not null;
        }

        column.IsHidden = option != AlterTableAlterColumnOption.DropHidden
            && (column.IsHidden || change.IsHidden || option == AlterTableAlterColumnOption.AddHidden);
        var isMasked = option != AlterTableAlterColumnOption.DropMaskingFunction
            && (column.IsMasked || change.IsMasked || option == AlterTableAlterColumnOption.AddMaskingFunction);
        Draft.Restrict(column.IsMasked, isMasked, value => column.IsMasked = value);
    }

    private void SetOptions(DraftTable table, IList<TableOption> options)
    {
        foreach (var versioning in options.OfType<SystemVersioningTableOption>())
        {
            table.Companions.Clear();
            table.Companions.AddRange(versioning.HistoryTable is { } history ? [Draft.Qualify(history.ToName())] : []);
        }
    }

    private RowPolicy Policy(SchemaObjectName name)
    {
        var key = Draft.Qualify(name.ToName()).ToString();
        Draft.Policies.TryAdd(key, new RowPolicy());
        return Draft.Policies[key];
    }

    private void Switch(RowPolicy policy, bool isOn) => Draft.Restrict(policy.IsOn, isOn, value => policy.IsOn = value);

    /// <summary>A new policy is on unless it says otherwise. A block predicate hides nothing.</summary>
    private void SetPolicy(SecurityPolicyStatement statement)
    {
        var policy = Policy(statement.Name);
        var isNew = statement is CreateSecurityPolicyStatement;
        if (isNew)
        {
            policy.Tables.ToList().ForEach(table => Filter(table, isOn: false));
        }

        var state = statement.SecurityPolicyOptions.FirstOrDefault(option => option.OptionKind == SecurityPolicyOptionKind.State);
        Switch(policy, state is null ? isNew || policy.IsOn : state.OptionState == OptionState.On);
        foreach (var action in statement.SecurityPredicateActions.Where(action => action.SecurityPredicateType == SecurityPredicateType.Filter))
        {
            Filter(Draft.Qualify(action.TargetObjectName.ToName()), action.ActionType != SecurityPredicateActionType.Drop);
        }

        void Filter(QualifiedName table, bool isOn) => Draft.Restrict(wasOn: true, isOn, value =>
        {
            policy.Tables.RemoveAll(other => other.Parts.SequenceEqual(table.Parts, Draft.Names));
            policy.Tables.AddRange(value ? [table] : []);
        });
    }

    /// <summary>In <c>DROP COLUMN a, b</c> only the first name says what it is. With no word at all, it is a constraint.</summary>
    private void DropElements(DraftTable table, IList<AlterTableDropTableElement> elements)
    {
        var type = TableElementType.Constraint;
        foreach (var element in elements.Where(element => element.Name is not null))
        {
            type = element.TableElementType == TableElementType.NotSpecified ? type : element.TableElementType;
            var (name, mustExist) = (element.Name.Value, !element.IsIfExists && !run.IsConditional);
            if (type != TableElementType.Column)
            {
                var named = type == TableElementType.Index
                    ? NamedConstraint.Index(Draft, table, name)
                    : NamedConstraint.Constraint(Draft, table, name);
                named.Drop(mustExist, Locate(element.Name), run.Operation);
            }
            else if (mustExist || table.FindColumn(name) is not null)
            {
                Draft.Drop(table, table.GetColumn(name, Locate(element.Name)));
            }
        }
    }

    private void DropIndex(DropIndexClauseBase clause)
    {
        // The old form is DROP INDEX table.index.
        IReadOnlyList<string> path = clause is DropIndexClause modern
            ? [.. Name(modern.Object).Parts, modern.Index.Value]
            : [.. ((BackwardsCompatibleDropIndexClause)clause).Index.Identifiers.Select(part => part.Value)];
        if (path is [_, .., var index] && Draft.Find(new QualifiedName([.. path.SkipLast(1)])) is { } owner)
        {
            NamedConstraint.Index(Draft, owner, index).Drop(mustExist: false, Locate(clause), run.Operation);
        }
    }

    /// <summary>Only <c>WITH CHECK CHECK</c> makes a foreign key trusted again. A plain <c>CHECK</c> leaves the rows that got in unchecked.</summary>
    private void SwitchForeignKeys(DraftTable table, AlterTableConstraintModificationStatement change)
    {
        var isOff = change.ConstraintEnforcement == ConstraintEnforcement.NoCheck;
        var keys = change.All
            ? table.Constraints
            : change.ConstraintNames.SelectMany(name => NamedConstraint.Constraint(Draft, table, name.Value).Candidates(mustExist: isOff));
        foreach (var key in keys.Where(key => key.Parent is not null))
        {
            key.Lapse = isOff ? Unreliable.Disabled
                : change.ExistingRowsCheckEnforcement == ConstraintEnforcement.Check ? null
                : key.Lapse == Unreliable.Disabled ? Unreliable.NotValidated : key.Lapse;
        }
    }

    /// <summary>Disabling the clustered index disables all, and disabling a key disables the foreign keys that refer to it.</summary>
    private void SwitchIndex(DraftTable table, string? name, bool isOn)
    {
        var named = name is null ? table.Constraints : NamedConstraint.Index(Draft, table, name).Candidates(mustExist: false);
        foreach (var key in (!isOn && named.Exists(index => index.IsClustered) ? table.Constraints : named).Where(key => key.IsKey))
        {
            key.Lapse = !isOn ? Unreliable.Disabled : key.Lapse == Unreliable.Disabled ? null : key.Lapse;
            Draft.ReferencesTo(table, key).FindAll(_ => !isOn).ForEach(reference => reference.Key.Lapse = Unreliable.Disabled);
        }
    }
}
