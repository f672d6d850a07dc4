namespace ShexExchange.Analysis;

internal enum ProofResult
{
    Proved,

    /// <summary>
    /// The keys allow the rows, and the violation is ruled out only since the shape never gets there.
    /// </summary>
    ProvedButNotKeyCovered,

    /// <summary>There is a counterexample, or else the search gave up.</summary>
    Unproved,
}

/// <summary>How the proof of an obligation ended, with what a report needs to say why.</summary>
/// <param name="Possible">The scenarios whose rows the keys allow.</param>
/// <param name="Search">The search for their shapes. Null if there was no need of one.</param>
internal sealed record ProofAttempt(ProofResult Result, IReadOnlyList<Scenario> Possible, DerivationSearch? Search);
