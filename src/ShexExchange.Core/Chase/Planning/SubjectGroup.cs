using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// Facts with one body and one subject, about which the keys prove nothing. The data often does: each subject has one row or,
/// in a denormalised table, the same values in all its rows. One question then settles counts and duplicates for all of them.
/// </summary>
internal sealed class SubjectGroup
{
    private readonly Lazy<bool> _hasOneRowEach;
    private readonly Lazy<Stored?> _distinctRows;

    private SubjectGroup(ChasePlan plan, Matches[] facts)
    {
        var (first, engine) = (facts[0], plan.Engine);
        var subject = ((TripleFact)first.Fact).Subject;
        var key = ColumnList.OrZero(first.Columns(subject, TermLayout.ForComparing([subject], plan.Overlap)));
        var subjects = new Select(
            first.Inputs, [.. first.Filters, .. first.GuardsOf(subject.Variables).Select(guard => new Presence(guard, true))], key);
        _hasOneRowEach = new(() => engine.ShowsUnique(subjects));
        _distinctRows = new(() =>
        {
            var keyPlaces = Columns.PlacesOf(key);
            foreach (var matches in facts)
            {
                Columns.PlacesOf(matches.Guards.Concat(matches.Fact.Terms.SelectMany(term => matches.Columns(term, TermLayout.ForWriting(term)))));
            }

            var rows = engine.Store((subjects with { Outputs = Columns.Values }).Distinct()).Table;
            return engine.ShowsUnique(rows.Project(keyPlaces.Select(place => rows.Fields[place]))) ? rows : null;
        });
    }

    /// <summary>Whether no two matches of the body have the same subject.</summary>
    public bool HasOneRowEach => _hasOneRowEach.Value;

    /// <summary>One row for each subject, with all that the facts read. Null if some subject's rows differ.</summary>
    public Stored? DistinctRows => _distinctRows.Value;

    /// <summary>The columns of <see cref="DistinctRows"/>.</summary>
    public ColumnList Columns { get; } = new();

    /// <summary>Whether each of the facts gives a subject at most one triple.</summary>
    public bool IsFunctional => HasOneRowEach || DistinctRows is not null;

    public static Dictionary<Fact, SubjectGroup> FindAll(ChasePlan plan)
    {
        var groups = new Dictionary<Fact, SubjectGroup>();
        var unproven = plan.Triples.Where(fact => !plan.Proofs.IsDuplicateFree(fact, withGraph: false));
        foreach (var facts in unproven.GroupBy(fact => Tuple.Create(plan.MatchesOf(fact).Body, fact.Subject)).Where(facts => facts.Count() > 1))
        {
            var group = new SubjectGroup(plan, [.. facts.Select(plan.MatchesOf)]);
            foreach (var fact in facts)
            {
                groups[fact] = group;
            }
        }

        return groups;
    }
}
