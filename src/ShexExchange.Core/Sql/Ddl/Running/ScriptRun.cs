using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>
/// What both script readers share while they apply statements to a draft. No script is taken to fail.
/// </summary>
/// <param name="readerFor">Makes the reader of the draft's dialect.</param>
internal sealed partial class ScriptRun(
    SchemaDraft draft, ScriptSet scripts, Func<ScriptRun, IScriptReader> readerFor, Operation operation)
{
    private string? _databaseInUse;
    private string? _databaseBuilt;
    private int? _startOfTransaction;
    private SqlSpan _statement;

    public SchemaDraft Draft => draft;

    public Operation Operation => operation;

    public Assurances Assurances => scripts.Assurances;

    public SchemaChanges Changes { get; } = new(draft, operation);

    public ScriptPlayer Player => field ??= new(this, scripts, readerFor(this));

    public Branches Branches => field ??= new(this);

    public OpaqueCode Opaque => field ??= new(Changes, Assurances, operation);

    /// <summary>The first primary key that would allow NULL if the scripts were SQLite's.</summary>
    public SourceLocation? ImpliedNotNull { get; set; }

    /// <summary>What migration tools call the tables in which they keep their own books.</summary>
    [GeneratedRegex(
        "migrat|schema_?(version|history|info)|databasechangelog|(db|alembic)_version|^(versioninfo|changelog)$"
            + "|^ar_internal_metadata$|^sequelizemeta$|^play_evolutions$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TableOfTool { get; }

    /// <summary>
    /// Applies one statement. A table or column that it needs and that is not there is a mistake, unless a condition is
    /// there to skip the statement, or something that could not be followed may have made it.
    /// </summary>
    public void Follow(SqlSpan statement, Action apply)
    {
        operation.ThrowIfStopped();
        Player.NoteReached(statement);
        _statement = statement;
        try
        {
            apply();
        }
        catch (ExchangeException error) when ((Changes.IsConditional || Opaque.HasGaps)
            && error.Id is ErrorId.MissingTable or ErrorId.MissingColumn or ErrorId.InvalidSchema)
        {
            Branches.NoteFailure();
            if (!Changes.IsConditional)
            {
                Opaque.Report(statement);
            }
            else if (Opaque.HasGaps)
            {
                Opaque.RunPerhaps(statement);
            }
        }
    }

    /// <summary>
    /// A table that a statement needs. One that the scripts never create is there all the same if it is the migration
    /// tool's own, or in a schema that belongs to someone else.
    /// </summary>
    public DraftTable Table(QualifiedName written, SourceLocation location)
    {
        var name = InThisDatabase(written, location);
        if (draft.Find(name) is { } table)
        {
            return table;
        }

        var isOfTool = TableOfTool.IsMatch(name.Last);
        if (Changes.IsConditional || draft.TablesCalled(name.Last).Any() || !(isOfTool || IsInForeignSchema(name)))
        {
            throw draft.NoSuchTable(name, location);
        }

        if (!isOfTool && !Assurances.Cover(location))
        {
            operation.Warn($"{location}  The scripts create no table in the schema of {Wording.Printable($"{name}")}, "
                + $"so it is taken to be made elsewhere and is left out. If that is so, {Assurances.Advice(location)}");
        }

        table = new(draft.Qualify(name), draft.Names) { IsOutside = true, IsOpen = true, Location = location };
        Changes.CreateTable(table);
        return table;
    }

    /// <summary>Reads the name of a <see cref="Table"/> that a statement needs.</summary>
    public DraftTable ReadTable(SqlCursor name)
    {
        var location = name.Location;
        return Table(name.QualifiedName(), location);
    }

    /// <summary>The full name of a table or a view that is about to be created.</summary>
    public QualifiedName NewName(QualifiedName written, SourceLocation location, bool isTemporary = false)
    {
        var name = InThisDatabase(written, location);
        return isTemporary ? new QualifiedName(SchemaDraft.Temporary, name.Last) : draft.Qualify(name);
    }

    /// <summary>Applies an <c>IF NOT EXISTS</c>, whose outcome is only as sure as the draft is of that name.</summary>
    /// <param name="doubt">Withdraws what the draft then has under that name.</param>
    public void CreateIfAbsent(Subject subject, bool exists, Action create, TakeBack doubt)
    {
        var (statement, isUncertain) = (_statement, Changes.Journal.IsUncertain(subject));
        if (isUncertain)
        {
            Opaque.Doubts.NoteAdditions(Opaque.Finder.OfCode(statement.Text));
            Opaque.NoteGap();
        }

        try
        {
            if (!exists)
            {
                create();
            }
        }
        finally
        {
            var reason = $"the statement at {statement.Location} may have found an older one";
            if (isUncertain && doubt(reason) && !Assurances.Cover(statement))
            {
                operation.Warn($"{statement.Location}  Cannot tell whether {Wording.Quote(subject.Name)} exists here, "
                    + "so the keys and NOT NULLs that come with it are not relied on.");
            }
        }
    }

    public void Use(string database) => _databaseInUse = database;

    /// <summary>The name of a table that is about to change. A key says nothing of another database's table.</summary>
    public QualifiedName InThisDatabase(QualifiedName name, SourceLocation location)
    {
        if (name.Last.StartsWith('#'))
        {
            return name;
        }

        var database = name.Parts is [.., var stated, _, _] ? stated : _databaseInUse;
        _databaseBuilt ??= database;
        return database is null || draft.Names.Equals(database, _databaseBuilt)
            ? name
            : throw Diagnostics.Error(
                ErrorId.InvalidSchema,
                location,
                $"This changes the database {Wording.Quote(database)}, "
                    + $"but the tables so far are in {Wording.Quote(_databaseBuilt!)}.",
                "Give the scripts of one database at a time.");
    }

    public void DropDatabase(string database)
    {
        if (draft.Names.Equals(database, _databaseBuilt))
        {
            draft.Tables.ToList().ForEach(Changes.DropTable);
        }
    }

    public void BeginTransaction() => _startOfTransaction ??= Changes.Journal.Position;

    public void Commit() => _startOfTransaction = null;

    public void Rollback(SourceLocation location)
    {
        const string Reason = "it was added in a transaction that is rolled back";
        if (_startOfTransaction is { } start && Changes.Journal.WithdrawSince(start, Reason) is [_, ..] tables)
        {
            operation.Warn($"{location}  This rolls back changes to {DraftTable.ListOf(tables)}. "
                + "The keys that were added or dropped since BEGIN are not relied on.");
        }
    }

    private bool IsInForeignSchema(QualifiedName name) => name.Parts is [var schema, _]
        && draft.Dialect.DefaultSearchPath.Schemas is [var usual] && !draft.Names.Equals(schema, usual)
        && draft.Tables.Any(table => !table.IsOutside)
        && draft.TablesIn(schema).TrueForAll(table => table.IsOutside);
}
