using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>Why a required value can be missing: no rule, a nullable column, a join that can miss, or a reference that can dangle.</summary>
/// <param name="Reason">A clause that follows "but".</param>
/// <param name="Supplier">The fact that comes nearest to giving the value.</param>
internal sealed record MissingCause(string Reason, string? Remedy = null, TripleFact? Supplier = null)
{
    private const int MostSuppliersTried = 8;

    /// <summary>What the tables need so that it is never missing. Empty if no such change is known.</summary>
    public IReadOnlyList<TableConstraint> Constraints { get; init; } = [];

    /// <param name="mends">Proves that these constraints would do.</param>
    public static MissingCause Of(
        SettingAnalysis analysis, PropertyConstraint property, Origin origin, Lead lead, Func<IEnumerable<TableConstraint>, bool> mends)
    {
        var near = analysis.TriplesOn(property.Predicate).Where(fact => analysis.Shapes.MayMeet(fact.Subject, lead.Focus!.Term))
            .OrderBy(fact => fact.Rule != origin.Fact?.Rule).ThenBy(fact => fact.Subject.Constructor != lead.Focus!.Constructor)
            .Take(MostSuppliersTried)
            .Select(fact => (Fact: fact, Needs: NeedsOf(fact, lead))).ToArray();
        foreach (var (fact, needs) in near.Where(each => each.Needs.Count > 0 && each.Needs.TrueForAll(IsLegal) && mends(each.Needs)))
        {
            foreach (var need in needs.ToArray().Where(need => mends(needs.Where(other => other != need))))
            {
                needs.Remove(need);
            }

            return new MissingCause(Explain(needs, fact, origin), Wording.List(needs.Select(need => need.ToString())), fact) { Constraints = needs };
        }

        if (near is not [var (nearest, wanted), ..])
        {
            var isGivenToOthers = analysis.TriplesOn(property.Predicate).Any();
            var whom = isGivenToOthers && origin.Fact is not null ? $" to {analysis.Phrases.Term(origin.Node, origin.Fact.Body)}" : "";
            return new MissingCause($"no rule gives it{whom}", "add a rule for it");
        }

        var unlike = lead.Tableau.Rows.SelectMany(row => lead.Tableau.Source.ReferencesOf(row.Table))
            .FirstOrDefault(reference => new[] { origin.Fact, nearest }.OfType<Fact>()
                .Any(fact => UnlikeReferences.IsMisledBy(reference, fact, analysis)));
        if (unlike is not null)
        {
            return new MissingCause(UnlikeReferences.Explain(unlike), UnlikeReferences.Remedy(unlike), nearest);
        }

        var rule = nearest.Rule == origin.Fact?.Rule ? "this rule" : Phrasebook.Other(nearest);
        var mayNotCount = !analysis.LackOf(property).Suppliers.Contains(nearest);
        var reason = mayNotCount ? $"the value from {rule} need not be {property.ValueText}"
            : wanted.Find(need => need is Reference) is { } unmatched && !nearest.Body.Conditions.Any(IsFilter)
                ? Explain([unmatched], nearest, origin)
            : $"{rule} gives it to only some of them";
        return new MissingCause(reason, "add a rule for the others", nearest);
    }

    private static bool IsFilter(Condition condition) => condition is not { Comparison: Comparison.Equal, Left: Variable, Right: Variable };

    /// <summary>A foreign key must refer to a key, and may name none of its own columns twice.</summary>
    private static bool IsLegal(TableConstraint constraint) =>
        constraint is not Reference reference
        || (reference.Columns.Distinct().Count() == reference.Columns.Count
            && reference.Parent.Keys.Any(key => key.Columns.ToHashSet().SetEquals(reference.ParentColumns)));

    /// <summary>What would give the fact a match for the lead's node: a foreign key to each row that it lacks, and no NULL in its way.</summary>
    private static List<TableConstraint> NeedsOf(TripleFact fact, Lead lead)
    {
        var known = Refutation.WithParents(lead.Tableau) ?? lead.Tableau;
        if (known.WithMatch(fact, out var match) is not { } both
            || both.Equate(both.CallOf(fact.Subject, match), lead.Focus!) is not [var tableau, ..])
        {
            return [];
        }

        var (placed, waiting, needs) = (known.Rows.ToList(), match.ToList(), new List<TableConstraint>());
        while (waiting.Select(row => (Row: row, Link: LinkTo(row, placed, tableau)))
            .FirstOrDefault(each => each.Link is not null) is ({ } row, { } link))
        {
            var isThere = placed.Exists(other => other.Table == row.Table && tableau.Agree(row, other, link.ParentColumns));
            needs.AddRange(isThere ? [] : [link]);
            waiting.Remove(row);
            placed.Add(row);
        }

        var compared = fact.Body.Conditions.Where(condition => condition.Comparison != Comparison.IsNull)
            .SelectMany(condition => condition.Variables);
        var nullable = fact.Variables.Concat(compared).Where(variable => variable.Column.IsNullable);
        return [.. needs, .. nullable.Select(variable => new NotNullConstraint(fact.Body.TableOf(variable), variable.Column)).Distinct()];
    }

    /// <summary>The widest foreign key by which one of the placed rows could refer to this one, cut down to a key if it holds one.</summary>
    private static Reference? LinkTo(TableauRow row, List<TableauRow> placed, Tableau tableau)
    {
        var links = placed.Select(child =>
        {
            var shared = row.Table.Columns.Where(column => ColumnWith(child, row[column]) is not null).ToArray();
            var columns = row.Table.Keys.FirstOrDefault(key => key.Columns.All(shared.Contains))?.Columns ?? shared;
            return new Reference(child.Table, [.. columns.Select(column => ColumnWith(child, row[column])!)], row.Table, columns);
        });
        return links.Where(link => link.Columns.Count > 0).OrderByDescending(link => link.Columns.Count).FirstOrDefault();

        Column? ColumnWith(TableauRow child, int cell) =>
            child.Table.Columns.FirstOrDefault(column => tableau.Find(child[column]) == tableau.Find(cell))
            ?? child.Table.Columns.FirstOrDefault(column => tableau.EqualOnServer.Any(link =>
                tableau.Find(link.First) == tableau.Find(child[column])
                && tableau.Find(link.Second) == tableau.Find(cell)));
    }

    private static string Explain(List<TableConstraint> needs, TripleFact supplier, Origin origin) => Wording.List(needs.Select(need => need switch
    {
        NotNullConstraint nullable => $"{nullable.Table}.{nullable.Column} can be NULL",
        Reference link when supplier.Body.Atoms.Any(atom => atom.Table == link.Table) && supplier.Body.Atoms.Count > 1 =>
            $"the join can miss: a row of {link.Table} may have no row in {link.Parent}",
        Reference link when origin.Fact?.Rule.Triples.Any(triple => triple.Object.Equals(origin.Node)) == true =>
            $"the reference can dangle: {link.From} may name no row of {link.Parent}",
        _ => $"a row of {need.Table} may have no row in {((Reference)need).Parent}",
    }));
}
