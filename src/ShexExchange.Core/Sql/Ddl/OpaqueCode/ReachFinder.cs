using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>
/// Answers "what can this code touch?", through the SQL that it builds and the routines that it calls.
/// </summary>
internal sealed partial class ReachFinder(SourceDialect dialect, Operation operation)
{
    /// <summary>How deep SQL in a string in a string is followed.</summary>
    private const int MostLevels = 8;

    private readonly Dictionary<string, List<string>> _routines = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Reach> _ofTexts = [];
    private readonly ConditionalWeakTable<SqlText, DynamicSql> _ofBatches = [];
    private int _level;

    /// <summary>A hole where a statement begins.</summary>
    [GeneratedRegex($@"(^|;)\s*[{Hole.Any}]")]
    private static partial Regex UnknownStatement { get; }

    /// <summary>A line comment may end in a hole.</summary>
    [GeneratedRegex($@"--(?=[^\r\n]*[{Hole.All}])")]
    private static partial Regex CommentBeforeHole { get; }

    /// <summary>A hole may be white space, and the word after it a keyword.</summary>
    [GeneratedRegex($@"[{Hole.All}](?=(ALTER|DROP|EXEC|EXECUTE)\s)", RegexOptions.IgnoreCase)]
    private static partial Regex HoleBeforeStatement { get; }

    [GeneratedRegex(@"['""`\[\]()$\\]|/\*")]
    private static partial Regex Brackets { get; }

    [GeneratedRegex(@"^\s*(ALTER|DROP)\s", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Weakening { get; }

    /// <summary>Code in another language than SQL, with nothing left that would hide the SQL in its strings.</summary>
    public static string Flatten(string code) => Brackets.Replace(code, " ");

    /// <summary>
    /// Notes a routine, which matters only once it is called. Namesakes may be overloads, so all are kept.
    /// </summary>
    public void Define(string routine, string body) => _routines.GetOrAdd(routine).Add(body);

    public bool IsDefined(string routine) => _routines.ContainsKey(routine);

    /// <summary>
    /// What a statement of a batch or a block can touch. The variables that it uses were set earlier in that.
    /// </summary>
    public Reach OfStatement(SqlSpan statement)
    {
        var (reach, own) = (new Reach(), SqlCursor.Over(SqlText.Of(statement.Text, dialect)));
        var found = _ofBatches.GetValue(statement.Sql, batch => DynamicSql.In(SqlCursor.Over(batch), operation));
        AddStrings(reach, found, own.Rest.SelectMany(token => found.Uses[statement.Start + token.Start]));
        new ReachScanner(reach).Scan(own);
        return WithCallees(reach);
    }

    /// <summary>What code can touch that stands by itself.</summary>
    public Reach OfCode(string code) => WithCallees(OfText(code));

    /// <summary>What a query can touch whose results are run as SQL.</summary>
    public Reach OfResults(SqlCursor query)
    {
        var reach = new Reach { RunsUnknownSql = true };
        DynamicSql.In(query, operation).Strings.ForEach(text => reach.Add(OfText(text)));
        return WithCallees(reach);
    }

    private Reach WithCallees(Reach own)
    {
        var whole = new Reach();
        Closure.Of([own], Callees).ForEach(whole.Add);
        return whole;

        IEnumerable<Reach> Callees(Reach caller) =>
            caller.Names.SelectMany(name => _routines.GetValueOrDefault(name) ?? []).Select(OfText);
    }

    private Reach OfText(string text)
    {
        if (_ofTexts.GetValueOrDefault(text) is { } known)
        {
            return known;
        }

        if (_level == MostLevels)
        {
            return new Reach { Touches = { new Touch(Harm.Table, Touch.AnyTable) } };
        }

        _level++;
        try
        {
            return _ofTexts[text] = Read(CommentBeforeHole.Replace(HoleBeforeStatement.Replace(text, "$0 "), " "));
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError)
        {
            // A fragment may open a string or a parenthesis that another closes.
            return _ofTexts[text] = Read(Flatten(text).Replace("--", " ", StringComparison.Ordinal));
        }
        finally
        {
            _level--;
        }
    }

    private Reach Read(string text)
    {
        var (reach, code) = (new Reach(), SqlCursor.Over(SqlText.Of(text, dialect)));
        var found = DynamicSql.In(code, operation);
        new ReachScanner(reach).Scan(code);
        AddStrings(reach, found, found.Uses.SelectMany(uses => uses));
        return reach;
    }

    private void AddStrings(Reach reach, DynamicSql found, IEnumerable<UsedString> uses)
    {
        var stringsThatMayRun = 0;
        foreach (var use in uses)
        {
            operation.ThrowIfStopped();
            if (use.Use == StringUse.Rename)
            {
                reach.Touches.UnionWith(Renamed(QualifiedName.Parse(use.Text.Replace("\"", ""))));
            }
            else if (MayRun(use))
            {
                reach.Add(OfText(use.Text));

                // A statement that comes from a table may be one that this code put there.
                var isUnknown = UnknownStatement.IsMatch(use.Text);
                var mayBeEarlier = isUnknown || use.Text.Contains(Hole.Earlier, StringComparison.Ordinal);
                reach.RunsUnknownSql |= isUnknown;
                stringsThatMayRun = Math.Max(stringsThatMayRun, mayBeEarlier ? use.StringsBefore : 0);
            }
        }

        foreach (var text in found.Strings.Take(stringsThatMayRun).Distinct())
        {
            reach.Add(OfText(text));
        }
    }

    /// <summary>
    /// A routine may run any string that it is given, which matters only if that takes something away.
    /// </summary>
    private static bool MayRun(UsedString use) => use.Use switch
    {
        StringUse.Run => true,
        StringUse.Argument => Weakening.IsMatch(use.Text),
        StringUse.Rename => false,
    };

    /// <summary>
    /// The name may be that of a table, of a constraint, or of a column or an index after its table's.
    /// </summary>
    private static IEnumerable<Touch> Renamed(QualifiedName name)
    {
        if (!name.Last.EndsWith(Hole.HarmlessName, StringComparison.Ordinal))
        {
            yield return new Touch(Harm.Table, name);
            yield return new Touch(Harm.Constraint, Touch.AnyTable, name.Last);
        }

        if (name.Parts.Count > 1 && name.Last != Hole.HarmlessName)
        {
            yield return new Touch(Harm.Column, new QualifiedName([.. name.Parts.SkipLast(1)]), name.Last);
        }
    }
}
