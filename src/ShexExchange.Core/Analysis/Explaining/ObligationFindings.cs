using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>Turns an obligation that fails a check into findings, with a counterexample if one can be found.</summary>
internal sealed class ObligationFindings(SettingIndex index, ProofObligation obligation, ViolationText text)
{
    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    private SourceLocation Location => obligation is BlockedValue blocked
        ? Phrasebook.Place(blocked.Addition.Cause)
        : obligation.Facts[0].Location;

    /// <summary>One error, and perhaps a note about it.</summary>
    public static Finding[] Of(SettingIndex index, ProofObligation obligation, ProofAttempt attempt)
    {
        var findings = new ObligationFindings(index, obligation, new ObligationWording(index).For(obligation, attempt));
        return attempt.Result switch
        {
            ProofResult.Proved => [],
            ProofResult.ProvedButNotKeyCovered => [findings.NeverReached()],
            ProofResult.Unproved => attempt.Search!.FindCounterexample() is { } counterexample
                ? [findings.Shown(counterexample), .. findings.BrokenForeignKeys(counterexample)]
                : [findings.Undecided()],
        };
    }

    private Finding NeverReached() => Error(
        text.Kind,
        $"{text.Message} The shape never reaches such a node, so Test-ExchangeConsistency does not count this.",
        text.Remedy());

    private Finding Undecided() => Error(
        FindingKind.Undecided, $"{text.Message} No rows were found that do so, but no proof either.", text.Remedy());

    private Finding Shown(Counterexample counterexample)
    {
        if (Collision.In(counterexample) is not { } collision)
        {
            return Error(text.Kind, text.Message, text.Remedy(), counterexample);
        }

        var message = $"{text.Message} That is because {collision.Describe(_phrases)}";
        return Error(FindingKind.ConstructorCollision, message, collision.Remedy, counterexample);
    }

    private Finding[] BrokenForeignKeys(Counterexample counterexample)
    {
        if (counterexample.Dangling.Count == 0)
        {
            return [];
        }

        var broken = Wording.List(counterexample.Dangling.Select(key => $"from {key.From} to {key.To}"));
        var message = $"No parent rows were found for that witness, so it breaks the foreign key {broken}. "
            + "The verdict does not rely on foreign keys.";
        return [new(FindingKind.Suspicious, FindingSeverity.Note, Location, message) { Facts = obligation.Facts }];
    }

    private Finding Error(FindingKind kind, string message, string? remedy, Counterexample? counterexample = null)
    {
        var caveats = (obligation is ContentiousPair ? KeylessQueries() : "") + Phrasebook.Caveat(counterexample);
        var hint = Phrasebook.Hint(remedy, text.Relaxation);
        return new Finding(kind, FindingSeverity.Error, Location, message + caveats, hint)
        {
            Topic = _phrases.Topic(obligation.Shape, obligation.Predicate),
            Facts = obligation.Facts,
            Tables = counterexample is null ? null : WitnessTables.Of(index, counterexample, obligation.Facts),
        };
    }

    /// <summary>What must be said of facts that read a query, if nothing is known of its keys.</summary>
    private string KeylessQueries()
    {
        var keyless = obligation.Facts.SelectMany(fact => fact.Body.Tables).Distinct()
            .Where(table => (table.Query is not null || table.IsView) && table.Keys.Count == 0)
            .Select(table => table.Name)
            .ToArray();
        return keyless.Length == 0
            ? ""
            : $" No key is known for the {(keyless.Length == 1 ? "query" : "queries")} {Wording.List(keyless)}, "
                + "so any rows are taken to be possible.";
    }
}
