using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>The setting's facts, each with the relation of its matches. The later passes build on these.</summary>
internal sealed class MatchedRules(
    Facts facts,
    IReadOnlyDictionary<Table, InputTable> tables,
    IReadOnlyDictionary<Constructor, Named> lookups,
    TermOverlap overlap)
{
    private readonly Dictionary<Fact, Matches> _matches = [];

    /// <summary>With no join that adds nothing.</summary>
    public Facts Facts => facts;

    public IReadOnlyDictionary<Table, InputTable> Tables => tables;

    public TermOverlap Overlap => overlap;

    public IEnumerable<Matches> All => facts.All.Select(MatchesOf);

    private Func<Matches, Matches> Narrow { get; init; } = matches => matches;

    /// <summary>The rules before any lookup is known. Their looked-up terms cannot be asked for yet.</summary>
    public static MatchedRules Of(Facts facts, IEnumerable<InputTable> tables, TermOverlap overlap)
    {
        var shortened = facts with
        {
            Triples = [.. facts.Triples.Select(SelfJoins.Remove)],
            Shapes = [.. facts.Shapes.Select(SelfJoins.Remove)],
        };
        return new(shortened, tables.ToDictionary(table => table.Table), new Dictionary<Constructor, Named>(), overlap);
    }

    public MatchedRules With(IReadOnlyDictionary<Constructor, Named> resolved) =>
        resolved.Count == 0 ? this : new(facts, tables, resolved, overlap) { Narrow = Narrow };

    /// <summary>The same rules, each with only some of its matches.</summary>
    public MatchedRules Narrowed(Func<Matches, Matches> further) =>
        new(facts, tables, lookups, overlap) { Narrow = matches => further(Narrow(matches)) };

    public Matches MatchesOf(Fact fact) => _matches.GetOrAdd(fact, _ => Narrow(Matches.Of(fact, tables, lookups)));

    /// <summary>The matches on which the fact gives a triple with this predicate. Null if it never does.</summary>
    public Matches? MatchesOf(TripleFact fact, string predicate)
    {
        if (fact.PredicateIri is { } constant)
        {
            return constant == predicate ? MatchesOf(fact) : null;
        }

        var matches = MatchesOf(fact);
        return matches.Where(matches.TemplateOf(fact.Predicate).Text.IsEqualTo(Constant.Of(predicate)));
    }
}
