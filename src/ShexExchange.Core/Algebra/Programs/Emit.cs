using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Algebra;

/// <summary>One triple for each row.</summary>
/// <param name="Terms">Subject, predicate, object and, in a named graph, the graph. Their arguments are fields.</param>
/// <param name="Guards">A NULL in any of these columns leaves the triple out.</param>
internal sealed record TripleTemplate(ValueList<TermTemplate> Terms, ValueList<Field> Guards)
{
    /// <summary>The columns of <see cref="Spelled"/>.</summary>
    public static ValueList<Field> Parts { get; } =
    [
        new("subject", ValueKind.Text), new("predicate", ValueKind.Text), new("object", ValueKind.Text),
        new("graph", ValueKind.Text),
    ];

    /// <summary>Why a shape adds the triple. Null for a rule's.</summary>
    public AddedValue? Addition { get; init; }

    /// <summary>Its terms as in N-Triples. The default graph is the empty text.</summary>
    public IEnumerable<Output> SpelledTerms =>
        Parts.Select((part, i) => new Output(part.Name, i < Terms.Count ? Terms[i].Spelled : Constant.Of("")));

    public Select Spelled(Relation rows) => rows.Having(Guards).Project(SpelledTerms);
}

/// <summary>Adds triples to the graph. No two templates of a program give the same triple.</summary>
/// <param name="RepeatsWithin">
/// Null if each row gives triples of its own. Otherwise, rows that agree in these columns may give the same triple,
/// which is to be written once.
/// </param>
internal sealed record Emit(
    Relation Rows, IReadOnlyList<TripleTemplate> Triples, ValueList<Field>? RepeatsWithin = null)
    : Step
{
    /// <summary>All its triples, each once, in the columns of <see cref="TripleTemplate.Parts"/>.</summary>
    public Relation Spelled() =>
        Union.All(WithoutRepeats().SelectMany(each => each.Triples.Select(triple => triple.Spelled(each.Rows))));

    /// <summary>Steps that give the same triples, and in which each row gives triples of its own.</summary>
    public IEnumerable<Emit> WithoutRepeats() => RepeatsWithin is null ? [this] : Triples.Select(Alone);

    private Emit Alone(TripleTemplate triple)
    {
        var columns = triple.Terms.SelectMany(term => term.Arguments).Cast<Field>().Distinct();
        return new Emit(Rows.Having(triple.Guards).Project(columns).Distinct(), [triple with { Guards = [] }]);
    }
}
