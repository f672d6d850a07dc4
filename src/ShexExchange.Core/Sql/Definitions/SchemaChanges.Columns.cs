using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

internal sealed partial class SchemaChanges
{
    private static readonly Limit Width = new(32_767, "columns in one table");

    public void AddColumn(DraftTable table, DraftColumn column, SourceLocation location)
    {
        Width.Check(table.Columns.Count + 1, location);
        MakeRoom(table, column.Name, location);
        table.Add(column);
        Journal.Made(Subject.Of(table, column));
        NoteNotNull(table, column, heldBefore: false);
    }

    /// <summary>Gives a table those of another's columns that it lacks.</summary>
    public void CopyColumns(DraftTable table, IEnumerable<DraftColumn> columns)
    {
        foreach (var original in columns.ToArray().Where(column => table.FindColumn(column.Name) is null))
        {
            var copy = original.Selected(original.Name);
            copy.IsNotNull = original.IsNotNull;
            AddColumn(table, copy, table.Location);
        }
    }

    public void DropColumn(DraftTable table, DraftColumn column)
    {
        ConstraintsOn(table, column).ForEach(constraint => DropConstraint(table, constraint));
        table.Remove(column);
        Journal.Removed(Subject.Of(table, column));
    }

    public void RenameColumn(DraftTable table, DraftColumn column, string name, SourceLocation location)
    {
        if (table.FindColumn(name) != column)
        {
            MakeRoom(table, name, location);
        }

        foreach (var (_, key) in draft.ReferencesTo(table))
        {
            key.ParentColumns = [.. key.ParentColumns.Select(old => draft.Names.Equals(old, column.Name) ? name : old)];
        }

        Journal.Removed(Subject.Of(table, column));
        table.Rename(column, name);
        Journal.Made(Subject.Of(table, column), reason => DoubtColumn(table, column, reason));
    }

    /// <param name="collation">Null for that of the type.</param>
    public void Retype(DraftTable table, DraftColumn column, string type, Collation? collation)
    {
        var before = draft.TypeOf(column).Collation;
        (column.Type, column.Collation) = (type, collation);
        if (before is not null && before != draft.TypeOf(column).Collation)
        {
            Journal.Set(Subject.Of(table, column), (column, "collation"), heldBefore: false, _ =>
            {
                column.Collation = Collation.Unknown;
                return false;
            });
        }
    }

    public void DefineType(QualifiedName name, AliasType alias) => draft.Aliases[SchemaDraft.ShortName(name)] = alias;

    /// <param name="withColumns">Whether the columns of this type, and of its arrays, go too.</param>
    public void DropType(QualifiedName name, bool withColumns)
    {
        var type = SchemaDraft.ShortName(name);
        draft.Aliases.Remove(type);
        foreach (var table in withColumns ? draft.Tables : [])
        {
            var columns = table.Columns.Where(column => draft.Names.Equals(column.Type.TrimEnd('[', ']'), type));
            columns.ToList().ForEach(column => DropColumn(table, column));
        }
    }

    public void SetNotNull(DraftTable table, DraftColumn column, bool isNotNull)
    {
        NoteNotNull(table, column, heldBefore: column.IsNotNull == true);
        column.IsNotNull = isNotNull;
    }

    public void SetMask(DraftTable table, DraftColumn column, bool isOn) =>
        Restrict(Subject.Of(table, column), (column, "mask"), column.IsMasked, isOn, value => column.IsMasked = value);

    /// <summary>Takes a column that may have been replaced by any other. False if nothing rested on it.</summary>
    public bool DoubtColumn(DraftTable table, DraftColumn column, string reason)
    {
        var wasNotNull = column.IsNotNull == true;
        column.IsNotNull = false;
        return DoubtConstraints(table, ConstraintsOn(table, column), reason) || wasNotNull;
    }

    private static List<DraftConstraint> ConstraintsOn(DraftTable table, DraftColumn column) =>
        [.. table.Constraints.Where(each => each.Columns.Contains(column) || each.Included.Contains(column))];

    private void NoteNotNull(DraftTable table, DraftColumn column, bool heldBefore) =>
        Journal.Set(Subject.Of(table, column), (column, "not null"), heldBefore, _ =>
        {
            var isLost = column.IsNotNull == true && table.FindColumn(column.Name) == column;
            column.IsNotNull = false;
            return isLost;
        });

    private void MakeRoom(DraftTable table, string column, SourceLocation location)
    {
        operation.ThrowIfStopped();
        if (table.FindColumn(column) is not { } old)
        {
            return;
        }

        if (IsConditional || !Journal.IsUncertain(Subject.Of(table, old)))
        {
            throw Diagnostics.Error(
                ErrorId.InvalidSchema, location, $"Table {table.Name} has a column {Wording.Quote(column)} already.");
        }

        DropColumn(table, old);
    }
}
