using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Follows conditions that every row meets. Any condition keeps what is known, since it only leaves rows out. An
/// equality adds to it, as far as the database's test is at least as strict as that of the column concluded on.
/// </summary>
internal sealed class ConditionInference(QueryInference query, ValueInference values)
{
    /// <summary>Comparisons that are never true where their first operand is NULL.</summary>
    private static readonly string[] RefusingNull =
        ["_ < _", "_ <= _", "_ > _", "_ >= _", "_ IN _", "_ LIKE _", "_ BETWEEN _ AND _"];

    private readonly Implications _implications = query.Implications;

    public ConditionInference(QueryInference query, Surroundings around)
        : this(query, new ValueInference(query, around))
    {
    }

    public void Require(IEnumerable<SqlExpression> conditions)
    {
        foreach (var condition in conditions)
        {
            if (condition is SqlOperation all && all.IsChainOf("AND"))
            {
                Require(all.Parts);
            }
            else
            {
                query.Conditions.Add(Follow(condition));
            }
        }
    }

    public void RequireEqual(QueryValue left, QueryValue right)
    {
        Array.ForEach([left, right], query.Reads.Add);
        query.Conditions.Add(Compare(left, Comparison.Equal, right));
    }

    /// <summary>
    /// On files a rule compares canonical texts, where SQL also takes for equal some values whose texts differ, such as
    /// one moment in two zones.
    /// </summary>
    private static bool EqualValuesShareText(ValueKind kind) => kind switch
    {
        ValueKind.Double or ValueKind.Time or ValueKind.DateTimeOffset => false,
        ValueKind.Text or ValueKind.Integer or ValueKind.Decimal or ValueKind.Boolean => true,
        ValueKind.Date or ValueKind.DateTime or ValueKind.Binary or ValueKind.Uuid => true,
    };

    private static Constant? ConstantOf(SqlToken literal, ValueKind kind)
    {
        var fits = literal.Kind == SqlTokenKind.String
            || (literal.Kind == SqlTokenKind.Number && kind != ValueKind.Text)
            || (literal.IsOneOf("TRUE FALSE") && kind == ValueKind.Boolean);
        return fits && CanonicalValue.Of(literal.Text, kind) is { } canonical ? new Constant(canonical, kind) : null;
    }

    private static Condition? AsRule(Variable? left, Comparison comparison, Expression? right) =>
        left is not null && right?.Kind == left.Kind && EqualValuesShareText(left.Kind)
            ? new Condition(left, comparison, right) { Matching = Matching.OnServer }
            : null;

    /// <summary>
    /// NULL differs from <c>ALL</c> of no rows, and a server can be set to read <c>= NULL</c> as a test.
    /// </summary>
    private static bool MayPassNull(SqlExpression operand) =>
        operand is SqlCall { Name: "ALL" } || (operand is SqlLiteral literal && literal.Token.Is("NULL"));

    /// <summary>A key of a file tells 0 from -0, and no join does.</summary>
    private static bool Keeps(ServerEquality test, ColumnType key) =>
        key.Kind != ValueKind.Double && (test.IsExact || test.Keeps(key));

    /// <returns>The condition as a rule has it, if one can.</returns>
    private Condition? Follow(SqlExpression condition)
    {
        switch (condition)
        {
            case SqlOperation { Form: "_ IS NULL" or "_ IS NOT NULL", Parts: [var operand] } test:
                return Test(values.Of(operand), test.Form == "_ IS NULL" ? Comparison.IsNull : Comparison.IsNotNull);
            case SqlOperation { Form: "_ = _" or "_ <> _" or "_ != _", Parts: [var left, var right] } pair
                when !pair.Parts.Any(MayPassNull):
                return Compare(left, pair.Form == "_ = _" ? Comparison.Equal : Comparison.NotEqual, right);
            case SqlOperation other when RefusingNull.Contains(other.Form) && !other.Parts.Any(MayPassNull):
                _implications.Add(other.Parts.Select(values.Of).ToArray()[0].Present);
                return null;
            default:
                values.Of(condition);
                return null;
        }
    }

    private Condition? Test(QueryValue value, Comparison test)
    {
        // PostgreSQL finds a composite value NULL if all its fields are.
        if (test == Comparison.IsNotNull || value.Type is { IsOpaque: false })
        {
            _implications.Add(test == Comparison.IsNull ? value.Same : value.Present);
        }

        return value.Origin is { } cell ? new Condition(cell, test) : null;
    }

    private Condition? Compare(SqlExpression left, Comparison comparison, SqlExpression right) => (left, right) switch
    {
        (_, SqlLiteral literal) => Compare(values.Of(left), comparison, literal.Token),
        (SqlLiteral literal, _) => Compare(values.Of(right), comparison, literal.Token),
        _ => Compare(values.Of(left), comparison, values.Of(right)),
    };

    private Condition? Compare(QueryValue value, Comparison comparison, SqlToken literal)
    {
        _implications.Add(value.Present);
        if (value.Type is not { } type || ConstantOf(literal, type.Kind) is not { } constant)
        {
            return null;
        }

        if (comparison == Comparison.Equal && Keeps(ServerEquality.WithConstant(type), type))
        {
            _implications.Add(value.Equal);
        }

        return AsRule(value.Origin, comparison, constant);
    }

    private Condition? Compare(QueryValue left, Comparison comparison, QueryValue right)
    {
        foreach (var (from, to) in new[] { (left, right), (right, left) })
        {
            _implications.Add(to.Present);
            if (comparison == Comparison.Equal && from.Type is not null && to.Type is not null
                && Keeps(new ServerEquality(from.Type, to.Type), to.Type))
            {
                _implications.Add(to.Equal, from.Equal);
            }
        }

        return AsRule(left.Origin, comparison, right.Origin);
    }
}
