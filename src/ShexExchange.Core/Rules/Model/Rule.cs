using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <param name="Graph">Null for the default graph.</param>
internal sealed record HeadTriple(Term Subject, Term Predicate, Term Object, Term? Graph = null)
{
    public IEnumerable<Term> Terms =>
        Graph is null ? [Subject, Predicate, Object] : [Subject, Predicate, Object, Graph];

    public HeadTriple Map(Func<Term, Term> change) =>
        new(change(Subject), change(Predicate), change(Object), Graph is null ? null : change(Graph));
}

/// <summary>A source-to-target dependency, as it was written.</summary>
/// <param name="nodes">The terms that stand alone, only to be given a shape.</param>
internal sealed class Rule(
    Body body, IReadOnlyList<HeadTriple> triples, IReadOnlyList<Term> nodes, SourceLocation location)
{
    public Body Body { get; } = body;

    public IReadOnlyList<HeadTriple> Triples { get; } = triples;

    public IReadOnlyList<Term> Nodes { get; } = nodes;

    public SourceLocation Location { get; } = location;

    /// <summary>Whether it comes from R2RML, where one rule runs over many lines.</summary>
    public bool IsTriplesMap { get; init; }

    public IEnumerable<Term> Terms => Nodes.Concat(Triples.SelectMany(triple => triple.Terms));

    public Rule With(Body other) => new(other, Triples, Nodes, Location) { IsTriplesMap = IsTriplesMap };

    /// <summary>The cells that its conditions and its head read.</summary>
    public IEnumerable<Variable> Variables =>
        Body.Variables.Concat(Terms.SelectMany(term => term.Variables))
            .Concat(Terms.SelectMany(term => term.When).SelectMany(condition => condition.Variables))
            .Distinct();
}
