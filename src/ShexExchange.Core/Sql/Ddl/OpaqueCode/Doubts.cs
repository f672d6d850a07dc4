using System.Diagnostics;
using System.IO.Enumeration;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>Holds a <see cref="Reach"/> against the tables that there are, and withdraws what it can touch.</summary>
internal sealed class Doubts(SchemaChanges changes)
{
    private SchemaDraft Draft => changes.Draft;

    /// <summary>Each touch with each table in which it finds something.</summary>
    public List<(Touch Touch, DraftTable Table)> TouchedBy(Reach reach) =>
    [
        .. from touch in reach.Touches
           from table in TablesOf(touch)
           where Matters(touch, table)
           select (touch, table),
    ];

    /// <returns>The tables that lose something that a check could have relied on.</returns>
    public List<DraftTable> Cast(List<(Touch Touch, DraftTable Table)> touched, string reason) =>
        [.. touched.FindAll(each => Doubt(each.Touch, each.Table, reason)).Select(each => each.Table).Distinct()];

    /// <summary>
    /// A table that code may drop keeps its keys here: either it is as it was or it is not there to be read. That does
    /// not hold if the code may put another in its place.
    /// </summary>
    public void CastSparingDropped(Reach reach, string reason)
    {
        var mayNameAny = reach.RunsUnknownSql || reach.Names.Overlaps(["sp_rename", "TRANSFER", "INTO"]);
        var made = reach.Additions.Where(each => each.Kind == SubjectKind.Table).ToList();
        var isSpared = TouchedBy(reach).ToLookup(each => each.Touch.Harm == Harm.Drop && !mayNameAny
            && !made.Exists(other => Matches(other.Name, each.Table.Name.Last)));
        changes.Journal.MarkUncertain(isSpared[true].Select(each => Subject.Of(each.Table)));
        Cast([.. isSpared[false]], reason);
    }

    /// <summary>Notes the names that code may have given, and that the draft lacks.</summary>
    public void NoteAdditions(Reach reach)
    {
        foreach (var (kind, owner, name) in reach.Additions)
        {
            var table = new DraftTable(Draft.Qualify(owner), Draft.Names);
            IEnumerable<Subject> lacking = kind switch
            {
                SubjectKind.Table => Draft.At(table.Name) is null ? [Subject.Of(table)] : [],
                SubjectKind.Column => TablesCalled(owner).Where(each => each.FindColumn(name) is null)
                    .Select(each => new Subject(kind, each, name)),
                SubjectKind.Constraint => IsTaken(name) ? [] : [new Subject(kind, table, name)],
            };
            changes.Journal.MarkUncertain(lacking);
        }
    }

    /// <summary>In PostgreSQL, a foreign key leaves its name free for an index.</summary>
    private bool IsTaken(string constraint) => Draft.Dialect.KeepsIndexesInSchemas
        ? NamedConstraint.TablesWithIndex(Draft, new QualifiedName(constraint)).Count > 0
        : Draft.TablesWithConstraint(constraint).Any();

    private static bool Matches(string pattern, string name) => Hole.IsIn(pattern)
        ? FileSystemName.MatchesSimpleExpression(string.Join('*', pattern.Split([.. Hole.All])), name)
        : pattern.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>A name without a schema may mean a table in any, since code can set its own search path.</summary>
    private IEnumerable<DraftTable> TablesCalled(QualifiedName name)
    {
        var tables = Hole.IsIn(name.Last)
            ? Draft.Tables.Where(table => Matches(name.Last, table.Name.Last))
            : Draft.TablesCalled(name.Last);
        return name.Parts is [.., not "" and var schema, _]
            ? tables.Where(table => table.Name.Parts is not [var its, _] || Matches(schema, its))
            : tables;
    }

    private List<DraftTable> TablesOf(Touch touch) => Closure.Of(
        TablesCalled(touch.Table).Where(table => table.Name.Parts is not [SchemaDraft.Temporary, _]),
        table => table.Children);

    private bool Matters(Touch touch, DraftTable table) => touch.Harm switch
    {
        Harm.Table or Harm.Drop or Harm.Heir or Harm.HiddenRows => true,
        Harm.Column => ColumnsOf(touch, table).Count > 0,
        Harm.Constraint or Harm.Index or Harm.ForeignKeys =>
            touch.Part == Hole.Any || ConstraintsOf(touch, table).Exists(each => each.Kind != ConstraintKind.Other),
    };

    private bool Doubt(Touch touch, DraftTable table, string reason)
    {
        switch (touch.Harm)
        {
            case Harm.Table or Harm.Drop or Harm.Heir:
                table.MayHaveHeirs |= touch.Harm == Harm.Heir;
                changes.Journal.MarkUncertain(Subject.Of(table));
                return changes.DoubtTable(table, reason);
            case Harm.Column:
                var columns = ColumnsOf(touch, table);
                columns.ForEach(column => changes.Journal.MarkUncertain(Subject.Of(table, column)));
                return columns.Count == table.Columns.Count
                    ? changes.DoubtTable(table, reason)
                    : columns.FindAll(column => changes.DoubtColumn(table, column, reason)).Count > 0;
            case Harm.HiddenRows:
                changes.SecureRows(table, isOn: true);
                return Draft.ReferencesTo(table).Count > 0;
            case Harm.ForeignKeys:
                var keys = ConstraintsOf(touch, table);
                var references = Draft.Dialect.IsTransactSql ? [] : Draft.ReferencesTo(table);
                keys.ForEach(key => changes.SetLapse(table, key, reason));
                references.ForEach(reference => changes.SetLapse(reference.Table, reference.Key, reason));
                return keys.Count + references.Count > 0;
            case Harm.Constraint or Harm.Index:
                return changes.DoubtConstraints(table, ConstraintsOf(touch, table), reason);
            default:
                throw new UnreachableException();
        }
    }

    private static List<DraftColumn> ColumnsOf(Touch touch, DraftTable table) => touch.Part switch
    {
        Hole.HarmlessName or Hole.ForeignKeyName => [],
        var name when Hole.IsIn(name) => [.. table.Columns.Where(column => Matches(name, column.Name))],
        var name => table.FindColumn(name) is { } column ? [column] : [],
    };

    private List<DraftConstraint> ConstraintsOf(Touch touch, DraftTable table) => touch switch
    {
        { Part: Hole.HarmlessName } => [],
        { Part: Hole.ForeignKeyName } or { Harm: Harm.ForeignKeys } =>
            [.. table.Constraints.Where(key => key.Kind == ConstraintKind.ForeignKey)],

        // A partition's keys are mostly its parent's, under names of their own.
        _ when table.IsPartition && !Hole.IsIn(touch.Table.Last) && !Matches(touch.Table.Last, table.Name.Last) =>
            [.. table.Constraints],
        _ when Hole.IsIn(touch.Part) => [.. table.Constraints.Where(key => key.IsIndex || touch.Harm != Harm.Index)],
        _ when table.ConstraintsCalled(touch.Part) is [_, ..] named => [.. named],
        { Harm: Harm.Index } => NamedConstraint.Index(Draft, table, touch.Part).Candidates(mustExist: false),
        _ => NamedConstraint.Constraint(table, touch.Part).Candidates(mustExist: !Hole.IsIn(touch.Table.Last)),
    };
}
