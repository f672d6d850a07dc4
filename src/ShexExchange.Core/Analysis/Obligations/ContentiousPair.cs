using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>Two rules that can give one node two values where its shape allows one (section 5). A rule pairs with itself too.</summary>
/// <param name="facts">Each fact of the first rule on the predicate, with each of the second. Most often there is one such pair.</param>
internal sealed class ContentiousPair(SettingAnalysis analysis, PropertyConstraint property, TripleFact[][] facts)
    : Suspect(analysis, Mishap.TwoValues, property.Owner, property.Predicate, facts[0])
{
    protected override FindingKind Kind => FindingKind.Cardinality;

    protected override string Message =>
        $"A {property.Owner} may have one {Phrases.Predicate(property.Predicate)}, but "
        + (facts[0][0].Rule == facts[0][1].Rule ? "this rule can give it two." : $"this rule and {Phrasebook.Other(facts[0][1])} can give it different ones.");

    protected override string Relaxation => Phrases.Allow(property, property.Multiplicity with { Max = Multiplicity.Unbounded });

    public static IEnumerable<ContentiousPair> All(SettingAnalysis analysis)
    {
        var earlier = new HashSet<TripleFact>();
        return analysis.Setting.Facts.Triples.GroupBy(fact => fact.Rule).SelectMany(rule =>
            from second in rule.Where(earlier.Add)
            from property in analysis.Shapes.ConstraintsOn(second)
            where property.AllowsOnlyOne
            from first in analysis.Shapes.TriplesAbout(second.Subject, property.Predicate)
            where earlier.Contains(first) && analysis.Shapes.Of(first.Subject).Contains(property.Owner)
            group new[] { first, second } by Tuple.Create(property, first.Rule) into pairs
            select new ContentiousPair(analysis, pairs.Key.Item1, [.. pairs]));
    }

    protected override IEnumerable<Lead> Leads() => facts.SelectMany(pair => Leads(pair[0], pair[1]));

    protected override string? Remedy(IReadOnlyList<Lead> leads) =>
        new KeyProposal(Analysis, leads).Keys() is [_, ..] keys ? Wording.List(keys.Select(key => key.ToString())) : null;

    /// <summary>The two bodies side by side, with one subject and two objects. There is no lead if they are functionally overlapping.</summary>
    private IEnumerable<Lead> Leads(TripleFact first, TripleFact second)
    {
        if (FactPair.Of(Analysis.Empty, first, second) is not { } pair)
        {
            return [];
        }

        // Equal texts from two columns may yet be of two datatypes, if those are not known.
        var met = pair.Equating(first.Subject, second.Subject);
        var mayDifferInType = (SettingAnalysis.HasUnknownType(first, property) || SettingAnalysis.HasUnknownType(second, property))
            && !first.Object.Variables.Select(variable => variable.Column).SequenceEqual(second.Object.Variables.Select(variable => variable.Column));
        return (mayDifferInType ? met : met.Separating(first.Object, second.Object))
            .Where(tableau => Counted(tableau, first, pair.First))
            .Where(tableau => Counted(tableau, second, pair.Second))
            .Cases.Select(tableau =>
            {
                var subject = tableau.CallOf(first.Subject, pair.First);
                return new Lead(tableau, Analysis.GoalsFor(subject, [property.Owner], first, second))
                {
                    Focus = subject,
                    Meetings = [new CallPair(subject, tableau.CallOf(second.Subject, pair.Second))],
                    Wishes = property.IsExtra ? [WishFor(tableau, first, pair.First), WishFor(tableau, second, pair.Second)] : [],
                };
            });
    }

    /// <summary>The cases in which the fact's triple counts toward the constraint. Under <c>EXTRA</c>, its object must match.</summary>
    private IEnumerable<Tableau> Counted(Tableau tableau, TripleFact fact, TableauRow[] match)
    {
        var cases = DerivationSearch.WithPredicate(tableau, fact, match, property);
        if (!property.IsExtra)
        {
            return cases;
        }

        var listed = property.Values.FirstOrDefault(constraint => constraint.Values?.All(value => value is ObjectValue) == true)?.Values!
            .Select(value => fact.Object.WithText(((ObjectValue)value).Term.Value)).Where(property.Matches);
        return property.FitOf(Analysis.FixedIn(fact, fact.Object).Range).IsRuledOut() ? []
            : listed is null ? cases
            : cases.SelectMany(each => listed.SelectMany(value => each.Equate(each.CallOf(fact.Object, match), new Call(Term.Of(value), []))));
    }

    private Wish WishFor(Tableau tableau, TripleFact fact, TableauRow[] match) =>
        new(tableau.CallOf(fact.Object, match), fact.Object.Constructor.Lookup is null ? property.Values : []);
}
