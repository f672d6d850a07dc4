using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Rdf;

namespace ShexExchange.Compiling;

/// <summary>
/// Works out which nodes have which shapes, and what they lack. The two depend on each other only where a missing value
/// is a constant that takes a shape: it may be a node of the data, and carry shapes on from there. Nulls are chosen
/// once that has settled.
/// </summary>
internal static class SettleShapes
{
    /// <returns>The nodes, and the rules without the triples that their shapes have left out.</returns>
    public static (ShapedNodes, MatchedRules) AddTo(
        ProgramBuilder program, MatchedRules rules, Forecast forecast, Invention invention, Prefixes prefixes)
    {
        var carry = new CarryShapes(rules, forecast);
        var classes = carry.Define(program);
        var unfit = new OmitUnfitLiterals(program, classes, prefixes);
        var settled = forecast.ClassesWithConstants.Count == 0 ? Round() : program.Repeat(Round);
        foreach (var listing in unfit.Listings)
        {
            program.Add(listing);
        }

        return settled;

        (ShapedNodes, MatchedRules) Round()
        {
            carry.Extend(program, classes);
            var kept = invention.OnInvalid == OnInvalid.Omit ? unfit.Apply(rules) : rules;
            var nodes = FindGaps.AddTo(program, kept, forecast, classes, prefixes);
            var constants =
                from gap in nodes.Gaps
                from value in invention.ShapedConstants(gap.Completion)
                from joined in forecast.ClassesOf(value)
                let columns = joined.Family.Layout.Columns(TermTemplate.Of(value.Constant!))
                group gap.Nodes.Project(columns) by joined;
            foreach (var rows in constants)
            {
                program.Add(new Extend(classes[rows.Key], Union.Any(rows)));
            }

            return (nodes, kept);
        }
    }
}
