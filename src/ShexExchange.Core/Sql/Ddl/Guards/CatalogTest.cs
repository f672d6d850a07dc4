namespace ShexExchange.Sql;

/// <summary>
/// A test that asks the catalog whether one table, column or constraint exists, such as <c>COL_LENGTH('t', 'c') IS
/// NULL</c> or <c>EXISTS (SELECT 1 FROM pg_constraint WHERE conname = 'k')</c>. It is not worked out, since the draft
/// does not hold all that a catalog does. It is held against what its branch did: a branch that creates the very thing
/// whose absence it tests is one that runs.
/// </summary>
/// <param name="Names">Those that it looks for: of the thing, and perhaps of its table and its schema.</param>
/// <param name="Kinds">What the thing may be.</param>
internal sealed record CatalogTest(bool WantsAbsent, IReadOnlyList<string> Names, IReadOnlyList<SubjectKind> Kinds)
{
    /// <summary>Whether it also asks if the thing is NOT NULL, unique or trusted.</summary>
    public bool AsksState { get; init; }

    /// <summary>
    /// Whether it asks anything beside names and that state, so that it may miss a thing that exists.
    /// </summary>
    public bool AsksMore { get; init; }

    /// <summary>Whether its catalog lists indexes, and not only constraints.</summary>
    public bool SeesIndexes { get; init; }

    /// <summary>What it asks of the thing's sort. It finds nothing of another sort.</summary>
    public IReadOnlyList<SortAsked> Sorts { get; init; } = [];

    /// <summary>The schema in which the server looks for a name that the test gives without one.</summary>
    public string? ImpliedSchema { get; init; }

    /// <summary>Whether it was true before a branch made these changes.</summary>
    public bool Held(List<Change> changes, SchemaChanges schema)
    {
        var first = changes.OfType<NameChange>().DistinctBy(change => (change.Subject.Table, change.Subject.Slot));
        if (WantsAbsent)
        {
            return first.Any(change => change is { Exists: true, WasUncertain: false }
                && IsAbout(change.Subject, schema.Draft)
                && !HadNamesake(change.Subject, changes, schema.Draft));
        }

        var changed = first.ToDictionary(change => (change.Subject.Table, change.Subject.Slot));
        var present = changes.Select(change => change.Subject.Table).Distinct().SelectMany(PartsNamed);
        return !AsksState && !AsksMore && changed.Values.Select(change => change.Subject).Concat(present).Any(subject =>
            IsAbout(subject, schema.Draft) && Existed(subject) && Existed(Subject.Of(subject.Table)));

        bool Existed(Subject subject) => changed.GetValueOrDefault((subject.Table, subject.Slot)) is { } change
            ? change is { Exists: false, WasUncertain: false }
            : !schema.Journal.IsUncertain(subject);
    }

    /// <summary>
    /// Whether the test is there to skip a change that has been made, as <c>is_nullable = 1</c> is before a NOT NULL.
    /// What the branch does to that one thing is then so either way.
    /// </summary>
    public bool Ensures(Subject subject, SchemaDraft draft) => AsksState && !AsksMore && IsAbout(subject, draft);

    private IEnumerable<Subject> PartsNamed(DraftTable table) =>
    [
        Subject.Of(table),
        .. Names.Select(table.FindColumn).OfType<DraftColumn>().Select(column => Subject.Of(table, column)),
        .. Names.SelectMany(table.ConstraintsCalled).Select(constraint => Subject.Of(table, constraint)),
    ];

    private bool IsAbout(Subject subject, SchemaDraft draft)
    {
        var others = Names.ToList();
        var place = others.FindIndex(name => draft.Names.Equals(name, subject.Name));
        if (place < 0 || !Kinds.Contains(subject.Kind))
        {
            return false;
        }

        others.RemoveAt(place);
        var table = subject.Table.Name;

        // A test that looks in the wrong place finds nothing, which only one for absence can do with.
        var isInSchema = ImpliedSchema is null || draft.Names.Equals(ImpliedSchema, subject.Schema ?? table.Parts[0]);
        var isOfSort = Sorts.All(sort => sort.Fits(subject, others.Contains(table.Last, draft.Names), draft));
        return others.TrueForAll(name => table.Parts.Contains(name, draft.Names))
            && (subject.Kind != SubjectKind.Column || others.Contains(table.Last, draft.Names))
            && (WantsAbsent || (isInSchema && (SeesIndexes || !subject.IsIndex) && isOfSort));
    }

    /// <summary>Whether the test may have found another, as one that leaves out the schema or the table can.</summary>
    private bool HadNamesake(Subject subject, List<Change> changes, SchemaDraft draft)
    {
        var bearers = subject.Kind switch
        {
            SubjectKind.Table => draft.TablesCalled(subject.Name),
            SubjectKind.Column => draft.TablesCalled(subject.Table.Name.Last)
                .Where(table => table.FindColumn(subject.Name) is not null),
            SubjectKind.Constraint => draft.TablesWithConstraint(subject.Name),
        };
        return bearers.Select(table => subject with { Table = table })
            .Concat(changes.OfType<NameChange>().Where(change => !change.Exists).Select(change => change.Subject))
            .Any(other => other.Table != subject.Table && IsAbout(other, draft)
                && (ImpliedSchema is null || draft.IsIn(other.Table, ImpliedSchema) || HasMoved(other.Table)));

        bool HasMoved(DraftTable table) => changes.Exists(change =>
            change is NameChange { Exists: false, Subject.Kind: SubjectKind.Table } && change.Subject.Table == table);
    }
}
