using ShexExchange.Proving;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>Templates that can merge two things into one node. That is seldom meant, even if no shape breaks.</summary>
internal static class HarmlessCollisions
{
    private const int MostGuesses = 200;

    public static IEnumerable<Finding> Of(SettingIndex index)
    {
        var (terms, phrases) = (index.DeclaredNodes, new Phrasebook(index.Setting.Prefixes));
        return terms.SelectMany((_, i) => terms.Take(i + 1), (second, first) => Find(index, first, second))
            .OfType<Collision>()
            .DistinctBy(collision => $"{collision.First.Constructor}\n{collision.Second.Constructor}")
            .Select(collision => new Finding(
                FindingKind.ConstructorCollision,
                FindingSeverity.Warning,
                Phrasebook.Place(collision.Second.Constructor.Location, collision.Second.Term.Location),
                $"Two things can get one name: {collision.Describe(phrases)}",
                Phrasebook.Hint(collision.Remedy)));
    }

    private static bool MayCollide(ChaseProofs proofs, Term a, Term b) =>
        proofs.MayBeEqual(a, b) && (a.Constructor != b.Constructor || !proofs.EqualOnlyByArguments(a, b));

    private static Collision? Find(SettingIndex index, TermInFact first, TermInFact second)
    {
        if (!MayCollide(index.Proofs, first.Term, second.Term)
            || FactPair.Of(index.Empty, first.Fact, second.Fact) is not { Cases: [var both] } pair)
        {
            return null;
        }

        var (a, b) = (both.TermOf(first.Term, pair.First), both.TermOf(second.Term, pair.Second));
        var guesses = 0;
        return SolveAny(both.Equate(a, b));

        Collision? SolveAny(IEnumerable<Tableau> cases) =>
            cases.Select(Solve).FirstOrDefault(found => found is not null);

        Collision? Solve(Tableau tableau)
        {
            index.Operation.ThrowIfStopped();
            if (guesses++ >= MostGuesses || tableau.AreIdentical(a, b))
            {
                return null;
            }

            var instance = index.Valuation.Fillings(tableau, [], new Budget(index.Operation)).FirstOrDefault();
            if (tableau.Equations.Count > 0)
            {
                return SolveAny(tableau.Readings() ?? CounterexampleSearch.Guesses(tableau, instance));
            }

            return instance is not null && instance.Make(a) == instance.Make(b) ? Collision.Of(a, b, instance) : null;
        }
    }
}
