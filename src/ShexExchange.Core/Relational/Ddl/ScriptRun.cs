using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>Scripts being applied, one after another, to a draft. None is taken to fail.</summary>
internal sealed class ScriptRun
{
    private readonly HashSet<string?> _applied = [];
    private readonly SqlcmdScript _sqlcmd;
    private int _includeDepth;
    private string? _databaseInUse;
    private string? _databaseBuilt;
    private Checkpoint? _transaction;

    public ScriptRun(DatabaseProvider? dialect, IReadOnlyDictionary<string, string>? variables, Operation operation)
    {
        (Draft, Operation) = (new SchemaDraft(dialect), operation);
        Opaque = new OpaqueCode(Draft, operation);
        NoExec = new SkippableStretch(Draft, operation);
        _sqlcmd = new SqlcmdScript(this, variables);
    }

    public SchemaDraft Draft { get; }

    public Operation Operation { get; }

    public OpaqueCode Opaque { get; }

    /// <summary>It lasts beyond its batch, to the end of the script.</summary>
    public SkippableStretch NoExec { get; }

    /// <summary>Whether the statement at hand stands in a branch that may not run.</summary>
    public bool IsConditional { get; set; }

    /// <summary>The first primary key that would allow NULL if the scripts were SQLite's.</summary>
    public SourceLocation? ImpliedNotNull { get; set; }

    public RelationalSchema ApplyAll(IEnumerable<SqlText> scripts)
    {
        foreach (var script in scripts)
        {
            Draft.ResetSearchPath();
            Apply(script);
            NoExec.End();
        }

        return Guarantees.Of(Draft, SearchPath.DefaultOf(Draft.Dialect));
    }

    /// <summary>Applies the script that another names, unless it has been applied.</summary>
    public void Include(string path, SourceLocation location)
    {
        Limit.Nesting.Check(++_includeDepth, location);
        var file = Path.Combine(location.Source!.Folder, path.Trim().Trim('"', '\'').Replace('\\', '/'));
        Apply(File.Exists(file)
            ? ScriptFiles.Read(file, Operation)
            : throw Diagnostics.Error(ErrorId.SourceFailed, location, $"There is no script {Wording.Printable(file)} to include."));
        _includeDepth--;
    }

    /// <summary>
    /// Applies one statement. A table or column that it needs and that is not there is a mistake, unless something that could
    /// not be followed may have made it.
    /// </summary>
    public void Follow(SqlText sql, int start, int end, Action apply)
    {
        Operation.ThrowIfStopped();
        try
        {
            apply();
        }
        catch (ExchangeException error) when (Opaque.HasGaps && error.Id is ErrorId.MissingTable or ErrorId.MissingColumn or ErrorId.InvalidSchema)
        {
            Opaque.Report(sql, start, end);
        }
    }

    /// <summary>Applies T-SQL that a script hands to <c>EXEC</c>.</summary>
    public void ApplyBatch(SqlText batch)
    {
        Limit.Nesting.Check(++_includeDepth, batch.Locate(0));
        try
        {
            _sqlcmd.ApplyBatch(batch);
        }
        finally
        {
            _includeDepth--;
        }
    }

    public void Use(string database) => _databaseInUse = database;

    /// <summary>The name of a table that is about to change. A key in one database says nothing of its namesake in another.</summary>
    public QualifiedName InThisDatabase(QualifiedName name, SourceLocation location)
    {
        var database = name.Parts is [.., var stated, _, _] ? stated : _databaseInUse;
        _databaseBuilt ??= database;
        return database is null || Draft.Names.Equals(database, _databaseBuilt)
            ? name
            : throw Diagnostics.Error(
                ErrorId.InvalidSchema,
                location,
                $"This changes the database {Wording.Quote(database)}, but the tables so far are in {Wording.Quote(_databaseBuilt!)}.",
                "Give the scripts of one database at a time.");
    }

    public void DropDatabase(string database)
    {
        if (Draft.Names.Equals(database, _databaseBuilt))
        {
            Draft.Tables.ToList().ForEach(Draft.Drop);
        }
    }

    public void BeginTransaction() => _transaction ??= new Checkpoint(Draft);

    public void Commit()
    {
        _transaction?.Release();
        _transaction = null;
    }

    public void Rollback(SourceLocation location)
    {
        if (_transaction?.WithdrawGains("it was added in a transaction that is rolled back", _ => false) is [_, ..] tables)
        {
            Operation.Warn(Wording.Printable(
                $"{location}  This rolls back changes to {Wording.List(tables)}. The keys that were added or dropped since BEGIN are not relied on."));
        }
    }

    private void Apply(SqlText script)
    {
        if (!_applied.Add(script.Source.Path))
        {
            return;
        }

        Operation.Report($"Reading {script.Source.Name}");
        var sql = new SqlText(script.Source, script.Text, Draft.Dialect);
        if (Draft.Dialect == DatabaseProvider.SqlServer)
        {
            _sqlcmd.Apply(sql);
        }
        else
        {
            new StatementReader(this).Apply(sql);
        }
    }
}
