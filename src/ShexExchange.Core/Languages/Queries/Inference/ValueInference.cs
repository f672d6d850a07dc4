using System.Diagnostics;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Gives each expression its value. An operator or a deterministic function is the same where its operands are, and an
/// expression that is written twice is one value, which is how a selected <c>lower(a)</c> is found to be grouped by.
/// </summary>
internal sealed class ValueInference(QueryInference query, Surroundings around)
{
    private readonly Implications _implications = query.Implications;
    private readonly Dictionary<string, QueryValue> _written = [];

    /// <summary>Whether an aggregate always has a row to go by, as it has under <c>GROUP BY</c>.</summary>
    public bool HasGroups { get; init; }

    /// <summary>The values of aggregates and window functions. They depend on other rows, but a row has one.</summary>
    public List<QueryValue> OverRows { get; } = [];

    /// <summary>
    /// For each <c>ROW_NUMBER</c>, its value and those of its partition. No two rows agree on them all.
    /// </summary>
    public List<QueryValue[]> Numberings { get; } = [];

    /// <summary>Whether an aggregate of this <c>SELECT</c>'s own rows was met.</summary>
    public bool HasAggregate { get; private set; }

    /// <summary>Whether some value depends on the order in which the database happens to find rows.</summary>
    public bool DependsOnOrder { get; private set; }

    /// <summary>What a part does by itself, whatever its operands do.</summary>
    public static FunctionKind KindOf(SqlExpression part, SourceDialect dialect) => part switch
    {
        UnreadExpression unread => unread.MayCall ? FunctionKind.MayGiveRows : FunctionKind.Volatile,
        SqlCall { Over: not null } => FunctionKind.Volatile,

        // With two arguments, these are aggregates in DuckDB and not in SQLite.
        SqlCall { Name: "MIN" or "MAX", IsQualified: false } call
            when call.Arguments.Count(each => each is not SqlKeywords) > 1 => FunctionKind.Unknown,
        SqlCall call => dialect.Functions.KindOf(call.Name, call.IsQualified),
        _ => FunctionKind.Deterministic,
    };

    public QueryValue Of(SqlExpression expression) => expression switch
    {
        SqlColumn column => Read(around.Find(column.Name, query.Dialect)),
        SqlLiteral literal => Computed(literal.Written, [], ValueTraits.Of(literal)),
        SqlKeywords keywords => Of(keywords),
        SqlOperation operation => Of(operation),
        SqlCast cast => Of(cast),
        SqlCall call => Of(call),
        SqlSubquery subquery => Of(subquery.Query),
        UnreadExpression => Read(null),
        _ => throw new UnreachableException(),
    };

    private static string Spelling(IEnumerable<SqlToken> words) => string.Join(
        ' ', words.Select(word => word.Kind == SqlTokenKind.Word ? word.Text.ToUpperInvariant() : word.Text));

    /// <summary>What was taken for a keyword may be a column in another dialect.</summary>
    private QueryValue Of(SqlKeywords keywords)
    {
        var columns = keywords.Words.Where(word => word.IsName)
            .Select(word => around.Find(new WrittenName([word]), query.Dialect));
        return Computed(Spelling(keywords.Words), [.. columns.OfType<QueryValue>().Select(Read)], ValueTraits.None);
    }

    private QueryValue Of(SqlOperation operation)
    {
        QueryValue[] operands = [.. operation.Parts.Select(Of)];
        return Computed(operation.Form, operands, ValueTraits.Of(operation, operands, query.Dialect));
    }

    private QueryValue Of(SqlCast cast)
    {
        var (type, operands) = (Spelling(cast.Type.Rest), cast.Parts.Select(Of).ToArray());
        return Computed($"{cast.Word} {type}", operands, ValueTraits.OfCast(cast.Word, type, operands[0]));
    }

    private QueryValue Of(SqlCall call)
    {
        var parts = call.Parts.Select(Of).ToArray();
        if (call.Over is { } window)
        {
            var inWindow = parts.Skip(call.Arguments.Count + call.Clauses.Count);
            return OfWindow(call, window.Partition is null ? null : [.. inWindow.Take(window.Partition.Count)]);
        }

        QueryValue[] arguments =
            [.. call.Arguments.Zip(parts).Where(each => each.First is not SqlKeywords).Select(each => each.Second)];
        return KindOf(call, query.Dialect) switch
        {
            FunctionKind.Deterministic when !MayReadClock(call) =>
                Computed($"{call.Name}()", parts, ValueTraits.OfFunction(call.Name, arguments)),
            FunctionKind.Aggregate when !MayAggregateOuterRows(call) => OfAggregate(call, arguments),
            FunctionKind.Deterministic or FunctionKind.Aggregate => Read(null),
            FunctionKind.Volatile or FunctionKind.Unknown or FunctionKind.MayGiveRows => Read(null),
        };
    }

    private QueryValue OfAggregate(SqlCall call, QueryValue[] arguments)
    {
        HasAggregate = true;
        DependsOnOrder |= !ValueTraits.IgnoresOrder(call.Name);
        var value = New(ValueTraits.OfAggregate(call.Name, arguments, hasRows: HasGroups && call.Clauses is []));
        OverRows.Add(value);
        return value;
    }

    /// <param name="partition">Null if it is not known.</param>
    private QueryValue OfWindow(SqlCall call, QueryValue[]? partition)
    {
        DependsOnOrder = true;
        var name = call.IsQualified ? "" : call.Name;
        var value = New(ValueTraits.OfAggregate(name, [], hasRows: false));
        OverRows.Add(value);
        if (name == "ROW_NUMBER" && partition is not null)
        {
            Numberings.Add([value, .. partition]);
        }

        return value;
    }

    /// <summary>It gives one value or the query fails, and that value depends only on what it reads.</summary>
    private QueryValue Of(QuerySyntax subquery)
    {
        var start = query.Reads.Now;
        var rows = query.RowsOf(subquery, around with { Run = _implications.NewValue() });
        if (query.Reads.InputsSince(start) is not { } inputs)
        {
            return Read(null);
        }

        // SQLite drops a subquery's collation.
        var value = _implications.NewValue(rows.Columns is [{ Value.IsExact: true } only] ? only.Value.Type : null);
        _implications.Add(value.Same, inputs.Select(input => input.Same));
        return value;
    }

    private bool MayReadClock(SqlCall call) => query.Dialect.ReadsClockForEachRow && ValueTraits.MayReadClock(call);

    /// <summary>In a subquery, an aggregate that names only outer columns belongs to the query outside.</summary>
    private bool MayAggregateOuterRows(SqlCall call)
    {
        var own = new Surroundings(around.Run).Within(around.Levels.Peek());
        SqlExpression[] reads = [.. call.AllParts.Where(part => part is SqlColumn or SqlSubquery or UnreadExpression)];
        return around.Levels.Any(level => level != around.Levels.Peek() && !level.IsDisputed)
            && reads is not []
            && !reads.OfType<SqlColumn>().Any(column => own.Find(column.Name, query.Dialect) is not null);
    }

    /// <param name="value">Null for something that is not known, or is new each time.</param>
    private QueryValue Read(QueryValue? value)
    {
        query.Reads.Add(value);
        return value ?? _implications.NewValue(isVolatile: true);
    }

    private QueryValue Computed(string form, QueryValue[] operands, ValueTraits traits)
    {
        if (operands.Any(operand => operand.IsVolatile))
        {
            return Read(null);
        }

        var text = $"{string.Join(',', operands.Select(operand => operand.Order))}:{form}";
        if (!_written.TryGetValue(text, out var value))
        {
            _written[text] = value = New(traits);
            _implications.Add(value.Same, operands.Select(operand => operand.Same));
        }

        return value;
    }

    private QueryValue New(ValueTraits traits)
    {
        var value = _implications.NewValue(traits.Type);
        foreach (var needed in traits.PresentWith)
        {
            _implications.Add(value.Present, needed.Select(operand => operand.Present));
        }

        return value;
    }
}
