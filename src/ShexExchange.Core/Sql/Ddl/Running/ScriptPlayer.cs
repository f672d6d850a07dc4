using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>Hands scripts to the reader of their dialect, in their order and with those that they include.</summary>
internal sealed class ScriptPlayer(ScriptRun run, ScriptSet scripts, IScriptReader reader)
{
    private static readonly Limit Inclusions = new(256 << 20, "characters in included scripts, counting each time");

    private readonly HashSet<string?> _applied = [];
    private readonly Stack<string?> _open = [];
    private long _included;
    private int _depth;

    /// <summary>
    /// A comment in the script at hand below which nothing may run, with the place in the journal once there.
    /// </summary>
    private (SourceLocation Marker, int? Position)? _wayBack;

    /// <summary>It lasts beyond its batch, to the end of the script.</summary>
    public SkippableStretch NoExec { get; } = new(run);

    /// <summary>A script that another includes runs there, and by itself only if that never came to pass.</summary>
    public void PlayAll()
    {
        var included = scripts.FindIncluded(run.Draft.Dialect);
        foreach (var script in scripts.Listed.OrderBy(script => included.Contains(script.Source.Path!)))
        {
            if (!_applied.Contains(script.Source.Path))
            {
                run.Draft.ResetSearchPath();
                Play(script);
                NoExec.End();
            }
        }
    }

    /// <summary>Applies the script that another names, each time that it does, but never inside itself.</summary>
    public void Include(string path, SqlSpan directive)
    {
        NoteReached(directive);
        var location = directive.Location;
        var file = ScriptFiles.PathOfIncluded(path, location);
        if (!File.Exists(file))
        {
            throw Diagnostics.Error(
                ErrorId.SourceFailed, location, $"There is no script {Wording.Printable(file)} to include.");
        }

        if (!_open.Contains(file))
        {
            var script = scripts.Read(file);

            // An empty script still takes time.
            Inclusions.Check(_included += script.Text.Length + 1000, location);
            Nested(location, () => Play(script));
        }
    }

    /// <summary>Applies SQL that a script hands to <c>EXEC</c> or <c>EXECUTE</c> written out in full.</summary>
    public void Execute(SqlText sql) => Nested(sql.Locate(0), () => reader.ApplyBatch(sql));

    public void Nested(SourceLocation location, Action apply)
    {
        Limit.Nesting.Check(++_depth, location);
        try
        {
            apply();
        }
        finally
        {
            _depth--;
        }
    }

    public void NoteReached(SqlSpan statement)
    {
        if (_wayBack is (var marker, null) && statement.Sql.Source == marker.Source
            && statement.Location.Line > marker.Line)
        {
            _wayBack = (marker, run.Changes.Journal.Position);
        }
    }

    private void Play(SqlText script)
    {
        run.Operation.Report($"Reading {script.Source.Name}");
        var (sql, outer) = (new SqlText(script.Source, script.Text, run.Draft.Dialect), _wayBack);
        _applied.Add(sql.Source.Path);
        _open.Push(sql.Source.Path);
        _wayBack = UndoSections.FindUnsure(sql, run.Assurances, run.Operation) is { } marker ? (marker, null) : null;
        reader.ApplyScript(sql);
        if (_wayBack is (var location, { } position))
        {
            run.Changes.Journal.WithdrawSince(position, $"it stands below the comment at {location}");
        }

        scripts.UnsureSectionsOf(script).ForEach(section => run.Opaque.LeaveOut(section.Marker, section.Code));
        _open.Pop();
        _wayBack = outer;
    }
}
