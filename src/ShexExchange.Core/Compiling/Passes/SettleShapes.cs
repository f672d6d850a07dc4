using ShexExchange.Algebra;
using ShexExchange.Rdf;

namespace ShexExchange.Compiling;

/// <summary>
/// Works out which nodes have which shapes, and what they lack. The two depend on each other only where a missing value
/// is a constant that takes a shape: it may be a node of the data, and carry shapes on from there. Nulls are chosen
/// once that has settled.
/// </summary>
internal static class SettleShapes
{
    public static ShapedNodes AddTo(
        ProgramBuilder program, MatchedRules rules, Forecast forecast, Invention invention, Prefixes prefixes)
    {
        var carry = new CarryShapes(rules, forecast);
        var classes = carry.Define(program);
        return forecast.ClassesWithConstants.Count == 0 ? Round() : program.Repeat(Round);

        ShapedNodes Round()
        {
            carry.Extend(program, classes);
            var nodes = FindGaps.AddTo(program, rules, forecast, classes, prefixes);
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

            return nodes;
        }
    }
}
