using System.Numerics;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>A query's result, with the types, NOT NULLs and keys that carry over from a database's tables.</summary>
internal sealed class QueryResult
{
    /// <summary>The work on a rule grows quickly with its rows.</summary>
    private const int MostAtomsInRule = 32;

    private readonly Table _named;
    private readonly QuerySyntax _syntax;
    private readonly QueryInference _inference;
    private readonly RowSet _rows;

    private QueryResult(Table named, QuerySyntax syntax, QueryInference inference, RowSet rows) =>
        (_named, _syntax, _inference, _rows) = (named, syntax, inference, rows);

    /// <summary>
    /// Whether each step that makes its rows was followed, so that a key that was not found may not hold.
    /// </summary>
    public bool IsSeenThrough => !_rows.IsObscure;

    /// <summary>Each use of a table in it.</summary>
    public IReadOnlyList<Atom> Atoms => _inference.Atoms;

    /// <summary>Its columns, with no constraint but NOT NULL. One that is computed has the type <c>AUTO</c>.</summary>
    public Table Heading => field ??= new Table(_named.QualifiedName, Columns());

    /// <summary>The columns whose names tell them apart, then those that its user names and that it may have.</summary>
    private (string Name, QueryValue? Value)[] Outputs => field ??=
    [
        .. Distinct.Select(column => (column.Name!, (QueryValue?)column.Value)),
        .. from column in _rows.IsOpen || Distinct.Length < _rows.Columns.Count ? _named.Columns : []
           where !Distinct.Any(known => column.Name.Equals(known.Name, StringComparison.OrdinalIgnoreCase))
           select (column.Name, (QueryValue?)null),
    ];

    private RowColumn[] Distinct => field ??=
    [
        .. _rows.Columns.GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .Where(namesakes => namesakes.Key is not null && namesakes.Count() == 1).SelectMany(only => only),
    ];

    /// <param name="named">A table with the query, and the columns that its user takes it to have.</param>
    public static QueryResult Of(Table named, RelationalSchema database)
    {
        // As a rule, a query can run on files in any dialect's quotes.
        var own = Of(named, database, SourceDialect.Of(database.Dialect));
        var mayQuoteOtherwise = database.Dialect is not null && named.Query.AsSpan().ContainsAny('[', '`');
        return mayQuoteOtherwise && own.AsRule() is null
            && Of(named, database, UnstatedDialect.Instance) is var other && other.AsRule() is not null
            ? other
            : own;
    }

    /// <summary>Null unless a rule's body can say all that the query does.</summary>
    public SimpleQuery? AsRule()
    {
        Variable[] cells = [.. Distinct.Select(column => column.Value.Origin).OfType<Variable>()];
        var hasOnlyCells = !_rows.IsOpen && cells.Length > 0 && cells.Length == _rows.Columns.Count;
        if (_syntax is not SelectQuery select || !OnlyJoinsTables(select) || !hasOnlyCells
            || _inference.Conditions.Contains(null))
        {
            return null;
        }

        Condition[] conditions = [.. _inference.Conditions.Select(each => each! with { Location = _named.Location })];
        return new SimpleQuery(new Body(Atoms, conditions), cells, select.IsDistinct);
    }

    /// <summary>Its columns, with the keys and dependencies that can be found for them.</summary>
    public Table WithKeys()
    {
        var (columns, keys, dependencies) = (Heading.Columns, new List<Key>(), new List<FunctionalDependency>());
        foreach (var left in Candidates().Where(left => !keys.Exists(key => !key.Columns.Except(left).Any())))
        {
            Column[] right = [.. Determined(left).Except(left)];
            if (right.Length > 0 && left.Length + right.Length == columns.Count)
            {
                keys.Add(new Key(left, isPrimary: false) { UsesColumnCollations = IsKeyOnServer(left) });
            }
            else if (right.Length > 0)
            {
                dependencies.Add(new FunctionalDependency(left, right));
            }
        }

        return new Table(_named.QualifiedName, columns, keys, null, dependencies)
        {
            Query = _named.Query,
            Location = _named.Location,
        };
    }

    /// <summary>The table's cell that a column is. Null if it is computed, or not known.</summary>
    public Variable? OriginOf(Column column) => Outputs[column.Index].Value?.Origin;

    /// <summary>The columns on which two rows agree if they have the same texts in these, with no NULL there.</summary>
    public IEnumerable<Column> Determined(IReadOnlyList<Column> given) =>
        ColumnsAmong(given.SelectMany(ShownByText)).Union(given).OrderBy(column => column.Index);

    /// <summary>Whether two rows are the same as soon as the database finds them equal in these columns.</summary>
    public bool IsKeyOnServer(IReadOnlyList<Column> given)
    {
        var claims = given.SelectMany(ShownByText)
            .Select(claim => claim.Agreement == Agreement.Same ? claim.Value.Equal : claim);
        return ColumnsAmong(claims).Count() == Outputs.Length;
    }

    private static QueryResult Of(Table named, RelationalSchema database, SourceDialect spelling)
    {
        var (syntax, inference) = (QueryParser.Parse(named.Query!, spelling), new QueryInference(database));
        return new QueryResult(named, syntax, inference, inference.RowsOf(syntax));
    }

    /// <summary>The claim under which a value has the same text in two rows.</summary>
    private static Claim SameText(QueryValue value) => value.HidesZeros ? value.Equal : value.Same;

    /// <summary>Whether it reads nothing but its tables, and neither merges their rows nor cuts any off.</summary>
    private bool OnlyJoinsTables(SelectQuery select) =>
        select is { Grouping: Grouping.None, Limit: RowLimit.None, DistinctOn: [], Having: [], Qualify: [] }
        && select.From.All(join => join is { Kind: JoinKind.Listed or JoinKind.Inner, IsNatural: false }
            && join.Source is NamedSource { Suffix: SourceSuffix.None, ColumnNames: [] })
        && select.From.Count == Atoms.Count && Atoms.Count <= MostAtomsInRule;

    private Column[] Columns()
    {
        var known = _inference.Implications.Consequences([]);
        return
        [
            .. Outputs.Select((output, place) => new Column(
                place,
                output.Name,
                output.Value?.Origin?.Column.ColumnType ?? ColumnType.Auto,
                isNullable: output.Value is null || !known.Contains(output.Value.Present))),
        ];
    }

    /// <summary>What is true of a column that has the same text in two rows.</summary>
    private Claim[] ShownByText(Column column) => Outputs[column.Index].Value switch
    {
        null or { IsVolatile: true } => [],
        { Type: null } value => _inference.Dialect.MixesTypes ? [value.Present] : [value.Present, value.Equal],
        var value => [value.Present, SameText(value)],
    };

    private IEnumerable<Column> ColumnsAmong(IEnumerable<Claim> given)
    {
        var known = _inference.Implications.Consequences(given);
        return Heading.Columns.Where(column => known.Contains(_rows.Row.Same)
            || (Outputs[column.Index].Value is { } value && known.Contains(SameText(value))));
    }

    /// <summary>
    /// Sets of columns worth trying, smallest first: each alone, and the least that determine anything.
    /// </summary>
    private IEnumerable<Column[]> Candidates()
    {
        var grounds = _inference.Implications.Grounds(
            Heading.Columns.SelectMany(ShownByText, (column, claim) => (claim, Bit(column))));
        var goals = Distinct.Select(column => SameText(column.Value)).Prepend(_rows.Row.Same);
        return goals.SelectMany(goal => grounds.GetValueOrDefault(goal) ?? [])
            .Concat(Heading.Columns.Select(Bit))
            .Where(set => !set.IsZero).Distinct()
            .Select(set => Heading.Columns.Where(column => !(set & Bit(column)).IsZero).ToArray())
            .OrderBy(columns => (columns.Length, columns[0].Index));

        static BigInteger Bit(Column column) => BigInteger.One << column.Index;
    }
}
