using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// That two rules never give one node two values where its shape allows one (section 5). A rule pairs with itself too.
/// </summary>
/// <param name="pairs">Each fact of the first rule on the predicate, with each of the second. Most often one.</param>
internal sealed class ContentiousPair(SettingIndex index, PropertyConstraint property, TripleFact[][] pairs)
    : ProofObligation(index, ViolationKind.TwoValues, property.Owner, property.Predicate, pairs[0])
{
    public PropertyConstraint Property => property;

    public static IEnumerable<ContentiousPair> All(SettingIndex index)
    {
        // A fact is paired with itself and with those before it, so that each pair comes once.
        var earlier = new HashSet<TripleFact>();
        return index.Setting.Facts.Triples.GroupBy(fact => fact.Rule).SelectMany(rule =>
            from second in rule.Where(earlier.Add)
            from property in index.Shapes.ConstraintsOn(second)
            where property.AllowsOnlyOne
            from first in index.Shapes.TriplesAbout(second.Subject, property.Predicate)
            where earlier.Contains(first) && index.Shapes.Of(first.Subject).Contains(property.Owner)
            group new[] { first, second } by Tuple.Create(property, first.Rule) into pairs
            select new ContentiousPair(index, pairs.Key.Item1, [.. pairs]));
    }

    protected override IEnumerable<Scenario> Scenarios() => pairs.SelectMany(pair => Scenarios(pair[0], pair[1]));

    private static IEnumerable<Column> ColumnsOf(Term term) => term.Variables.Select(each => each.Column);

    /// <summary>
    /// The two bodies side by side, with one subject and two objects. There is no such scenario if the facts are what
    /// the paper calls functionally overlapping.
    /// </summary>
    private IEnumerable<Scenario> Scenarios(TripleFact first, TripleFact second)
    {
        if (FactPair.Of(Index.Empty, first, second) is not { } pair)
        {
            return [];
        }

        // Equal texts from two columns may yet be of two datatypes, if those are not known.
        var mayDifferInType = (HasUnknownType(first.Object) || HasUnknownType(second.Object))
            && !ColumnsOf(first.Object).SequenceEqual(ColumnsOf(second.Object));
        var oneSubject = pair.Equating(first.Subject, second.Subject);
        var twoObjects = mayDifferInType ? oneSubject : oneSubject.Separating(first.Object, second.Object);
        var bothCounted = twoObjects
            .Where(tableau => Counted(tableau, first, pair.First))
            .Where(tableau => Counted(tableau, second, pair.Second));
        return bothCounted.Cases.Select(tableau =>
        {
            var subject = tableau.TermOf(first.Subject, pair.First);
            return new Scenario(tableau, Goal.ForSubject(Index, subject, [property.Owner], first, second))
            {
                Focus = subject,
                SameNodes = [new TermPair(subject, tableau.TermOf(second.Subject, pair.Second))],
                Preferences = property.IsExtra
                    ? [.. ToMatch(tableau, first.Object, pair.First), .. ToMatch(tableau, second.Object, pair.Second)]
                    : [],
            };
        });
    }

    /// <summary>
    /// Whether only the data can tell its datatype: it is an <c>AUTO</c> column's, and none is named.
    /// </summary>
    private bool HasUnknownType(Term value) =>
        value is { Constructor.Role: ConstructorRole.Verbatim, Datatype: Xsd.String }
        && value.Arguments is [Variable { Column.ColumnType.IsAuto: true }]
        && property.Values.All(constraint => constraint.Datatype is null);

    /// <summary>The cases in which the triple counts toward the maximum. Under <c>EXTRA</c> it must match.</summary>
    private IEnumerable<Tableau> Counted(Tableau tableau, TripleFact fact, TableauRow[] match)
    {
        var cases = tableau.WithPredicate(fact, match, property.Predicate);
        if (!property.IsExtra)
        {
            return cases;
        }

        if (property.FitOf(Index.FixedIn(fact, fact.Object).Range).IsRuledOut())
        {
            return [];
        }

        // Where a value set lists its terms, the object is one of them. Any other test is taken to be met.
        // So is this one where the data gives the language, as a value set ignores its case.
        var listed = property.Values.Select(each => each.ListedTerms).FirstOrDefault(terms => terms is not null);
        if (listed is null || fact.Object.IsAnnotated)
        {
            return cases;
        }

        var values = listed.Select(term => fact.Object.WithText(term.Value)).Where(property.Matches);
        return
            from each in cases
            from value in values
            from equated in each.Equate(each.TermOf(fact.Object, match), new TableauTerm(Term.Of(value), []))
            select equated;
    }

    private IEnumerable<ValuePreference> ToMatch(Tableau tableau, Term value, TableauRow[] match) =>
        ValueUse.In(value, value.Constructor.Lookup is null ? property.Values : [])
            .Select(use => new ValuePreference(tableau.TermOf(use.Term, match), use.Constraints));
}
