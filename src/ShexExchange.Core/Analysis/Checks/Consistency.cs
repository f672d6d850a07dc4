using ShexExchange.Collections;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Whether every valid instance has a solution (Definition 4), and the paper's sufficient condition for it:
/// key-covered. Both try to prove the same obligations, and differ in which proofs they accept.
/// </summary>
internal sealed class Consistency(SettingIndex index)
{
    // By the obligation's place among all.
    private readonly Dictionary<int, ProofAttempt> _attempts = [];
    private readonly Dictionary<int, Finding[]> _findings = [];

    public IEnumerable<Objection> AgainstKeyCovered => Objections(ProofResult.Proved);

    public IEnumerable<Objection> AgainstConsistent =>
        Objections(ProofResult.Proved, ProofResult.ProvedButNotKeyCovered);

    public IReadOnlyList<Finding> Advice => field ??=
    [
        .. SchemaDrift.Of(index),
        .. UnlikeReferences.Of(index),
        .. new LikelyMistakes(index).All(),
        .. RefusedPlaceholders.Of(index),
        .. HarmlessCollisions.Of(index),
        .. new ValueNotes(index).All(),
    ];

    private IEnumerable<ProofObligation> Obligations => ContentiousPair.All(index)
        .Concat<ProofObligation>(ForbiddenValue.All(index))
        .Concat(ForbiddenPredicate.All(index))
        .Concat(ForbiddenNode.All(index))
        .Concat(BlockedValue.All(index))
        .Concat(UnusableValue.All(index));

    private IEnumerable<Objection> Objections(params ProofResult[] accepted) =>
        FailedObligations(accepted).Concat(Preconditions.Objections(index));

    /// <summary>
    /// Forty rules that disagree make 780 pairs. Once one violation has failed often enough to fill a report's list, a
    /// further obligation about it is tried only if it would blame a rule that none of those does.
    /// </summary>
    private IEnumerable<Objection> FailedObligations(ProofResult[] accepted)
    {
        var failures = new Dictionary<Violation, int>();
        var blamed = new Dictionary<Violation, HashSet<Rule>>();
        foreach (var (place, obligation) in Obligations.Index())
        {
            var violation = obligation.GeneralViolation;
            var rules = obligation.Facts.Select(fact => fact.Rule);
            var isListFull = failures.GetValueOrDefault(violation) > LikeFindings.MostListed;
            if (isListFull && rules.All(blamed[violation].Contains))
            {
                continue;
            }

            var attempt = _attempts.GetOrAdd(place, _ => obligation.TryProve());
            if (!accepted.Contains(attempt.Result))
            {
                failures[violation] = failures.GetValueOrDefault(violation) + 1;
                blamed.GetOrAdd(violation).UnionWith(rules);
                yield return new Objection(() =>
                    _findings.GetOrAdd(place, _ => ObligationFindings.Of(index, obligation, attempt)));
            }
        }
    }
}
