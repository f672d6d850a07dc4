using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>A way in which the chase might fail. Every failure on a cardinality, a kind, a closed shape or a fixed value has one.</summary>
/// <param name="facts">The facts at fault, in the order written.</param>
internal abstract class Suspect(
    SettingAnalysis analysis, Mishap mishap, TargetShape? shape, string? predicate, params Fact[] facts)
{
    private const string NeverReached = "The shape never reaches such a node, so Test-ExchangeConsistency does not count this.";

    /// <summary>What may happen, whichever rules bring it about.</summary>
    public Incident Sort => new(mishap, shape, predicate);

    public IEnumerable<Rule> Rules => facts.Select(fact => fact.Rule);

    protected SettingAnalysis Analysis => analysis;

    protected Phrasebook Phrases => analysis.Phrases;

    protected abstract FindingKind Kind { get; }

    protected abstract string Message { get; }

    /// <summary>A change to the shapes that makes it no fault, if there is one.</summary>
    protected abstract string? Relaxation { get; }

    protected virtual SourceLocation Location => facts[0].Location;

    protected virtual Incident Incident =>
        Sort with { First = Rules.ElementAtOrDefault(0), Second = Rules.ElementAtOrDefault(1) };

    /// <summary>None if it is proved not to happen.</summary>
    public Finding[] Investigate()
    {
        Lead[] leads = [.. Leads().Where(lead => !new Refutation(analysis, lead).Holds(trustReferences: false))];
        analysis.Spend();
        return leads.Length == 0 ? [] : NewSearch().Run(leads) switch
        {
            { Witness: { } witness } => [.. Shown(witness, leads)],
            { IsImpossible: false } =>
                [Error(FindingKind.Undecided, $"{Message} No rows were found that do so, but no proof either.", Remedy(leads))],
            _ when leads.Any(IsPresumed) => [Error(Kind, $"{Message} {NeverReached}", Remedy(leads), isPresumed: true)],
            _ => [],
        };
    }

    protected DerivationSearch NewSearch() => new(analysis, Incident, trustReferences: false);

    /// <summary>Between them, they stand for each instance on which it happens.</summary>
    protected abstract IEnumerable<Lead> Leads();

    /// <summary>A change to the tables or the rules that keeps it from happening, if one is known.</summary>
    protected virtual string? Remedy(IReadOnlyList<Lead> leads) => null;

    /// <summary>Whether it counts against being key-covered, which takes each node of a constructor to have every shape that reaches one.</summary>
    private bool IsPresumed(Lead lead) =>
        lead is { Focus.Constructor: var constructor, Gaps: [] } && lead.Meetings.All(pair => pair.Second.Constructor == constructor)
        && shape is not null && analysis.ConstructorShapes.Of(constructor).Contains(shape);

    private IEnumerable<Finding> Shown(Witness witness, Lead[] leads)
    {
        yield return Collision.In(witness) is { } collision
            ? Error(FindingKind.ConstructorCollision, $"{Message} That is because {collision.Describe(Phrases)}", collision.Remedy, witness)
            : Error(Kind, Message, Remedy(leads), witness);

        if (witness.Dangling.Count > 0)
        {
            var broken = Wording.List(witness.Dangling.Select(reference => $"from {reference.From} to {reference.To}"));
            var message =
                $"No parent rows were found for that witness, so it breaks the foreign key {broken}. The verdict does not rely on foreign keys.";
            yield return new Finding(FindingKind.Suspicious, FindingSeverity.Note, Location, message) { Facts = facts };
        }
    }

    private Finding Error(FindingKind kind, string message, string? remedy, Witness? witness = null, bool isPresumed = false)
    {
        var caveats = (mishap == Mishap.TwoValues ? Phrasebook.KeylessQueries(facts) : "") + witness?.Caveat;
        return new Finding(kind, FindingSeverity.Error, Location, message + caveats, Phrasebook.Hint(remedy, Relaxation))
        {
            Topic = Phrases.Topic(shape, predicate),
            Facts = facts,
            IsPresumed = isPresumed,
            Exhibit = witness is null ? null : new Exhibit(analysis, witness, facts),
        };
    }
}
