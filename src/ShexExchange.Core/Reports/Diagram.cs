using ShexExchange.Analysis;
using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Reports;

/// <summary>
/// A setting as SVG, in three columns: tables, the rules that read them, and the shapes that those fill. On the right is the paper's
/// Figure 3.
/// </summary>
internal sealed class Diagram
{
    private const double Gap = 80;
    private const double WidestArc = 200;

    private readonly SettingReport _report;
    private readonly Dictionary<Rule, TargetShape[]> _filled;
    private readonly DiagramColumn<Table> _tables;
    private readonly DiagramColumn<Rule> _rules;
    private readonly DiagramColumn<TargetShape> _shapes;
    private readonly HashSet<ShapeEdge> _onCycles;
    private readonly List<Entry> _faults;

    public Diagram(SettingReport report)
    {
        var (setting, reach) = (report.Setting, report.Analysis.ConstructorShapes);
        var rules = setting.Parts.Rules;
        _report = report;
        _filled = rules.ToDictionary(rule => rule, rule =>
            rule.Nodes.Concat(rule.Triples.Select(triple => triple.Subject)).SelectMany(term => reach.Of(term.Constructor)).Distinct().ToArray());

        var readers = rules.SelectMany(TablesOf, (rule, table) => (rule, table)).ToLookup(each => each.table, each => each.rule);
        var writers = rules.SelectMany(rule => _filled[rule], (rule, shape) => (rule, shape)).ToLookup(each => each.shape, each => each.rule);
        var shapes = setting.Facts.ReachedShapes.Union(setting.Target.Shapes.Where(shape => shape.Unsupported is null));

        _rules = new("Rules", rules, Label, _ => []);
        _tables = new(
            "Tables", setting.RelationalSchema.Tables, table => table.Name, table => Closest(readers[table], rule => rule.Body.Atoms.Count));
        _shapes = new("Shapes", shapes, shape => shape.Name, shape => Closest(writers[shape], rule => _filled[rule].Length));
        _rules.Left = _tables.Right + Gap;
        _shapes.Left = _rules.Right + Gap;
        _onCycles = [.. StrongCycles.Find(setting.Target).SelectMany(cycle => cycle)];
        _faults = [.. report.Entries.Where(entry => entry.Level != Level.Note)];
    }

    public Markup Render()
    {
        var (width, height) = (_shapes.Right + WidestArc + 10, Math.Max(_rules.Bottom, Math.Max(_tables.Bottom, _shapes.Bottom)));
        return Markup.Of($"""
            <svg viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="group" aria-label="Tables, rules and shapes">
            <marker id="arrow" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">
            <path d="M0 0L10 5L0 10z"/></marker>
            {_tables.Render(_ => [], _ => null)}{_rules.Render(Flows, FaultOf)}{_shapes.Render(References, FaultOf)}</svg>
            """);
    }

    private static IEnumerable<Table> TablesOf(Rule rule) =>
        rule.Body.Atoms.Select(atom => atom.Table).Union(rule.Terms.Select(term => term.Constructor.Lookup?.Table).OfType<Table>());

    private static Markup Flow(double fromX, double fromY, double toX, double toY) =>
        Markup.Of($"<path class=\"flow\" d=\"M{fromX} {fromY}C{fromX + (Gap / 2)} {fromY} {toX - (Gap / 2)} {toY} {toX} {toY}\"/>");

    private Entry? FaultOf(Rule rule) => _faults.Find(entry => entry.Finding.Facts.Any(fact => fact.Rule == rule));

    private Entry? FaultOf(TargetShape shape) => _faults.Find(entry => entry.Finding.Topic?.Shape == shape);

    /// <summary>The rules with the fewest other neighbours say best where a table or a shape belongs.</summary>
    private IEnumerable<double> Closest(IEnumerable<Rule> rules, Func<Rule, int> neighbours) =>
        rules.GroupBy(neighbours).MinBy(group => group.Key)?.Select(_rules.Middle) ?? [];

    private string Label(Rule rule)
    {
        var predicates = rule.Triples
            .Select(triple => triple.Predicate.ConstantValue is { } iri ? _report.Setting.Prefixes.ShortenPredicate(iri.Value) : "(from data)");
        var labels = rule.Nodes.SelectMany(node => node.Shapes).Select(label => "@" + _report.Setting.Prefixes.Shorten(label));
        return string.Join(' ', labels.Union(predicates).Prepend(rule.Location.Source is null ? "" : $"line {rule.Location.Line} ")).TrimStart();
    }

    private IEnumerable<Markup> Flows(Rule rule) =>
    [
        .. TablesOf(rule).Select(table => Flow(_tables.Right, _tables.Middle(table), _rules.Left, _rules.Middle(rule))),
        .. _filled[rule].Where(_shapes.Has).Select(shape => Flow(_rules.Right, _rules.Middle(rule), _shapes.Left, _shapes.Middle(shape))),
    ];

    /// <summary>
    /// One arc for each target and strength. It leaves above the middle and arrives below, so that two directions do not hide each other.
    /// </summary>
    private IEnumerable<Markup> References(TargetShape shape) =>
        ShapeEdge.From(shape).Where(edge => _shapes.Has(edge.Target)).GroupBy(edge => (edge.Target, edge.IsStrong)).Select(edges =>
        {
            var offset = edges.Key.Target == shape ? 9 : 4;
            var (x, from, to) = (_shapes.Right, _shapes.Middle(shape) - offset, _shapes.Middle(edges.Key.Target) + offset);
            var bulge = x + Math.Min(WidestArc * 4 / 3, (edges.Key.IsStrong ? 24 : 38) + (5 * Math.Sqrt(Math.Abs(to - from))));
            var look = !edges.Key.IsStrong ? "weak" : edges.Any(_onCycles.Contains) ? "Warning" : "";
            var title = string.Join(", ", edges.Select(edge => $"{shape} {edge.Property.Text}"));
            return Markup.Of(
                $"<path class=\"reference {look}\" d=\"M{x} {from}C{bulge} {from} {bulge} {to} {x} {to}\"><title>{title}</title></path>");
        });
}
