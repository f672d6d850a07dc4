using ShexExchange.Proving;
using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>Finds keys under which a contentious pair can give no node two values.</summary>
internal static class KeyProposal
{
    private const int MostKeys = 6;

    /// <summary>
    /// Keys that are proved to rule the scenarios out, none of them needless. Empty if none were found.
    /// </summary>
    public static List<KeyConstraint> For(SettingIndex index, IEnumerable<Scenario> scenarios)
    {
        // No key helps against a collision of constructors.
        var curable = scenarios
            .Where(scenario => scenario.SameNodes.All(pair => scenario.Tableau.AreIdentical(pair.First, pair.Second)))
            .ToArray();
        var keys = new List<KeyConstraint>();
        while (StillPossible(index, curable, keys) is { } tableau)
        {
            if (keys.Count == MostKeys || NextKey(tableau) is not { } key)
            {
                return [];
            }

            keys.Add(key);
        }

        foreach (var key in keys.ToArray())
        {
            if (StillPossible(index, curable, keys.Where(other => other != key)) is null)
            {
                keys.Remove(key);
            }
        }

        return keys;
    }

    /// <summary>The columns on which two different rows agree. The more of them, the less the key asks.</summary>
    private static KeyConstraint? NextKey(Tableau tableau)
    {
        return TableauRow.Pairs(tableau.Rows)
            .Where(pair => !tableau.AreOneRow(pair[0], pair[1]))
            .Select(pair => new KeyConstraint(pair[0].Table, SharedColumns(pair[0], pair[1])))
            .FirstOrDefault(key => key.Columns.Count > 0);

        Column[] SharedColumns(TableauRow first, TableauRow second) =>
            [.. first.Table.Columns.Where(column => tableau.Agree(first, second, [column]))];
    }

    /// <summary>The rows of the first scenario that these keys do not rule out.</summary>
    private static Tableau? StillPossible(SettingIndex index, Scenario[] scenarios, IEnumerable<KeyConstraint> keys)
    {
        var constraints = index.Empty.Source.With(keys);
        foreach (var scenario in scenarios)
        {
            if (scenario.Tableau.Under(constraints) is { } tableau
                && !Refutation.Refutes(index, scenario with { Tableau = tableau }))
            {
                return tableau;
            }
        }

        return null;
    }
}
