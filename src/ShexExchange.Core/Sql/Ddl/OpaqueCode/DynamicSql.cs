using ShexExchange.Runtime;

namespace ShexExchange.Sql;

internal enum StringUse
{
    /// <summary>It is run as SQL.</summary>
    Run,

    /// <summary>It is the name that <c>sp_rename</c> is given.</summary>
    Rename,

    /// <summary>It is given to a routine, which may run it.</summary>
    Argument,
}

/// <param name="StringsBefore">How many of <see cref="DynamicSql.Strings"/> had been met by then.</param>
internal sealed record UsedString(int Offset, StringUse Use, string Text, int StringsBefore);

/// <summary>
/// Finds the SQL that a batch, a block or a routine builds and runs, by following its variables from top to bottom. A
/// variable holds every string that it may hold: an assignment that may not run adds to those that it had.
/// </summary>
internal sealed partial class DynamicSql
{
    private const string StartsOfStatements = "; BEGIN DECLARE THEN ELSE LOOP";

    private readonly Dictionary<string, string[]> _variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string[]>> _cursors = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// What assignments have replaced since the last block ended. It may be there still after the next.
    /// </summary>
    private readonly List<(string Variable, string[] Values)> _replaced = [];
    private readonly List<UsedString> _uses = [];
    private readonly StringValues _values;
    private readonly bool _isTransactSql;
    private readonly bool _hasJumps;
    private string? _cursor;
    private string? _assigned;
    private bool _isSoleStatementOfBranch;
    private bool _isDeclaring;

    private DynamicSql(SqlCursor code)
    {
        _values = new StringValues(ValuesOf);
        _isTransactSql = code.Sql.Dialect.IsTransactSql;
        _hasJumps = code.Rest.Any(token => token.Is("GOTO"));
    }

    /// <summary>By the offset of the word that uses them, such as <c>EXEC</c>.</summary>
    public ILookup<int, UsedString> Uses => field ??= _uses.Concat(Passed).ToLookup(use => use.Offset);

    public List<string> Strings => _values.Seen;

    /// <summary>A function of T-SQL's cannot change a table.</summary>
    private IEnumerable<UsedString> Passed => _values.Passed.Where(_ => !_isTransactSql)
        .Select(each => new UsedString(each.Offset, StringUse.Argument, each.Text, StringsBefore: 0));

    public static DynamicSql In(SqlCursor code, Operation operation)
    {
        var found = new DynamicSql(code);

        // What the end of a loop assigns is there at its start the next time round.
        for (var passes = code.Rest.Any(token => token.IsOneOf("WHILE LOOP GOTO")) ? 2 : 1; passes > 0; passes--)
        {
            for (var rest = code.Copy(); !rest.AtEnd; found.Step(rest))
            {
                operation.ThrowIfStopped();
            }
        }

        return found;
    }

    private void Step(SqlCursor code)
    {
        var token = code.Peek();
        if (token.Is("SELECT"))
        {
            ReadQuery(code);
        }
        else if (token.Is("INTO") || (token.IsOneOf("FOR FOREACH") && code.Peek(2).IsOneOf("IN ,") && !_isTransactSql))
        {
            ReadTargets(code);
        }
        else if (token.IsOneOf("EXEC EXECUTE") || (token.IsOneOf("sp_executesql sp_rename") && _isTransactSql))
        {
            ReadExecute(code);
        }
        else if (_isTransactSql ? AtAssignment(code) || AtDeclaration(code) : AtStatementOfVariable(code))
        {
            Assign(code);
        }
        else if (token.Kind == SqlTokenKind.String || token.Is("(") || (token.IsName && AtCall(code)))
        {
            _values.Expression(code);
        }
        else
        {
            Note(code.Previous, code.Next());
        }
    }

    private static bool AtCall(SqlCursor code) => code.Peek(1).Is("(") && !code.Peek().IsOneOf("IF WHILE ELSE END");

    private static bool IsVariable(SqlToken token) => token is { Kind: SqlTokenKind.Word, Text: ['@', ..] };

    private bool AtAssignment(SqlCursor code) => _isTransactSql && IsVariable(code.Peek())
        && (code.Peek(1).Is("=") || (code.Peek(1).Is("+") && code.Peek(2).Is("=")));

    /// <summary>A routine's parameters come before any <c>DECLARE</c>, and may hold anything.</summary>
    private bool AtDeclaration(SqlCursor code) =>
        _isDeclaring && IsVariable(code.Peek()) && code.Previous.IsOneOf("DECLARE ,") && code.Peek(1).IsName;

    /// <summary>Whether a statement of PL/pgSQL declares or assigns a variable.</summary>
    private bool AtStatementOfVariable(SqlCursor code) =>
        code.Previous.IsOneOf(StartsOfStatements) && code.Peek().IsName && !code.Peek().IsOneOf("BEGIN DECLARE")
        && (_isDeclaring || code.Peek(1).IsOneOf(": ="));

    private void Note(SqlToken previous, SqlToken token)
    {
        if (token.IsOneOf("END ELSE ELSIF ELSEIF EXCEPTION WHEN"))
        {
            _replaced.ForEach(old => Add(old.Variable, old.Values));
            _replaced.Clear();
        }

        if (token.IsOneOf("OUT OUTPUT"))
        {
            Add(previous.Text, StringValues.Unknown);
        }

        _cursor = token.Is("CURSOR") && previous.IsName ? previous.Text : _cursor;
        _isDeclaring = token.Is("DECLARE") || (_isDeclaring && !token.IsOneOf("BEGIN SET IF"));
        _isSoleStatementOfBranch =
            token.IsOneOf("IF ELSE WHILE") || (_isSoleStatementOfBranch && !token.IsOneOf("BEGIN ; THEN LOOP"));
    }

    private void ReadQuery(SqlCursor code)
    {
        var items = _values.Query(code, item => AtAssignment(item) ? Assign(item) : _values.Expression(item));
        if (_cursor is not null)
        {
            var earlier = _cursors.GetValueOrDefault(_cursor, items);
            _cursors[_cursor] = [.. items.Zip(earlier, (one, other) => StringValues.Either([.. one, .. other]))];
            _cursor = null;
        }
    }

    /// <summary>
    /// One that seems not to have been assigned may have been in a way that was missed. That it is NULL is believed
    /// only where it starts to be added to.
    /// </summary>
    private string[]? ValuesOf(string variable) =>
        _variables.GetValueOrDefault(variable) is [] && !variable.Equals(_assigned, StringComparison.OrdinalIgnoreCase)
            ? StringValues.Unknown
            : _variables.GetValueOrDefault(variable);

    private string[] Assign(SqlCursor code)
    {
        var isDeclaration = _isTransactSql ? AtDeclaration(code) : _isDeclaring;
        var isSure = (!_isTransactSql || code.Previous.Is("SET")) && !_isSoleStatementOfBranch && !_hasJumps;
        var name = code.Next().Text;
        if (isDeclaration)
        {
            _variables.TryAdd(name, []);
            SkipType(code);
        }

        var old = _variables.GetValueOrDefault(name, StringValues.Unknown);
        var appends = code.Accept("+ =");
        if (!appends && !code.AcceptAny("=", ": =", "DEFAULT"))
        {
            return [];
        }

        _assigned = name;
        var values = _values.Expression(code);
        _assigned = null;
        values = appends ? _values.Join(old, values) : values;
        Strings.AddRange(appends ? values : []);
        _variables[name] = values;
        if (isSure && !isDeclaration)
        {
            _replaced.Add((name, old));
        }
        else
        {
            Add(name, old);
        }

        return values;
    }

    private void SkipType(SqlCursor code)
    {
        if (!_isTransactSql)
        {
            code.Until("; : = DEFAULT CURSOR");
            return;
        }

        code.Accept("AS");
        if (code.TryQualifiedName() is not null && code.At("("))
        {
            code.Skip();
        }
    }

    private void Add(string variable, string[] values) => _variables[variable] =
        StringValues.Either([.. _variables.GetValueOrDefault(variable, StringValues.Unknown), .. values]);

    /// <summary>Reads the variables that a query or a loop fills. Only a cursor's values are known.</summary>
    private void ReadTargets(SqlCursor code)
    {
        var fetched = _isTransactSql && code.Previous.IsName ? _cursors.GetValueOrDefault(code.Previous.Text) : null;
        code.AcceptAny("INTO STRICT", "INTO", "FOR", "FOREACH");
        for (var i = 0; code.Peek().IsName && (i == 0 || code.Previous.Is(",")); i++)
        {
            Add(code.Next().Text, fetched?.ElementAtOrDefault(i) ?? StringValues.Unknown);
            code.Accept(",");
        }
    }
}
