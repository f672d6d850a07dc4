using ShexExchange.Analysis;
using ShexExchange.Collections;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Shapes;

namespace ShexExchange.Reports;

/// <summary>
/// A setting as SVG, in three columns: tables, the rules that read them, and the shapes that those fill. On the right
/// is the paper's Figure 3.
/// </summary>
internal sealed class Diagram
{
    private const double Gutter = 80;
    private const double WidestArc = 200;

    private readonly ExchangeSetting _setting;
    private readonly ShapeReach _reach;
    private readonly List<ReportEntry> _faults;
    private readonly HashSet<ShapeEdge> _onCycles;
    private readonly Dictionary<Rule, TargetShape[]> _filled = [];
    private readonly DiagramColumn<Table> _tables = new("Tables", table => table.Name);
    private readonly DiagramColumn<TargetShape> _shapes = new("Shapes", shape => shape.Name);
    private readonly DiagramColumn<Rule> _rules;

    private Diagram(SettingIndex index, List<ReportEntry> faults, HashSet<ShapeEdge> onCycles)
    {
        (_setting, _reach, _faults, _onCycles) = (index.Setting, index.ConstructorShapes, faults, onCycles);
        _rules = new("Rules", Label);
    }

    public static Markup Of(SettingReport report)
    {
        var diagram = new Diagram(
            report.Index,
            [.. report.Entries.Where(entry => entry.Level != ReportLevel.Note)],
            [.. StrongCycles.In(report.Setting.Target).SelectMany(cycle => cycle)]);
        diagram.Arrange();
        return diagram.Render();
    }

    private static IEnumerable<Table> TablesOf(Rule rule) => rule.Body.Tables
        .Union(rule.Terms.Select(term => term.Constructor.Lookup?.Table).OfType<Table>());

    private static Markup Flow(double fromX, double fromY, double toX, double toY)
    {
        const double Bend = Gutter / 2;
        var curve = Markup.Of($"M{fromX} {fromY}C{fromX + Bend} {fromY} {toX - Bend} {toY} {toX} {toY}");
        return Markup.Of($"<path class=\"flow\" d=\"{curve}\"/>");
    }

    /// <summary>The rules stand in the order written, and draw their tables and shapes toward them.</summary>
    private void Arrange()
    {
        var rules = _setting.Parts.Rules;
        var readers = rules.SelectMany(TablesOf, (rule, table) => (rule, table))
            .ToLookup(each => each.table, each => each.rule);
        var writers = rules.SelectMany(ShapesOf, (rule, shape) => (rule, shape))
            .ToLookup(each => each.shape, each => each.rule);
        var supported = _setting.Target.Shapes.Where(shape => shape.Unsupported is null);

        _rules.Arrange(rules, _ => []);
        _tables.Arrange(
            _setting.RelationalSchema.Tables, table => Closest(readers[table], rule => rule.Body.Atoms.Count));
        _shapes.Arrange(
            _setting.Facts.ReachedShapes.Union(supported),
            shape => Closest(writers[shape], rule => ShapesOf(rule).Length));
        _rules.Left = _tables.Right + Gutter;
        _shapes.Left = _rules.Right + Gutter;
    }

    private Markup Render()
    {
        var width = _shapes.Right + WidestArc + 10;
        var height = Math.Max(_rules.Bottom, Math.Max(_tables.Bottom, _shapes.Bottom));
        var size = Markup.Of($"viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\"");
        var arrow = Markup.Verbatim("""viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" """);
        Markup[] columns =
            [_tables.Render(_ => [], _ => null), _rules.Render(Flows, FaultOf), _shapes.Render(References, FaultOf)];
        return Markup.Of($"""
            <svg {size} role="group" aria-label="Tables, rules and shapes">
            <marker id="arrow" {arrow}markerUnits="userSpaceOnUse" orient="auto">
            <path d="M0 0L10 5L0 10z"/></marker>
            {columns}</svg>
            """);
    }

    /// <summary>The shapes of the nodes that a rule says something about.</summary>
    private TargetShape[] ShapesOf(Rule rule) => _filled.GetOrAdd(rule, _ =>
    {
        var nodes = rule.Nodes.Concat(rule.Triples.Select(triple => triple.Subject));
        return [.. nodes.SelectMany(node => _reach.Of(node.Constructor)).Distinct()];
    });

    private ReportEntry? FaultOf(Rule rule) =>
        _faults.Find(entry => entry.Finding.Facts.Any(fact => fact.Rule == rule));

    private ReportEntry? FaultOf(TargetShape shape) => _faults.Find(entry => entry.Finding.Topic?.Shape == shape);

    /// <summary>The rules with the fewest other neighbours say best where a table or a shape belongs.</summary>
    private IEnumerable<double> Closest(IEnumerable<Rule> rules, Func<Rule, int> neighbours) =>
        rules.GroupBy(neighbours).MinBy(group => group.Key)?.Select(_rules.Middle) ?? [];

    private string Label(Rule rule)
    {
        var prefixes = _setting.Prefixes;
        var line = rule.Location.Source is null ? "" : $"line {rule.Location.Line} ";
        var shapes = rule.Nodes.SelectMany(node => node.Shapes).Select(label => "@" + prefixes.Shorten(label));
        var predicates = rule.Triples.Select(triple =>
            triple.Predicate.ConstantValue is { } iri ? prefixes.ShortenPredicate(iri.Value) : "(from data)");
        return string.Join(' ', shapes.Union(predicates).Prepend(line)).TrimStart();
    }

    private IEnumerable<Markup> Flows(Rule rule) =>
    [
        .. from table in TablesOf(rule)
           select Flow(_tables.Right, _tables.Middle(table), _rules.Left, _rules.Middle(rule)),
        .. from shape in ShapesOf(rule).Where(_shapes.Has)
           select Flow(_rules.Right, _rules.Middle(rule), _shapes.Left, _shapes.Middle(shape)),
    ];

    /// <summary>One arc for each target and strength.</summary>
    private IEnumerable<Markup> References(TargetShape shape) =>
        from edge in ShapeEdge.From(shape)
        where _shapes.Has(edge.Target)
        group edge by (edge.Target, edge.IsStrong) into edges
        select Arc(shape, edges.Key.Target, edges.Key.IsStrong, edges);

    /// <summary>It leaves above the middle and arrives below, so that two directions do not hide each other.</summary>
    private Markup Arc(TargetShape shape, TargetShape target, bool isStrong, IEnumerable<ShapeEdge> edges)
    {
        var offset = target == shape ? 9 : 4;
        var (x, from, to) = (_shapes.Right, _shapes.Middle(shape) - offset, _shapes.Middle(target) + offset);
        var bulge = x + Math.Min(WidestArc * 4 / 3, (isStrong ? 24 : 38) + (5 * Math.Sqrt(Math.Abs(to - from))));
        var curve = Markup.Of($"M{x} {from}C{bulge} {from} {bulge} {to} {x} {to}");
        var look = !isStrong ? "weak" : edges.Any(_onCycles.Contains) ? "Warning" : "";
        var title = string.Join(", ", edges.Select(edge => $"{shape} {edge.Property.Text}"));
        return Markup.Of($"<path class=\"reference {look}\" d=\"{curve}\"><title>{title}</title></path>");
    }
}
