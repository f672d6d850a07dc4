using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>The different rows that some facts with one body and one subject read.</summary>
/// <param name="Subject">Its arguments are the columns that likely tell the rows apart.</param>
internal sealed record SubjectGroup(
    Named Rows, TermTemplate Subject, IReadOnlyDictionary<TripleFact, TripleTemplate> Triples)
{
    public ValueList<Field> Key => [.. Subject.Arguments.Cast<Field>().Distinct()];
}

/// <summary>
/// Finds the facts that share a body and a subject, and about which the keys prove nothing. The data often does: each
/// subject has one row or, in a denormalised table, the same values in all its rows. So they get one relation, and one
/// test of that settles counts and duplicates for all of them.
/// </summary>
internal sealed class SubjectGroups(ProgramBuilder program, MatchedRules rules, ChaseProofs proofs)
{
    private readonly Dictionary<TripleFact[], SubjectGroup> _defined = [];

    private Dictionary<TripleFact, TripleFact[]> Members => field ??= rules.Facts.Triples
        .Where(fact => !proofs.IsDuplicateFree(fact, withGraph: false))
        .GroupBy(fact => Tuple.Create(rules.MatchesOf(fact).Body, fact.Subject), (_, facts) => facts.ToArray())
        .Where(facts => facts.Length > 1)
        .SelectMany(facts => facts, (facts, fact) => Tuple.Create(fact, facts))
        .ToDictionary(each => each.Item1, each => each.Item2);

    /// <summary>
    /// Null for a fact that is in no group. A group's relation is defined when it is first asked for.
    /// </summary>
    public SubjectGroup? Of(TripleFact fact) =>
        Members.TryGetValue(fact, out var facts) ? _defined.GetOrAdd(facts, Define) : null;

    private SubjectGroup Define(TripleFact[] facts)
    {
        var (columns, first) = (new ColumnList(), rules.MatchesOf(facts[0]));
        var subject = Add(first, facts[0].Subject);
        var triples = facts.ToDictionary(fact => fact, fact =>
        {
            var matches = rules.MatchesOf(fact);
            var guards = matches.Guards.Except(matches.GuardsOf([fact.Subject]));
            return new TripleTemplate(
                [.. fact.Terms.Select(term => Add(matches, term))], [.. guards.Select(columns.Add)]);
        });

        var body = first.Making([facts[0].Subject]).Body;
        ValueList<Field> key = [.. subject.Arguments.Cast<Field>().Distinct()];
        var rows = new Distinct(body with { Outputs = columns.Outputs }, key);
        return new SubjectGroup(program.Define($"{facts[0].Subject.Constructor} values", rows), subject, triples);

        TermTemplate Add(Matches matches, Term term)
        {
            var layout = TermLayout.For("term", [term], rules.Overlap);
            var values = matches.Columns(term, layout).Select(output => output.Value);
            return columns.Add(layout.Template with { Arguments = [.. values] });
        }
    }
}
