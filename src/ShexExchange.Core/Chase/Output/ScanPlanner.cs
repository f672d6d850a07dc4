using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>Plans the rules' triples as a set, removing duplicates only where some can arise, and reading a table once where it can.</summary>
/// <param name="withGraphs">False to write the union of all graphs.</param>
internal sealed class ScanPlanner(ChasePlan plan, bool withGraphs)
{
    public List<Scan> Plan()
    {
        var groups = GroupsThatMayCoincide();
        var alone = groups.Where(group => group.Count == 1).Select(group => group[0]).ToHashSet();
        var byBody = plan.Triples.Where(alone.Contains).GroupBy(fact => plan.MatchesOf(fact).Body);
        return [.. byBody.SelectMany(ScanBody), .. groups.Where(group => group.Count > 1).Select(WithoutDuplicates)];
    }

    private Term[] TermsOf(TripleFact fact) => [.. withGraphs ? fact.Terms : fact.Terms.Take(3)];

    private List<List<TripleFact>> GroupsThatMayCoincide()
    {
        var areAllKnown = plan.Triples.All(fact => fact.PredicateIri is not null);
        return
        [
            .. plan.Triples.GroupBy(fact => areAllKnown ? fact.PredicateIri : null)
                .SelectMany(facts => TermOverlap.Components(facts, fact => fact.Object, MayCoincide, plan.Operation)),
        ];
    }

    private bool MayCoincide(TripleFact a, TripleFact b)
    {
        var overlap = plan.Overlap;
        return overlap.MayBeEqual(a.Predicate, b.Predicate) && overlap.MayBeEqual(a.Object, b.Object) && overlap.MayBeEqual(a.Subject, b.Subject)
            && (!withGraphs || (a.Graph is null || b.Graph is null ? a.Graph == b.Graph : overlap.MayBeEqual(a.Graph, b.Graph)));
    }

    /// <summary>Facts with one body, none of which can give another's triples.</summary>
    private IEnumerable<Scan> ScanBody(IGrouping<Select, TripleFact> facts)
    {
        var direct = facts.Where(fact => plan.Proofs.IsDuplicateFree(fact, withGraphs) || plan.SubjectGroupOf(fact)?.HasOneRowEach == true).ToArray();
        if (direct.Length > 0)
        {
            var columns = new ColumnList();
            var patterns = Patterns(direct, columns);
            yield return new Scan(facts.Key with { Outputs = columns.Values }, patterns);
        }

        foreach (var group in facts.Except(direct).GroupBy(plan.SubjectGroupOf))
        {
            foreach (var scan in group.Key?.DistinctRows is { } rows ? [new Scan(rows, Patterns(group, group.Key.Columns))] : group.Select(fact => WithoutDuplicates([fact])))
            {
                yield return scan;
            }
        }
    }

    private TriplePattern[] Patterns(IEnumerable<TripleFact> facts, ColumnList columns)
    {
        // Triples with the same subject share its writer, by which they know that it is spelled already.
        var subjects = new Dictionary<Term, TermWriter>();
        return [.. facts.Select(fact =>
        {
            var matches = plan.MatchesOf(fact);
            var writers = Array.ConvertAll(TermsOf(fact), term => new TermWriter(TermLayout.ForWriting(term), columns.PlacesOf(matches, term)));
            writers[0] = subjects.TryAdd(fact.Subject, writers[0]) ? writers[0] : subjects[fact.Subject];
            return new TriplePattern(writers, columns.PlacesOf(matches.Guards));
        })];
    }

    private Scan WithoutDuplicates(List<TripleFact> facts)
    {
        var layouts = TermsOf(facts[0]).Select((_, i) => TermLayout.ForComparing(facts.Select(fact => TermsOf(fact)[i]), plan.Overlap)).ToArray();
        var rows = facts.Select(fact =>
            plan.MatchesOf(fact).Project(ColumnList.OrZero(TermsOf(fact).SelectMany((term, i) => plan.MatchesOf(fact).Columns(term, layouts[i])))));
        TermWriter[] writers =
        [
            .. layouts.Select((layout, i) => new TermWriter(layout, [.. Enumerable.Range(layouts.Take(i).Sum(each => each.Width), layout.Width)])),
        ];
        return new Scan(Relation.Union(rows).Distinct(), [new TriplePattern(writers, [])]);
    }
}
