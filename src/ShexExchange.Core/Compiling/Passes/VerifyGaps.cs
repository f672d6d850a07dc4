using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Rdf;

namespace ShexExchange.Compiling;

/// <summary>Requires that there are no gaps which the user's options or a limit forbid to fill.</summary>
internal static class VerifyGaps
{
    /// <returns>The gaps that may still have a node after this.</returns>
    public static IReadOnlyList<Gap> AddTo(
        ProgramBuilder program, IEnumerable<Gap> gaps, Invention invention, Prefixes prefixes)
    {
        var possible = gaps.Where(gap => !invention.IsBlocked(gap.Completion)).ToList();
        if (invention.OnMissing == OnMissing.Error && possible.FindAll(NeedsNull) is [_, ..] forbidden)
        {
            program.Require([new NothingIsMissing(forbidden, prefixes)]);
            possible.RemoveAll(NeedsNull);
        }

        var tooLarge = (
            from gap in possible
            from value in invention.ValuesOf(gap.Completion).Where(invention.IsTooLarge).Take(1)
            select (Requirement)new NullsAreFew(gap, value, prefixes)).ToArray();
        program.Require(tooLarge);
        return possible.FindAll(gap => !invention.ValuesOf(gap.Completion).Any(invention.IsTooLarge));
    }

    private static bool NeedsNull(Gap gap) => gap.Completion.Values.Any(value => value.Constant is null);
}
