using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Chase;

/// <summary>Matches that show where a node, or a value of it, came from.</summary>
internal sealed record Evidence(Matches Matches, Term Node, Term? Value = null);

/// <summary>Counts conflicts, and traces the first hundred back to their rules and rows.</summary>
internal sealed class ConflictLog(ChasePlan plan, Families families)
{
    private const int MostOriginsListed = 5;

    private readonly Prefixes _prefixes = plan.Setting.Prefixes;
    private readonly List<Conflict> _listed = [];
    private long _total;

    /// <summary>Records one conflict for each of these nodes, if there are any.</summary>
    /// <param name="nodes">Each of them once.</param>
    /// <param name="fault">Follows the node's name in the message.</param>
    /// <param name="evidence">Null to show how the nodes came about.</param>
    public void Add(NodeClass where, Relation nodes, string? predicate, string fault, IReadOnlyList<Evidence>? evidence = null)
    {
        var count = plan.Engine.Count(nodes);
        _total += count;
        if (count == 0 || _listed.Count == Wording.MostListed)
        {
            return;
        }

        var layout = where.Family.Layout;
        var first = plan.Engine.Store(new Ordered(nodes, Wording.MostListed - _listed.Count)).Table;
        evidence ??= [.. OriginsOf(where.Family)];
        var traces = Trace(layout, first, evidence).ToDictionary(run => run.Rows[0][0]!);
        var originOf = Origins(evidence, traces.Values.SelectMany(run => run.Rows));
        foreach (var text in plan.Engine.Rows(new Ordered(first).Project([layout.Text(first.Fields)])).Select(row => row[0]!))
        {
            var (node, trace) = (layout.Model.WithText(text), traces.GetValueOrDefault(text) ?? new RowRun());
            var origins = trace.Rows.ConvertAll(row => originOf[row]);
            var lines = origins.Select(origin => origin.Describe(_prefixes)).Distinct();
            _listed.Add(new Conflict(node, where.Shape.Name, predicate is null ? null : _prefixes.ShortenPredicate(predicate), $"{_prefixes.Shorten(node)} {fault}")
            {
                Values = [.. origins.Select(origin => origin.Value).OfType<RdfTerm>().Distinct()],
                Rules = [.. origins.Select(origin => origin.Location).Distinct()],
                Rows = [.. origins.SelectMany(origin => origin.Rows).Distinct()],
                Origins = [.. trace.Count > origins.Count ? lines.Append("and more") : lines],
            });
        }
    }

    /// <param name="cause">The constraint that the gap's nodes do not meet. The obstacle may lie further down, below the null.</param>
    public void Add(Gap gap, Obstacle obstacle, PropertyConstraint cause)
    {
        var fault = $"needs a value for {_prefixes.ShortenPredicate(cause.Predicate)}, and none can be made up: {obstacle.Describe(_prefixes)}.";
        Add(new NodeClass(gap.Family, cause.Owner), gap.Nodes, cause.Predicate, fault);
    }

    public void ThrowIfAny()
    {
        if (_total > 0)
        {
            var headline = $"The data cannot meet the shapes: there {(_total == 1 ? "is" : "are")} {Wording.Count(_total, "conflict")}. Mend the rows, or relax the shapes.";
            throw ExchangeException.Listing(ErrorId.NoSolution, headline, _listed, _total);
        }
    }

    private IEnumerable<Evidence> OriginsOf(Family family) =>
        plan.Assertions.Select(fact => new Evidence(plan.MatchesOf(fact), fact.Node))
            .Concat(plan.Triples.Select(fact => new Evidence(plan.MatchesOf(fact), fact.Object)))
            .Where(each => families.Find(each.Node) == family);

    /// <summary>For each node, rows of: its text, a value's text, which evidence, and the rows' positions. Each value is traced once.</summary>
    private List<RowRun> Trace(TermLayout layout, Relation nodes, IReadOnlyList<Evidence> evidence)
    {
        if (evidence.Count == 0)
        {
            return [];
        }

        var all = Relation.Union(evidence.Select((each, i) => each.Matches.Project(
            [.. each.Matches.Columns(each.Node, layout), each.Value is null ? new TextValue("") : each.Matches.Text(each.Value), new IntegerValue(i), each.Matches.Positions])));
        var found = all.Among(nodes).Project([layout.Text(all.Fields), .. all.Fields.Skip(layout.Width)]);
        return RowRun.Of(plan.Engine.Rows(new Ordered(new Earliest(found))), 1, MostOriginsListed);
    }

    /// <summary>What each row of a <see cref="Trace"/> stands for.</summary>
    private Dictionary<string?[], Origin> Origins(IReadOnlyList<Evidence> evidence, IEnumerable<string?[]> traced)
    {
        var origins = new Dictionary<string?[], Origin>();
        foreach (var rows in traced.GroupBy(row => int.Parse(row[2]!, CultureInfo.InvariantCulture)))
        {
            var (matches, _, value) = evidence[rows.Key];
            var places = plan.Engine.Locate(matches, rows.Select(row => row[3]!));
            foreach (var row in rows)
            {
                origins[row] = new Origin(value?.WithText(row[1]!), matches.Fact.Location, places[row[3]!]);
            }
        }

        return origins;
    }

    private sealed record Origin(RdfTerm? Value, SourceLocation Location, IReadOnlyList<string> Rows)
    {
        public string Describe(Prefixes prefixes) =>
            $"{(Value is null ? "" : Wording.Abridge(prefixes.Shorten(Value)) + " ")}from {Wording.List(Rows)}, by the rule at {Location}";
    }
}
