using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// Why a required value can be missing: no rule, a nullable column, a join that can miss, or a reference that can
/// dangle.
/// </summary>
/// <param name="Reason">A clause that follows "but".</param>
/// <param name="Supplier">The fact that comes nearest to giving the value.</param>
internal sealed record MissingCause(string Reason, string? Remedy = null, TripleFact? Supplier = null)
{
    /// <summary>What the tables need so that it is never missing. Empty if no such change is known.</summary>
    public IReadOnlyList<TableConstraint> Constraints { get; init; } = [];
}

/// <summary>
/// Looks at the facts that nearly give a node its value, for constraints on the tables under which one always would.
/// </summary>
/// <param name="scenario">One in which a node gets its shape from the origin, and lacks the value.</param>
internal sealed class MissingCauseFinder(
    SettingIndex index, RequiredValue required, ShapeOrigin origin, Scenario scenario)
{
    private const int MostSuppliersTried = 8;

    private PropertyConstraint Property => required.Property;

    private TableauTerm Node => scenario.Focus!;

    public MissingCause Find()
    {
        var near = index.TriplesOn(Property.Predicate)
            .Where(fact => index.Shapes.MayBeOneNode(fact.Subject, Node.Term))
            .OrderBy(fact => fact.Rule != origin.Fact?.Rule)
            .ThenBy(fact => fact.Subject.Constructor != Node.Constructor)
            .Take(MostSuppliersTried)
            .ToArray();
        return near.Select(WithProvedRemedy).FirstOrDefault(cause => cause is not null)
            ?? (near is [var nearest, ..] ? WithoutProvedRemedy(nearest) : NoRule());
    }

    private static bool IsJoin(Condition condition) =>
        condition is { Comparison: Comparison.Equal, Left: Variable, Right: Variable };

    private static bool IsStored(TableauRow row) => row.Table != Split.AllTexts;

    /// <summary>A foreign key must refer to a key, and may name none of its own columns twice.</summary>
    private static bool IsLegal(TableConstraint constraint) =>
        constraint is not ForeignKeyConstraint link
        || (link.Columns.Distinct().Count() == link.Columns.Count
            && link.Parent.Keys.Any(key => key.Columns.ToHashSet().SetEquals(link.ParentColumns)));

    /// <summary>The widest foreign key by which a placed row could refer to this one, cut down to a key.</summary>
    private static ForeignKeyConstraint? LinkTo(TableauRow parent, List<TableauRow> placed, Tableau tableau)
    {
        return placed.Select(LinkFrom).Where(link => link.Columns.Count > 0).MaxBy(link => link.Columns.Count);

        ForeignKeyConstraint LinkFrom(TableauRow child)
        {
            var shared = parent.Table.Columns.Where(column => ColumnWith(child, parent[column]) is not null).ToArray();
            var key = parent.Table.Keys.FirstOrDefault(key => key.Columns.All(shared.Contains));
            var referenced = key?.Columns ?? shared;
            Column[] columns = [.. referenced.Select(column => ColumnWith(child, parent[column])!)];
            return new ForeignKeyConstraint(child.Table, columns, parent.Table, referenced);
        }

        Column? ColumnWith(TableauRow child, int cell) =>
            child.Table.Columns.FirstOrDefault(column => AreOne(child[column], cell))
            ?? child.Table.Columns.FirstOrDefault(column =>
                tableau.EqualOnServer.Any(link => AreOne(link.First, child[column]) && AreOne(link.Second, cell)));

        bool AreOne(int first, int second) => tableau.Find(first) == tableau.Find(second);
    }

    /// <summary>The nullable columns in which a NULL keeps the fact from holding.</summary>
    private static IEnumerable<NotNullConstraint> NotNullsFor(TripleFact fact)
    {
        var compared = fact.Body.Conditions
            .Where(condition => condition.Comparison.Holds(left: null, right: null) != true)
            .SelectMany(condition => condition.Variables);
        return fact.Variables.Concat(compared)
            .Where(variable => variable.Column.IsNullable)
            .Select(variable => new NotNullConstraint(fact.Body.TableOf(variable), variable.Column))
            .Distinct();
    }

    private MissingCause? WithProvedRemedy(TripleFact supplier)
    {
        var needs = NeedsOf(supplier);
        if (needs.Count == 0 || !needs.TrueForAll(IsLegal) || !required.IsMendedBy(origin, needs))
        {
            return null;
        }

        foreach (var need in needs.ToArray())
        {
            if (required.IsMendedBy(origin, needs.Where(other => other != need)))
            {
                needs.Remove(need);
            }
        }

        var reason = Wording.List(needs.Select(need => WhatGoesWrongWithout(need, supplier)));
        var remedy = Wording.List(needs.Select(need => need.ToString()));
        return new MissingCause(reason, remedy, supplier) { Constraints = needs };
    }

    private MissingCause NoRule()
    {
        var isGivenToOthers = index.TriplesOn(Property.Predicate).Any();
        var whom = isGivenToOthers && origin.Fact is not null
            ? $" to {new Phrasebook(index.Setting.Prefixes).Term(origin.Node, origin.Fact.Body)}"
            : "";
        return new MissingCause($"no rule gives it{whom}", "add a rule for it");
    }

    private MissingCause WithoutProvedRemedy(TripleFact nearest)
    {
        var facts = new[] { origin.Fact, nearest }.OfType<Fact>();
        var inexact = scenario.Tableau.Rows.SelectMany(row => scenario.Tableau.Source.ForeignKeysOf(row.Table))
            .Select(key => new InexactForeignKey(key))
            .FirstOrDefault(key => facts.Any(fact => key.Misleads(fact, index.Setting.Facts)));
        var remedy = nearest.OwnConditions.Any()
            ? "add a branch to its CASE, or a rule, for the others"
            : "add a rule for the others";
        return inexact is null
            ? new MissingCause(WhyNotAlways(nearest), remedy, nearest)
            : new MissingCause(inexact.Explanation, inexact.Remedy, nearest);
    }

    private string WhyNotAlways(TripleFact nearest)
    {
        var rule = nearest.Rule == origin.Fact?.Rule ? "this rule" : Phrasebook.Other(nearest);
        if (!index.LackOf(Property).Suppliers.Contains(nearest))
        {
            return $"the value from {rule} need not be {Property.ValueText}";
        }

        var onlyJoins = nearest.Body.Conditions.All(IsJoin) && nearest.Body.Absences.Count == 0;
        return onlyJoins && NeedsOf(nearest).Find(need => need is ForeignKeyConstraint) is { } link
            ? WhatGoesWrongWithout(link, nearest)
            : $"{rule} gives it to only some of them";
    }

    /// <summary>
    /// What would give the fact a match for the node: a foreign key to each row that it lacks, and no NULL in its way.
    /// </summary>
    private List<TableConstraint> NeedsOf(TripleFact fact)
    {
        var known = scenario.Tableau.WithParents() ?? scenario.Tableau;
        if (known.WithMatch(fact, out var match) is not { } both
            || both.Equate(both.TermOf(fact.Subject, match), Node) is not [var tableau, ..])
        {
            return [];
        }

        // Each row of the match is tied to one that is placed already, and others may then be tied to it.
        var (placed, waiting) = (known.Rows.Where(IsStored).ToList(), match.Where(IsStored).ToList());
        var needs = new List<TableConstraint>();
        while (waiting.Find(row => LinkTo(row, placed, tableau) is not null) is { } next)
        {
            var link = LinkTo(next, placed, tableau)!;
            if (!placed.Exists(other => other.Table == next.Table && tableau.Agree(next, other, link.ParentColumns)))
            {
                needs.Add(link);
            }

            waiting.Remove(next);
            placed.Add(next);
        }

        return [.. needs, .. NotNullsFor(fact)];
    }

    private string WhatGoesWrongWithout(TableConstraint need, TripleFact supplier)
    {
        var isJoined = supplier.Body.Atoms.Count > 1 && supplier.Body.Atoms.Any(atom => atom.Table == need.Table);
        var isReferredTo = origin.Fact?.Rule.Triples.Any(triple => triple.Object.Equals(origin.Node)) == true;
        return need switch
        {
            NotNullConstraint nullable => $"{nullable.Table}.{nullable.Column} can be NULL",
            ForeignKeyConstraint link when isJoined =>
                $"the join can miss: a row of {link.Table} may have no row in {link.Parent}",
            ForeignKeyConstraint link when isReferredTo =>
                $"the reference can dangle: {link.From} may name no row of {link.Parent}",
            ForeignKeyConstraint link => $"a row of {link.Table} may have no row in {link.Parent}",
            _ => throw new UnreachableException(),
        };
    }
}
