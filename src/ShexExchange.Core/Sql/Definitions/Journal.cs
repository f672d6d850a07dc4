using System.Diagnostics;

namespace ShexExchange.Sql;

internal enum SubjectKind
{
    Table,
    Column,

    /// <summary>A constraint or an index.</summary>
    Constraint,
}

/// <summary>A table or a part of one, under the name that it had when it was changed.</summary>
internal readonly record struct Subject(SubjectKind Kind, DraftTable Table, string Name)
{
    /// <summary>The schema that a table was in.</summary>
    public string? Schema { get; init; }

    public bool IsIndex { get; init; }

    public ConstraintKind? Constraint { get; init; }

    /// <summary>Whether its name need only differ from those in its table, as a column's or a foreign key's.</summary>
    public bool IsLocal { get; init; } = Kind == SubjectKind.Column;

    /// <summary>The same for any two that a server may refuse to have side by side.</summary>
    public (SubjectKind, DraftTable?, string) Slot =>
        (Kind, IsLocal ? Table : null, $"{Schema}.{Name}".ToUpperInvariant());

    public static Subject Of(DraftTable table) =>
        new(SubjectKind.Table, table, table.Name.Last) { Schema = table.Name.Parts is [var schema, _] ? schema : null };

    public static Subject Of(DraftTable table, DraftColumn column) => new(SubjectKind.Column, table, column.Name);

    public static Subject Of(DraftTable table, DraftConstraint constraint) =>
        new(SubjectKind.Constraint, table, constraint.KnownName ?? "")
        {
            IsIndex = constraint.IsIndex,
            Constraint = constraint.Kind,
            IsLocal = !constraint.IsIndex && !constraint.IsKey,
        };
}

/// <summary>Takes a guarantee back, for a reason. False if it was gone already.</summary>
internal delegate bool TakeBack(string reason);

internal abstract record Change(Subject Subject);

/// <summary>A name came into use, or went out of it.</summary>
/// <param name="WasUncertain">Whether the draft may have been wrong about the name just before.</param>
internal sealed record NameChange(Subject Subject, bool Exists, bool WasUncertain) : Change(Subject)
{
    /// <summary>For a rename: what to do if the name may still be that of something else.</summary>
    public TakeBack? IfReused { get; init; }

    /// <summary>Whether a key or a foreign key went with the name.</summary>
    public bool LosesKey { get; init; }
}

/// <summary>Something that a check may rely on was set, one way or the other.</summary>
/// <param name="Guarantee">Equal for all changes to the same thing.</param>
internal sealed record GuaranteeChange(Subject Subject, object Guarantee, bool HeldBefore, TakeBack TakeBack)
    : Change(Subject);

/// <summary>
/// The changes made to a draft, in order. It serves statements that may not take effect: what they dropped stays
/// dropped and what they added is withdrawn, which leaves what holds either way.
/// </summary>
internal sealed class Journal
{
    private readonly List<Change> _changes = [];

    /// <summary>The names that the database may have though the draft does not, or the other way round.</summary>
    private readonly HashSet<(SubjectKind, DraftTable?, string)> _uncertain = [];

    /// <summary>The place of the next change.</summary>
    public int Position => _changes.Count;

    public bool HasUncertainNames => _uncertain.Count > 0;

    public List<Change> Since(int position) => _changes[position..];

    public bool IsUncertain(Subject subject) => _uncertain.Contains(subject.Slot)
        || _uncertain.Contains((subject with { IsLocal = false }).Slot)
        || (subject.Kind == SubjectKind.Column && subject.Table.IsOpen);

    public void MarkUncertain(params IEnumerable<Subject> subjects)
    {
        foreach (var subject in subjects.Where(subject => subject.Name != ""))
        {
            _uncertain.Add(subject.Slot);
            subject.Table.MayHaveMoreColumns |=
                subject.Kind == SubjectKind.Column && subject.Table.FindColumn(subject.Name) is null;
        }
    }

    public void Made(Subject subject, TakeBack? ifReused = null) =>
        _changes.Add(Settle(subject, exists: true) with { IfReused = ifReused });

    public void Removed(Subject subject, bool losesKey = false) =>
        _changes.Add(Settle(subject, exists: false) with { LosesKey = losesKey });

    public void Set(Subject subject, object guarantee, bool heldBefore, TakeBack takeBack) =>
        _changes.Add(new GuaranteeChange(subject, guarantee, heldBefore, takeBack));

    /// <param name="isSure">Whether what was done to this subject is so either way.</param>
    /// <returns>The tables that lost a key or a NOT NULL.</returns>
    public List<DraftTable> WithdrawSince(int position, string reason, Predicate<Subject>? isSure = null)
    {
        var (losers, guarantees) = (new List<DraftTable>(), new HashSet<object>());
        var freed = new HashSet<(SubjectKind, DraftTable?, string)>();
        foreach (var change in Since(position).Where(change => isSure?.Invoke(change.Subject) != true))
        {
            var takeBack = change switch
            {
                GuaranteeChange set when guarantees.Add(set.Guarantee) && !set.HeldBefore => set.TakeBack,
                NameChange made when made.WasUncertain || freed.Contains(made.Subject.Slot) => made.IfReused,
                GuaranteeChange or NameChange => null,
                _ => throw new UnreachableException(),
            };
            if (change is NameChange)
            {
                freed.Add(change.Subject.Slot);
                MarkUncertain(change.Subject);
            }

            if (takeBack?.Invoke(reason) == true)
            {
                losers.Add(change.Subject.Table);
            }
        }

        return [.. losers.Distinct()];
    }

    private NameChange Settle(Subject subject, bool exists)
    {
        var change = new NameChange(subject, exists, IsUncertain(subject));
        _uncertain.Remove(subject.Slot);
        return change;
    }
}
