using System.Collections;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <summary>Validates all the nodes of a shape map.</summary>
/// <param name="allowsNull">Whether a null meets any node constraint that allows its kind.</param>
internal sealed class GraphValidation(ShapeMap map, bool allowsNull, Operation operation)
{
    private const int MostNamed = 5;

    /// <summary>The verdict alone.</summary>
    public bool Passes() => Report(mostExplained: 0).Passed;

    /// <param name="mostExplained">How many failures to list, with their reasons. All are counted.</param>
    public ValidationReport Report(int mostExplained = int.MaxValue)
    {
        var graph = new ValidationGraph(map.Graph, map.Compiled, map.Schema.Prefixes, map.Strangers);
        WarnOfSlips(graph);
        var validator = new Validator(map.Compiled, graph, allowsNull, operation);
        var (explainer, failures) = (new Explainer(validator, graph, operation), new List<ValidationFailure>());
        var seen = new BitArray(graph.NodeCount);
        long passed = 0, failed = 0;
        foreach (var target in map.Targets)
        {
            validator.Prepare(target.Formula, target.Nodes);
            foreach (var node in target.Nodes)
            {
                if (seen[node])
                {
                    continue;
                }

                seen[node] = true;
                if (validator.Holds(target.Formula, node, Viewpoint.Final))
                {
                    passed++;
                }
                else if (failed++ < mostExplained)
                {
                    failures.Add(explainer.Explain(node, target));
                }
            }

            seen.SetAll(false);
        }

        return new ValidationReport(passed, failed, failures.Published(), map.EmptinessFault);
    }

    private void WarnOfSlips(ValidationGraph graph)
    {
        Warn(
            "These semantic actions are not known, and are ignored",
            SemanticActions.Unknown(map.Schema).Select(graph.Prefixes.Shorten));
        var absent = map.Strangers.Where(node => node.Kind != RdfTermKind.Literal && !map.IsTyping);
        Warn("These nodes do not occur in the graph, and are checked as having no triples", absent.Select(graph.Name));
        Warn("These patterns select no node", map.IdlePatterns);
        if (map.EmptinessFault is { } fault && map.Targets.All(target => target.Nodes.Count == 0))
        {
            operation.Warn(fault);
        }
    }

    private void Warn(string finding, IEnumerable<string> names)
    {
        var shown = names.Take(MostNamed + 1).Select((name, index) => index < MostNamed ? name : "more").ToList();
        if (shown.Count > 0)
        {
            operation.Warn(Wording.Printable($"{finding}: {Wording.List(shown)}."));
        }
    }
}
