using System.Diagnostics;
using System.IO.Enumeration;
using ShexExchange.Runtime;

namespace ShexExchange.Relational;

/// <summary>
/// Code that cannot be followed step by step: dynamic SQL, a call, a statement that we do not know. What it can touch
/// is no longer relied on, so that a gate fails rather than pass on a guess, and a warning says so.
/// </summary>
internal sealed class OpaqueCode(ScriptRun run)
{
    public ReachFinder Finder { get; } = new(run.Draft.Dialect, run.Operation);

    /// <summary>Whether the database may have tables or columns that the draft lacks.</summary>
    public bool HasGaps { get => field || run.Changes.Journal.HasUncertainNames; set; }

    private SchemaDraft Draft => run.Draft;

    /// <summary>Takes a statement that is not understood. It is reported whatever it seems to touch.</summary>
    public void Report(SqlSpan statement) => Take(statement, Finder.OfCode(statement.Text), isReported: true);

    /// <summary>Takes a statement that runs code, and reports it if that code may change a table's definition.</summary>
    public void Run(SqlSpan statement, Reach reach) => Take(
        statement,
        reach,
        isReported: reach.RunsUnknownSql || reach.MayAdd || !reach.Procedures.All(Finder.IsDefined));

    /// <summary>Takes a statement that seems to fail, and reports it only if it would otherwise cost something.</summary>
    public void RunPerhaps(SqlSpan statement) => Take(statement, Finder.OfCode(statement.Text), isReported: false);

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
            run.Changes.Journal.MarkUncertain(lacking);
        }
    }

    /// <summary>In PostgreSQL, a foreign key leaves its name free for an index.</summary>
    private bool IsTaken(string constraint) => Draft.Dialect == DatabaseProvider.PostgreSql
        ? NamedConstraint.TablesWithIndex(Draft, new QualifiedName(constraint)).Count > 0
        : Draft.TablesWithConstraint(constraint).Any();

    private static bool Matches(string pattern, string name) => Hole.IsIn(pattern)
        ? FileSystemName.MatchesSimpleExpression(string.Concat(pattern.Select(c => Hole.All.Contains(c) ? '*' : c)), name)
        : pattern.Equals(name, StringComparison.OrdinalIgnoreCase);

    private void Take(SqlSpan statement, Reach reach, bool isReported)
    {
        var touched = reach.Touches.SelectMany(touch => TablesOf(touch).Select(table => (Touch: touch, Table: table)))
            .Where(each => Matters(each.Touch, each.Table))
            .ToList();
        if (!isReported && touched.Count == 0)
        {
            NoteAdditions(reach);
            return;
        }

        HasGaps = true;
        if (run.Assurances.Cover(statement))
        {
            return;
        }

        var reason = $"the statement at {statement.Location} may have changed it";
        var doubted = touched.Where(each => Doubt(each.Touch, each.Table, reason)).Select(each => each.Table).Distinct().ToList();
        NoteAdditions(reach);
        var keepsSome = doubted.Exists(table => table.Constraints.Any(key => key is { IsKey: true, Fault: null }));
        var outcome = doubted.Count > 0
            ? $"{(keepsSome ? "some" : "the")} keys of {ScriptRun.ListOf(doubted)} are not relied on"
            : "any table or key that it adds is missing here";
        var text = string.Join(' ', statement.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        run.Operation.Warn($"{statement.Location}  Cannot work out what {Wording.Quote(text)} does, so {outcome}. "
            + $"If it changes no key, {run.Assurances.Advice(statement)}");
    }

    /// <summary>A name without a schema may mean a table in any, since code can set its own search path.</summary>
    private IEnumerable<DraftTable> TablesCalled(QualifiedName name) =>
        (Hole.IsIn(name.Last) ? Draft.Tables.Where(table => Matches(name.Last, table.Name.Last)) : Draft.TablesCalled(name.Last))
        .Where(table => name.Parts is not [.., not "" and var schema, _] || table.Name.Parts.Count == 1
            || Matches(schema, table.Name.Parts[0]));

    private List<DraftTable> TablesOf(Touch touch) => Closure.Of(
        TablesCalled(touch.Table).Where(table => table.Name.Parts is not [SchemaDraft.Temporary, _]),
        table => table.Children);

    private bool Matters(Touch touch, DraftTable table) => touch.Harm switch
    {
        Harm.Table or Harm.HiddenRows => true,
        Harm.Column => ColumnsOf(touch, table).Count > 0,
        Harm.Constraint or Harm.Index or Harm.ForeignKeys =>
            touch.Part == Hole.Any || ConstraintsOf(touch, table).Exists(each => each.Kind != ConstraintKind.Other),
    };

    /// <returns>Whether the table loses something that a check could have relied on.</returns>
    private bool Doubt(Touch touch, DraftTable table, string reason)
    {
        switch (touch.Harm)
        {
            case Harm.Table:
                run.Changes.Journal.MarkUncertain(Subject.Of(table));
                return run.Changes.DoubtTable(table, reason);
            case Harm.Column:
                var columns = ColumnsOf(touch, table);
                columns.ForEach(column => run.Changes.Journal.MarkUncertain(Subject.Of(table, column)));
                return columns.Count == table.Columns.Count
                    ? run.Changes.DoubtTable(table, reason)
                    : columns.FindAll(column => run.Changes.DoubtColumn(table, column, reason)).Count > 0;
            case Harm.HiddenRows:
                run.Changes.SecureRows(table, isOn: true);
                return Draft.ReferencesTo(table).Count > 0;
            case Harm.ForeignKeys:
                var keys = ConstraintsOf(touch, table);
                var references = Draft.Dialect == DatabaseProvider.SqlServer ? [] : Draft.ReferencesTo(table);
                keys.ForEach(key => run.Changes.SetLapse(table, key, reason));
                references.ForEach(reference => run.Changes.SetLapse(reference.Table, reference.Key, reason));
                return keys.Count + references.Count > 0;
            case Harm.Constraint or Harm.Index:
                return run.Changes.DoubtConstraints(table, ConstraintsOf(touch, table), reason);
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
