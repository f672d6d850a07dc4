namespace ShexExchange.Analysis;

/// <summary>
/// Finds the keys that would make a contentious pair functionally overlapping. No key helps against a collision, so those leads are
/// left out.
/// </summary>
internal sealed class KeyProposal(SettingAnalysis analysis, IEnumerable<Lead> leads)
{
    private const int MostKeys = 6;

    private readonly Lead[] _leads = [.. leads.Where(lead => lead.Meetings.All(pair => lead.Tableau.AreOneCall(pair.First, pair.Second)))];

    /// <summary>Keys that are proved to do, none of them needless. Empty if none were found.</summary>
    public List<KeyConstraint> Keys()
    {
        var keys = new List<KeyConstraint>();
        while (Survivor(keys) is { } tableau)
        {
            if (keys.Count == MostKeys || NextKey(tableau) is not { } key)
            {
                return [];
            }

            keys.Add(key);
        }

        foreach (var key in keys.ToArray().Where(key => Survivor(keys.Where(other => other != key)) is null))
        {
            keys.Remove(key);
        }

        return keys;
    }

    /// <summary>The columns on which two different rows agree. The more of them, the less the key asks.</summary>
    private static KeyConstraint? NextKey(Tableau tableau) =>
        TableauRow.Pairs(tableau.Rows).Where(pair => !tableau.AreOneRow(pair[0], pair[1]))
            .Select(pair => new KeyConstraint(pair[0].Table, [.. pair[0].Table.Columns.Where(column => tableau.Agree(pair[0], pair[1], [column]))]))
            .FirstOrDefault(key => key.Columns.Count > 0);

    private Tableau? Survivor(IEnumerable<KeyConstraint> keys)
    {
        var source = analysis.Empty.Source.With(keys);
        return _leads.Select(lead => lead.Tableau.Under(source) is { } tableau ? lead with { Tableau = tableau } : null)
            .FirstOrDefault(lead => lead is not null && !new Refutation(analysis, lead).Holds(trustReferences: false))?.Tableau;
    }
}
