using ShexExchange.Algebra;
using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>
/// Emits the rules' triples as a set. Duplicates are removed only where some can arise, and a table is read once for
/// all the facts that it can serve.
/// </summary>
/// <param name="withGraphs">False to give the union of all graphs.</param>
internal sealed class EmitTriples(MatchedRules rules, SubjectGroups groups, ChaseProofs proofs, bool withGraphs)
{
    private static readonly string[] Roles = ["subject", "predicate", "object", "graph"];

    public static void AddTo(
        ProgramBuilder program, MatchedRules rules, SubjectGroups groups, ChaseProofs proofs, bool withGraphs)
    {
        var pass = new EmitTriples(rules, groups, proofs, withGraphs);
        var coinciding = pass.SetsThatMayCoincide();
        var alone = coinciding.Where(facts => facts.Count == 1).Select(facts => facts[0]).ToHashSet();
        var byBody = rules.Facts.Triples.Where(alone.Contains).GroupBy(fact => rules.MatchesOf(fact).Body);
        var together = coinciding.Where(facts => facts.Count > 1).Select(pass.WithoutDuplicates);
        foreach (var step in byBody.SelectMany(pass.FromOneBody).Concat(together))
        {
            program.Add(step);
        }
    }

    private int MostTerms => withGraphs ? 4 : 3;

    /// <summary>
    /// Whether they may be two branches of one <c>CASE</c>, which is worth a proof that they never meet.
    /// </summary>
    private static bool AreBranches(TripleFact a, TripleFact b) =>
        a.Rule == b.Rule && a.OwnConditions.Any() && b.OwnConditions.Any();

    /// <summary>The facts, split so that no two of different sets can give the same triple.</summary>
    private List<List<TripleFact>> SetsThatMayCoincide()
    {
        var areAllKnown = rules.Facts.Triples.All(fact => fact.PredicateIri is not null);
        return
        [
            .. rules.Facts.Triples.GroupBy(fact => areAllKnown ? fact.PredicateIri : null)
                .SelectMany(facts => rules.Overlap.Components(facts, fact => fact.Object, MayCoincide)),
        ];
    }

    private bool MayCoincide(TripleFact a, TripleFact b)
    {
        var overlap = rules.Overlap;
        return overlap.MayBeEqual(a.Predicate, b.Predicate)
            && overlap.MayBeEqual(a.Object, b.Object)
            && overlap.MayBeEqual(a.Subject, b.Subject)
            && (!withGraphs || MayShareGraph())
            && !(AreBranches(a, b) && proofs.NeverShareSubject(a, b));

        bool MayShareGraph() =>
            a.Graph is null || b.Graph is null ? a.Graph == b.Graph : overlap.MayBeEqual(a.Graph, b.Graph);
    }

    /// <summary>Facts with one body, none of which can give another's triples.</summary>
    private IEnumerable<Emit> FromOneBody(IGrouping<Select, TripleFact> facts)
    {
        var direct = facts.Where(fact => proofs.IsDuplicateFree(fact, withGraphs)).ToArray();
        if (direct.Length > 0)
        {
            var columns = new ColumnList();
            var triples = Array.ConvertAll(direct, fact => TemplateOf(fact, columns));
            yield return new Emit(facts.Key with { Outputs = columns.Outputs }, triples);
        }

        foreach (var members in facts.Except(direct).GroupBy(groups.Of))
        {
            IEnumerable<Emit> steps = members.Key is { } group
                ? [FromGroup(group, members)]
                : members.Select(fact => WithoutDuplicates([fact]));
            foreach (var step in steps)
            {
                yield return step;
            }
        }
    }

    private TripleTemplate TemplateOf(TripleFact fact, ColumnList columns)
    {
        var matches = rules.MatchesOf(fact);
        return new TripleTemplate(
            [.. fact.Terms.Take(MostTerms).Select(term => columns.Add(matches.TemplateOf(term)))],
            [.. matches.Guards.Select(columns.Add)]);
    }

    private Emit FromGroup(SubjectGroup group, IEnumerable<TripleFact> facts)
    {
        var triples = facts.Select(fact => group.Triples[fact]);
        return new Emit(
            group.Rows, [.. triples.Select(each => each with { Terms = [.. each.Terms.Take(MostTerms)] })], group.Key);
    }

    private Emit WithoutDuplicates(List<TripleFact> facts)
    {
        TermLayout[] layouts =
        [
            .. facts[0].Terms.Take(MostTerms).Select((_, place) =>
                TermLayout.For(Roles[place], facts.Select(fact => fact.Terms.ElementAt(place)), rules.Overlap)),
        ];
        var rows = facts.Select(rules.MatchesOf).Select(matches =>
            matches.Project(matches.Fact.Terms.Zip(layouts, matches.Columns).SelectMany(columns => columns)));
        var triple = new TripleTemplate([.. layouts.Select(layout => layout.Template)], []);
        return new Emit(Union.Any(rows).Distinct(), [triple]);
    }
}
