using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>Says why a required value can be missing.</summary>
internal sealed class MissingValueFindings(SettingIndex index, RequiredValue required)
{
    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    /// <summary>One for each cause: a way to get the shape is passed over if the hints so far mend it too.</summary>
    public IEnumerable<Finding> All()
    {
        var proposed = new List<TableConstraint>();
        ShapeOrigin? undecided = null;
        foreach (var origin in required.Origins)
        {
            if ((proposed.Count > 0 && required.IsMendedBy(origin, proposed)) || required.SearchThrough(origin).IsProof)
            {
                continue;
            }

            if (required.SearchThrough(origin).FindCounterexample() is not { } counterexample)
            {
                undecided ??= origin;
                continue;
            }

            var cause = new MissingCauseFinder(index, required, origin, counterexample.Scenario).Find();
            yield return Error(FindingKind.MissingValue, origin, cause, counterexample);
            if (cause.Constraints.Count == 0)
            {
                yield break;
            }

            proposed.AddRange(cause.Constraints);
        }

        if (undecided is not null)
        {
            const string Reason = "there is no proof that it always gets one, nor were rows found where it does not";
            yield return Error(FindingKind.Undecided, undecided, new MissingCause(Reason), counterexample: null);
        }
    }

    private Finding Error(FindingKind kind, ShapeOrigin origin, MissingCause cause, Counterexample? counterexample)
    {
        var property = required.Property;
        Fact[] facts = [.. new[] { origin.Fact, cause.Supplier }.OfType<Fact>()];
        var place = facts.FirstOrDefault()?.Location ?? Phrasebook.Place(property);
        var message = $"A {property.Owner} must have {_phrases.Predicate(property.Predicate)}, but {cause.Reason}."
            + Phrasebook.Caveat(counterexample);
        var hint = Phrasebook.Hint(cause.Remedy, _phrases.AllowNone(property));
        return new Finding(kind, FindingSeverity.Error, place, message, hint)
        {
            Topic = _phrases.Topic(property),
            Facts = facts,
            Tables = counterexample is null ? null : WitnessTables.Of(index, counterexample, facts),
        };
    }
}
