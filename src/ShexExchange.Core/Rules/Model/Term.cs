using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>A subject, predicate, object or graph in a rule's head: the paper's <c>f(x)</c>.</summary>
internal sealed partial record Term(Constructor Constructor, IReadOnlyList<Expression> Arguments)
{
    /// <summary>In a rule, the datatype that it gives, if any. In a fact, every literal but STRDT's has one.</summary>
    public string? Datatype { get; init; }

    public string? Language { get; init; }

    /// <summary>The label of the shape asserted with <c>@</c>.</summary>
    public RdfTerm? Shape { get; init; }

    /// <summary>The conditions without which it is not made, as for one branch of a <c>CASE</c> among terms.</summary>
    public ValueList<Condition> When { get; init; } = [];

    public SourceLocation Location { get; init; }

    public RdfTermKind Kind => Constructor.Kind;

    /// <summary>The term that it always is, if it is a constant.</summary>
    public RdfTerm? ConstantValue => Constructor.ConstantValue;

    /// <summary>What is known of the RDF terms that it makes, whatever the data.</summary>
    public TermRange Range => ConstantValue is { } constant
        ? TermRange.Only(constant)
        : new TermRange(Kind, Datatype, Language) { Prefix = Constructor.FixedPrefix };

    public IEnumerable<Variable> Variables => Arguments.SelectMany(argument => argument.References).Cast<Variable>();

    /// <summary>The labels of the shapes that it carries, through <c>@</c> or its constructor.</summary>
    public IEnumerable<RdfTerm> Shapes => new[] { Shape, Constructor.Shape }.OfType<RdfTerm>().Distinct();

    public static Term Of(RdfTerm constant) =>
        new(Constructor.Constant(constant), []) { Datatype = constant.Datatype, Language = constant.Language };

    /// <summary>The same term over other cells.</summary>
    public Term Over(Func<ColumnReference, Expression> replacement) => this with
    {
        Arguments = [.. Arguments.Select(argument => argument.Substitute(replacement))],
        When = [.. When.Select(condition => condition.Over(replacement))],
    };

    /// <summary>The RDF term with this IRI, label or text.</summary>
    public RdfTerm WithText(string text) => new TermRange(Kind, Datatype, Language).WithText(text);

    /// <summary>Whether two terms of one body make the same RDF term wherever both are made.</summary>
    public bool MakesTheSameAs(Term other) =>
        (Constructor, Datatype, Language) == (other.Constructor, other.Datatype, other.Language)
        && Arguments.SequenceEqual(other.Arguments);

    /// <summary>They must also be made on the same rows. Place and shape do not count.</summary>
    public bool Equals(Term? other) => other is not null && MakesTheSameAs(other) && When.Equals(other.When);

    public override int GetHashCode() => HashCode.Combine(Constructor, Arguments.Count > 0 ? Arguments[0] : null);
}
