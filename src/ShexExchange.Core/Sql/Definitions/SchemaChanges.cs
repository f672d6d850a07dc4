using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// Every way in which a draft can change. The catalogs and both script readers build a definition through these, so
/// that each rule of the servers is written once and each change is in the <see cref="Journal"/>. A change that the
/// server would refuse throws before it alters anything. This file has those to whole tables.
/// </summary>
internal sealed partial class SchemaChanges(SchemaDraft draft, Operation operation)
{
    /// <summary>What a policy's changes go under, since it belongs to no one table.</summary>
    private static readonly Subject NoTable = Subject.Of(new DraftTable(new QualifiedName(""), StringComparer.Ordinal));

    public SchemaDraft Draft => draft;

    public Journal Journal { get; } = new();

    /// <summary>Whether the statement at hand may not run, and so cannot be taken to succeed.</summary>
    public bool IsConditional { get; set; }

    public void CreateTable(DraftTable table)
    {
        MakeRoom(table.Name, table.Location);
        draft.Add(table);
        Journal.Made(Subject.Of(table));
    }

    public void DropTable(DraftTable table)
    {
        if (draft.Dialect.DropsReferencesWithTable)
        {
            draft.ReferencesTo(table).ForEach(reference => RemoveConstraint(reference.Table, reference.Key));
        }

        // An heir that may have been renamed may live on under the other name.
        var mayLiveOn = !table.IsPartition && Journal.IsUncertain(Subject.Of(table));
        draft.Remove(table);
        Journal.Removed(Subject.Of(table));
        foreach (var constraint in table.Constraints)
        {
            Journal.Removed(Subject.Of(table, constraint), losesKey: constraint.IsKey);
        }

        foreach (var parent in draft.Tables.Where(parent => parent.Children.Contains(table)))
        {
            Disinherit(parent, table);
            parent.MayHaveHeirs |= mayLiveOn;
        }
    }

    /// <summary>
    /// Drops a table with its partitions and heirs. One that may not have been among them may remain.
    /// </summary>
    public void DropFamily(DraftTable table)
    {
        var family = table.Family();
        var unsure = family.Skip(1).Select(Subject.Of).Where(Journal.IsUncertain).ToList();
        family.ForEach(DropTable);
        Journal.MarkUncertain(unsure);
    }

    public void RenameTable(DraftTable table, QualifiedName name, SourceLocation location)
    {
        if (draft.At(name) != table)
        {
            MakeRoom(name, location);
        }

        draft.ReferencesTo(table).ForEach(reference => reference.Key.Parent = name);
        var lists = draft.Tables.Select(other => other.Companions)
            .Concat(draft.Policies.Values.Select(policy => policy.Tables));
        foreach (var names in lists.Where(names => names.RemoveAll(other => draft.At(other) == table) > 0))
        {
            names.Add(name);
        }

        draft.Remove(table);
        Journal.Removed(Subject.Of(table));
        table.Name = name;
        draft.Add(table);
        Journal.Made(Subject.Of(table), reason => DoubtTable(table, reason));
    }

    public void Inherit(DraftTable parent, DraftTable child, bool isPartition)
    {
        parent.Children.Add(child);
        child.IsPartition = isPartition;
        Journal.Set(Subject.Of(parent), (parent, child), heldBefore: true, _ => false);
        Journal.Set(Subject.Of(child), (child, parent, "link"), heldBefore: false, _ =>
        {
            Journal.MarkUncertain(Subject.Of(child));
            return false;
        });
    }

    /// <summary>False if it was not known to be a child.</summary>
    public bool Disinherit(DraftTable parent, DraftTable child)
    {
        if (!parent.Children.Remove(child))
        {
            return false;
        }

        Journal.Set(Subject.Of(parent), (parent, child), heldBefore: child.IsPartition, _ =>
        {
            parent.Children.Add(child);
            return true;
        });
        child.IsPartition = false;
        return true;
    }

    /// <summary>Says which tables the server keeps for this one.</summary>
    public void SetCompanions(DraftTable table, IEnumerable<QualifiedName> names)
    {
        table.Companions.Clear();
        table.Companions.AddRange(names.Select(draft.Qualify));
    }

    public void SetSynonym(QualifiedName name, bool exists)
    {
        var fullName = draft.Qualify(name);
        draft.Synonyms.RemoveAll(other => other.Parts.SequenceEqual(fullName.Parts, draft.Names));
        draft.Synonyms.AddRange(exists ? [fullName] : []);
    }

    public void SecureRows(DraftTable table, bool isOn) =>
        Restrict(Subject.Of(table), (table, "rows"), table.HidesRows, isOn, value => table.HidesRows = value);

    public RowPolicy Policy(QualifiedName name) => draft.Policies.GetOrAdd(draft.Qualify(name).ToString());

    public void SwitchPolicy(RowPolicy policy, bool isOn) =>
        Restrict(NoTable, policy, policy.IsOn, isOn, value => policy.IsOn = value);

    /// <summary>Adds a table to those that a policy filters, or takes it out. It may be created later.</summary>
    public void FilterRows(RowPolicy policy, QualifiedName table, bool isOn)
    {
        var name = draft.Qualify(table);
        Predicate<QualifiedName> isIt = other => other.Parts.SequenceEqual(name.Parts, draft.Names);
        Restrict(NoTable, (policy, name), policy.Tables.Exists(isIt), isOn, value =>
        {
            policy.Tables.RemoveAll(isIt);
            policy.Tables.AddRange(value ? [name] : []);
        });
    }

    /// <summary>Takes a table that may have been replaced by any other. False if it guaranteed nothing.</summary>
    public bool DoubtTable(DraftTable table, string reason)
    {
        var hadNotNull = table.Columns.Any(column => column.IsNotNull == true);
        foreach (var column in table.Columns)
        {
            column.IsNotNull = false;
        }

        table.MayHaveMoreColumns = true;
        return DoubtConstraints(table, table.Constraints, reason) || hadNotNull;
    }

    /// <summary>Turns a mask or a filter on or off. It is on again if what turned it off may not have run.</summary>
    private void Restrict(Subject subject, object restriction, bool wasOn, bool isOn, Action<bool> set)
    {
        set(isOn);
        Journal.Set(subject, restriction, heldBefore: !wasOn, _ =>
        {
            set(true);
            return false;
        });
    }

    /// <summary>
    /// Frees a name for a new table. One that only may have the name is shown not to by a statement that is sure to
    /// run. After one that is not, the name may be either's.
    /// </summary>
    private void MakeRoom(QualifiedName name, SourceLocation location)
    {
        operation.ThrowIfStopped();
        if (draft.At(name) is not { } old)
        {
            return;
        }

        if (old.IsOutside)
        {
            // The scripts do create it after all, so the one that changed it came too soon.
            throw draft.NoSuchTable(name, old.Location);
        }

        var isUncertain = Journal.IsUncertain(Subject.Of(old));
        if (isUncertain && !IsConditional)
        {
            DropTable(old);
            return;
        }

        if (isUncertain)
        {
            DoubtTable(old, $"the statement at {location} may have made another table of this name");
        }

        var hint = $"It was created at {old.Location}.";
        throw Diagnostics.Error(ErrorId.InvalidSchema, location, $"Table {name} exists already.", hint);
    }
}
