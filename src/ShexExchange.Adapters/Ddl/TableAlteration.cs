using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Sql;
using ColumnOption = Microsoft.SqlServer.TransactSql.ScriptDom.AlterTableAlterColumnOption;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Applies T-SQL's <c>ALTER TABLE</c>.</summary>
internal sealed class TableAlteration(SqlText sql, ScriptRun run)
{
    private SchemaChanges Changes => run.Changes;

    /// <summary>False if the statement may change a key in a way that is not understood.</summary>
    public bool TryApply(AlterTableStatement alter)
    {
        switch (alter)
        {
            case AlterTableAddTableElementStatement add:
                var areRowsChecked = add.ExistingRowsCheckEnforcement != ConstraintEnforcement.NoCheck;
                new TableElements(sql, Changes, Table()).Add(add.Definition, areRowsChecked);
                break;
            case AlterTableDropTableElementStatement drop:
                DropElements(Table(), drop.AlterTableDropTableElements);
                break;
            case AlterTableAlterColumnStatement change:
                AlterColumn(Table(), change);
                break;
            case AlterTableSetStatement set when run.Draft.Find(alter.SchemaObjectName.ToName()) is { } table:
                new TableElements(sql, Changes, table).SetOptions(set.Options);
                break;
            case AlterTableConstraintModificationStatement change:
                SwitchForeignKeys(Table(), change);
                break;
            default:
                return alter is AlterTableSetStatement or AlterTableTriggerModificationStatement
                    or AlterTableRebuildStatement or AlterTableChangeTrackingModificationStatement
                    or AlterTableSwitchStatement or AlterTableAlterPartitionStatement
                    or AlterTableFileTableNamespaceStatement or AlterTableAlterIndexStatement;
        }

        return true;

        DraftTable Table() => run.Table(alter.SchemaObjectName.ToName(), sql.Locate(alter.SchemaObjectName));
    }

    private void AlterColumn(DraftTable table, AlterTableAlterColumnStatement change)
    {
        var column = table.GetColumn(change.ColumnIdentifier.Value, sql.Locate(change.ColumnIdentifier));
        var option = change.AlterTableAlterColumnOption;
        if (change.DataType is { } type)
        {
            Changes.Retype(table, column, TableElements.TypeOf(type), TableElements.CollationOf(change.Collation));
            Changes.SetNotNull(table, column, option == ColumnOption.NotNull);
            column.IsEncrypted = change.Encryption is not null;
        }

        if (change.IsMasked || option is ColumnOption.AddMaskingFunction or ColumnOption.DropMaskingFunction)
        {
            Changes.SetMask(table, column, isOn: option != ColumnOption.DropMaskingFunction);
        }

        if (change.IsHidden || option is ColumnOption.AddHidden or ColumnOption.DropHidden)
        {
            column.IsHidden = option != ColumnOption.DropHidden;
        }
    }

    /// <summary>
    /// In <c>DROP COLUMN a, b</c> only the first name says what it is. With no word, it is a constraint.
    /// </summary>
    private void DropElements(DraftTable table, IList<AlterTableDropTableElement> elements)
    {
        var type = TableElementType.Constraint;
        foreach (var element in elements.Where(element => element.Name is not null))
        {
            type = element.TableElementType == TableElementType.NotSpecified ? type : element.TableElementType;
            var (name, mustExist) = (element.Name.Value, !element.IsIfExists && !Changes.IsConditional);
            if (type != TableElementType.Column)
            {
                var named = type == TableElementType.Index
                    ? NamedConstraint.Index(run.Draft, table, name)
                    : NamedConstraint.Constraint(table, name);
                Changes.DropNamed(named, mustExist, sql.Locate(element.Name));
            }
            else if (mustExist || table.FindColumn(name) is not null)
            {
                Changes.DropColumn(table, table.GetColumn(name, sql.Locate(element.Name)));
            }
        }
    }

    /// <summary>
    /// Only <c>WITH CHECK CHECK</c> makes a foreign key trusted again. <c>CHECK</c> checks no old row.
    /// </summary>
    private void SwitchForeignKeys(DraftTable table, AlterTableConstraintModificationStatement change)
    {
        var isOff = change.ConstraintEnforcement == ConstraintEnforcement.NoCheck;
        var named = change.ConstraintNames.Select(name => NamedConstraint.Constraint(table, name.Value)).ToList();
        var keys = change.All ? table.Constraints : named.SelectMany(name => name.Candidates(mustExist: isOff));
        foreach (var key in keys.Where(key => key.Parent is not null))
        {
            var lapse = isOff ? Unreliable.Disabled
                : change.ExistingRowsCheckEnforcement == ConstraintEnforcement.Check ? null
                : key.Lapse == Unreliable.Disabled ? Unreliable.NotValidated
                : key.Lapse;
            Changes.SetLapse(table, key, lapse, isNamed: named.Exists(name => name.Find() == key));
        }
    }
}
