using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// One cell of the body: a column of one of its rows. A name that stands in several cells means the first.
/// </summary>
/// <param name="Atom">The row's place in the body.</param>
internal sealed record Variable(int Atom, Column Column) : ColumnReference
{
    public override ValueKind Kind => Column.Kind;
}

/// <summary>A row of a table.</summary>
/// <param name="Alias">Its name, unless it was written by position.</param>
internal sealed record Atom(Table Table, string? Alias = null)
{
    /// <summary>Whether the module added it to the rule, so that no message should name its row.</summary>
    public bool IsAuxiliary { get; init; }
}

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

/// <summary>A comparison in a rule's body.</summary>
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
}

/// <summary>The paper's <c>φ</c>. A repeated variable and a constant in a row are both written as conditions.</summary>
internal sealed class Body(IReadOnlyList<Atom> atoms, IReadOnlyList<Condition> conditions)
{
    public IReadOnlyList<Atom> Atoms { get; } = atoms;

    public IReadOnlyList<Condition> Conditions { get; } = conditions;

    /// <summary>The cells that its conditions read.</summary>
    public IEnumerable<Variable> Variables => Conditions.SelectMany(condition => condition.Variables);

    public Table TableOf(Variable variable) => Atoms[variable.Atom].Table;

    /// <summary>The variable as a message names it: <c>Bug.descr</c>.</summary>
    public string NameOf(Variable variable) => $"{TableOf(variable)}.{variable.Column}";
}
