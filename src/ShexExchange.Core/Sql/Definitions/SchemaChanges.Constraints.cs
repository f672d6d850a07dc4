using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

internal sealed partial class SchemaChanges
{
    /// <summary>
    /// Adds a constraint in place of any that must have gone for the server to accept it. A statement that may not run
    /// shows no such thing, so there the old one stays.
    /// </summary>
    public void AddConstraint(DraftTable table, DraftConstraint constraint, SourceLocation location)
    {
        operation.ThrowIfStopped();
        var rivals = RivalsOf(table, constraint);
        if (IsConditional && (rivals.Exists(old => old.Doubt is null) || IsTakenByAnotherTable(table, constraint)))
        {
            throw Diagnostics.Error(
                ErrorId.InvalidSchema, location, $"Table {table.Name} has this constraint already.");
        }

        rivals.ForEach(old => RemoveConstraint(table, old));
        var needsName = constraint.Name is null && draft.Dialect.DerivesConstraintNames;
        constraint.ChosenName = needsName ? PostgreSqlNames.Choose(draft, table, constraint) : null;
        table.Add(constraint);
        NoteName(table, constraint);
        Journal.Set(Subject.Of(table, constraint), constraint, heldBefore: false, reason =>
        {
            var isLost = constraint is { Fault: null, Kind: not ConstraintKind.Other }
                && (constraint.KnownName is null || table.ConstraintsCalled(constraint.KnownName).Contains(constraint));
            constraint.Doubt ??= reason;
            return isLost;
        });
    }

    /// <summary>A key takes with it the foreign keys that rest on it: the server drops them too, or refuses.</summary>
    public void DropConstraint(DraftTable table, DraftConstraint constraint)
    {
        var columns = constraint.Columns.ToHashSet();
        var isOnlySupport = !table.Constraints.TakeWhile(older => older != constraint)
            .Any(older => older is { IsKey: true, Doubt: null } && columns.SetEquals(older.Columns));
        if (draft.Dialect.DropsReferencesWithKey && isOnlySupport)
        {
            draft.ReferencesTo(table, constraint)
                .ForEach(reference => RemoveConstraint(reference.Table, reference.Key));
        }

        RemoveConstraint(table, constraint);
    }

    /// <summary>
    /// Drops what a script means by a name. Where it may be that of several constraints, all of them go.
    /// </summary>
    public void DropNamed(NamedConstraint named, bool mustExist, SourceLocation location)
    {
        var (table, known) = (named.Table, named.Find());
        var notNull = table.Columns.FirstOrDefault(column =>
            draft.Names.Equals(column.NotNullName ?? $"{table.Name.Last}_{column.Name}_not_null", named.Name));
        var dropped = notNull is not null && known is null ? [] : named.Candidates(mustExist);
        if (notNull is not null)
        {
            SetNotNull(table, notNull, false);
        }

        var isGuess = known is null && (dropped.Count > 1 || (dropped.Count == 1 && !named.SeemsChosenByServer));
        if (isGuess)
        {
            operation.Warn(
                $"{location}  The scripts give no constraint of {table.Name} the name {Wording.Quote(named.Name)}, "
                + $"so this is taken to drop {Wording.List(dropped.Select(constraint => constraint.ToString()))}. "
                + "Name each where it is created.");
        }

        dropped.ForEach(constraint => DropConstraint(table, constraint));
    }

    /// <summary>Takes a unique index away, and gives the key that it becomes. That is yet to be added.</summary>
    public DraftConstraint AdoptIndex(DraftTable table, DraftConstraint index, ConstraintKind kind, string name)
    {
        RemoveConstraint(table, index);
        (index.Kind, index.Name, index.IsIndex, index.Doubt) = (kind, name, false, null);
        return index;
    }

    /// <summary>
    /// Turns off the triggers by which PostgreSQL checks foreign keys, both from the table and into it.
    /// </summary>
    public void DisableForeignKeys(DraftTable table)
    {
        var own = table.Constraints.Where(constraint => constraint.Parent is not null);
        foreach (var key in own.Concat(draft.ReferencesTo(table).Select(reference => reference.Key)))
        {
            key.Flaw ??= Unreliable.Disabled;
        }
    }

    /// <summary>Takes a constraint away and nothing with it, as when another is about to take its place.</summary>
    public void RemoveConstraint(DraftTable table, DraftConstraint constraint)
    {
        table.Remove(constraint);
        Journal.Removed(Subject.Of(table, constraint), losesKey: constraint.Kind != ConstraintKind.Other);
    }

    /// <summary>If the rename may not have run, a later drop under either name may be of this constraint.</summary>
    public void RenameConstraint(DraftTable table, DraftConstraint constraint, string name)
    {
        Journal.Removed(Subject.Of(table, constraint));
        table.Rename(constraint, name);
        NoteName(table, constraint);
        Journal.Set(
            Subject.Of(table, constraint),
            (constraint, "name"),
            heldBefore: false,
            reason => DoubtConstraints(table, [constraint], reason));
    }

    /// <param name="lapse">Why it cannot be relied on until it is validated or rebuilt. Null if it now can.</param>
    /// <param name="isNamed">Whether the statement names it, and so would fail if it were not there.</param>
    public void SetLapse(DraftTable table, DraftConstraint constraint, string? lapse, bool isNamed = false)
    {
        var (lapsed, doubt) = (constraint.Lapse is not null, constraint.Doubt);
        Journal.Set(Subject.Of(table, constraint), constraint, heldBefore: !lapsed && doubt is null, reason =>
        {
            var isLost = constraint.Fault is null;
            constraint.Lapse ??= lapsed ? reason : null;
            constraint.Doubt ??= doubt;
            return isLost;
        });
        (constraint.Lapse, constraint.Doubt) = (lapse, isNamed ? null : doubt);
    }

    /// <summary>Takes constraints that may have been dropped, with those that rest on them.</summary>
    /// <returns>Whether a key or a foreign key is among them.</returns>
    public bool DoubtConstraints(DraftTable table, IReadOnlyList<DraftConstraint> constraints, string reason)
    {
        operation.ThrowIfStopped();
        var references = constraints.Where(constraint => constraint.IsKey).ToList() switch
        {
            [] => [],
            [var only] => draft.ReferencesTo(table, only),
            _ => draft.ReferencesTo(table),
        };
        foreach (var (owner, constraint) in constraints.Select(own => (table, own)).Concat(references))
        {
            constraint.Doubt ??= reason;
            Journal.MarkUncertain(Subject.Of(owner, constraint));
        }

        return constraints.Any(constraint => constraint.Kind != ConstraintKind.Other);
    }

    /// <summary>The constraints that cannot stand beside a new one.</summary>
    private List<DraftConstraint> RivalsOf(DraftTable table, DraftConstraint constraint)
    {
        var namesakes = table.ConstraintsCalled(constraint.Name).Where(old => IsConditional
            || (old.Name is not null && (old.IsKey, old.IsIndex) == (constraint.IsKey, constraint.IsIndex)));
        var isPrimary = constraint.Kind == ConstraintKind.PrimaryKey;
        return [.. namesakes.Union(isPrimary && table.PrimaryKey is { } primary ? [primary] : [])];
    }

    private bool IsTakenByAnotherTable(DraftTable table, DraftConstraint constraint) =>
        draft.Dialect.KeepsIndexesInSchemas
        && constraint is { Name: { } name } and ({ IsKey: true } or { IsIndex: true })
        && NamedConstraint.TablesWithIndex(draft, new QualifiedName([.. table.Name.Parts.SkipLast(1), name]))
            .Exists(other => other != table);

    private void NoteName(DraftTable table, DraftConstraint constraint)
    {
        draft.NoteName(table, constraint.KnownName ?? "");
        Journal.Made(Subject.Of(table, constraint));
    }
}
