using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// Who says whether two values are equal. A database can only where it holds both; elsewhere it is <see cref="Exact"/>.
/// </summary>
internal enum Matching
{
    /// <summary>The module, by their canonical texts.</summary>
    Exact,

    /// <summary>The database, as in a join: <c>a = b ON SERVER</c>.</summary>
    OnServer,

    /// <summary>The database, as for a foreign key: <c>a REFERENCES b</c>.</summary>
    ByReference,
}

/// <summary>A comparison in a rule. Any other test is one of these too: <c>test = true</c>.</summary>
internal sealed record Condition(Expression Left, Comparison Comparison, Expression? Right = null)
    : Compare(Left, Comparison, Right)
{
    public SourceLocation Location { get; init; }

    public Matching Matching { get; init; }

    /// <summary>The database's test, unless the types show that it is ours.</summary>
    public ServerEquality? ServerEquality
    {
        get
        {
            if (Matching == Matching.Exact || Left is not Variable { Column.ColumnType: var left })
            {
                return null;
            }

            var test = Right is Variable right
                ? new ServerEquality(left, right.Column.ColumnType, Matching == Matching.ByReference)
                : ServerEquality.WithConstant(left);
            return test.IsExact ? null : test;
        }
    }

    /// <summary>Whether it holds only where both sides have the same text.</summary>
    public bool IsExactEquality => Comparison == Comparison.Equal && ServerEquality is null;

    public IEnumerable<Variable> Variables => References.Cast<Variable>();

    /// <summary>The same test as an expression, without its place or its needless <c>= true</c>.</summary>
    public Expression Test => IsBareTest ? Left : new Compare(Left, Comparison, Right);

    private bool IsBareTest =>
        this is { Left: Compound { Kind: ValueKind.Boolean }, Comparison: Comparison.Equal } && Right == Constant.True;

    /// <summary>Conditions that are all true exactly where the test is.</summary>
    public static IEnumerable<Condition> That(Expression test, SourceLocation location = default) => test switch
    {
        FunctionCall call when call.Function == Junction.And => call.Arguments.SelectMany(each => That(each, location)),
        LogicalNot { Operand: Compare compare } =>
            That(compare with { Comparison = compare.Comparison.Negated() }, location),
        Compare compare => [new Condition(compare.Left, compare.Comparison, compare.Right) { Location = location }],
        { Kind: not ValueKind.Boolean } => That(new Cast(ValueKind.Boolean) { IsImplied = true }.Of(test), location),
        _ => [new Condition(test, Comparison.Equal, Constant.True) { Location = location }],
    };

    /// <summary>The one that is true where this is false. Where this is NULL, so is that.</summary>
    public Condition Negated() =>
        IsBareTest ? this with { Right = Constant.False } : this with { Comparison = Comparison.Negated() };

    public Condition Over(Func<ColumnReference, Expression> replacement) => (Condition)Substitute(replacement);
}
