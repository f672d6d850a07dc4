using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Compiling;

/// <summary>Matches that show where a node, or a value of it, came from.</summary>
internal sealed record Evidence(Matches Matches, Term Node, Term? Value = null);

/// <summary>One way in which a node can break a shape.</summary>
/// <param name="Predicate">Null where the fault is in the node itself.</param>
/// <param name="Promise">What holds if no node does.</param>
/// <param name="Fault">Follows the node's name in the message.</param>
internal sealed record Breach(string? Predicate, string Promise, string Fault)
{
    /// <summary>
    /// The nodes that would still break the shape if unfit literals were left out. Null if that would change nothing.
    /// </summary>
    public Relation? AfterOmitting { get; init; }
}

/// <summary>No node breaks a shape in one way. Each that does is traced back to its rules and rows.</summary>
/// <param name="nodes">Those that do, each of them once.</param>
/// <param name="evidence">It is read only if there is one.</param>
internal sealed class ShapeHolds(
    NodeClass where, Relation nodes, Breach breach, IEnumerable<Evidence> evidence, Prefixes prefixes)
    : Requirement(nodes)
{
    private static readonly Field NodeText = new("text", ValueKind.Text);
    private static readonly Field ValueText = new("value", ValueKind.Text);
    private static readonly Field Annotation = new("annotation", ValueKind.Text);
    private static readonly Field EvidenceNumber = new("evidence", ValueKind.Integer);

    public override string Description => breach.Promise;

    private TermLayout Layout => where.Family.Layout;

    public override bool IsMetByOmitting(IRowReader data) => breach.AfterOmitting is { } rest && data.Count(rest) == 0;

    public override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var first = data.Read(new Ordered(Violations, most)).ToArray();
        var asked = new LiteralRows(Layout.Fields, [.. first.Select(row => row.Constants(Layout.Fields))]);
        Evidence[] all = [.. evidence];
        var traces = Trace(asked, all, data).ToDictionary(run => run.Rows[0].Text(NodeText));
        var originOf = Origins(all, traces.Values.SelectMany(run => run.Rows), data);
        foreach (var node in first.Select(Layout.Template.On))
        {
            var trace = traces.GetValueOrDefault(node.Value) ?? new RowRun();
            var origins = trace.Rows.ConvertAll(row => originOf[row]);
            var lines = origins.Select(origin => origin.Describe(prefixes)).Distinct();
            var predicate = breach.Predicate is null ? null : prefixes.ShortenPredicate(breach.Predicate);
            yield return new Conflict(node, where.Shape.Name, predicate, $"{prefixes.Shorten(node)} {breach.Fault}")
            {
                Values = [.. origins.Select(origin => origin.Value).OfType<RdfTerm>().Distinct()],
                Rules = [.. origins.Select(origin => origin.Location).Distinct()],
                Rows = [.. origins.SelectMany(origin => origin.Rows).Distinct()],
                Origins = [.. trace.Count > origins.Count ? lines.Append("and more") : lines],
            };
        }
    }

    public override ExchangeException Error(IReadOnlyList<object> listed, long total) => ExchangeException.Listing(
        ErrorId.NoSolution,
        $"The data cannot meet the shapes: there {(total == 1 ? "is" : "are")} {Wording.Count(total, "conflict")}. "
        + "Mend the rows, or relax the shapes.",
        listed.Cast<Conflict>(),
        total);

    /// <summary>What each row of a <see cref="Trace"/> stands for.</summary>
    private static Dictionary<Row, RowsBehind> Origins(Evidence[] all, IEnumerable<Row> traced, IRowReader data)
    {
        var origins = new Dictionary<Row, RowsBehind>();
        foreach (var rows in traced.GroupBy(row => row.Number(EvidenceNumber)))
        {
            var (matches, _, value) = all[rows.Key];
            var places = matches.Locate(data, rows.Select(row => row.Text(Matches.RowIdsField)));
            foreach (var row in rows)
            {
                var made = value?.Range.With(row.Text(Annotation)).WithText(row.Text(ValueText));
                origins[row] = new RowsBehind(made, matches.Fact.Location, places[row.Text(Matches.RowIdsField)]);
            }
        }

        return origins;
    }

    /// <summary>For each node, the first match of each piece of evidence that gives each of its values.</summary>
    private List<RowRun> Trace(Relation asked, Evidence[] all, IRowReader data)
    {
        if (all.Length == 0)
        {
            return [];
        }

        var matches = Union.All(all.Select((each, number) => each.Matches.Trace(
        [
            .. each.Matches.Columns(each.Node, Layout),
            new Output(ValueText.Name, ValueOf(each)?.Text ?? Constant.Of("")),
            new Output(Annotation.Name, ValueOf(each)?.Annotation ?? Constant.Of("")),
            new Output(EvidenceNumber.Name, Constant.Of(number)),
            each.Matches.RowIds,
        ])));
        var node = new Output(NodeText.Name, Layout.Template.Text);
        var found = matches.Among(asked).Project([node, ValueText, Annotation, EvidenceNumber, Matches.RowIdsField]);
        return RowRun.Of(data.Read(new Ordered(new Earliest(found, Matches.RowIdsField))), [NodeText]);

        static TermTemplate? ValueOf(Evidence each) => each.Value is null ? null : each.Matches.TemplateOf(each.Value);
    }

    private sealed record RowsBehind(RdfTerm? Value, SourceLocation Location, IReadOnlyList<string> Rows)
    {
        public string Describe(Prefixes prefixes)
        {
            var value = Value is null ? "" : Wording.Abridge(prefixes.Shorten(Value)) + " ";
            return $"{value}from {Wording.List(Rows)}, by the rule at {Location}";
        }
    }
}
