using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>What the shapes add to the rules' triples: steps 2 to 5 of the chase, worked out before anything is written.</summary>
internal sealed class Invention
{
    private static readonly Limit NullsForOneValue = new(
        10_000, "placeholders for one missing value", "Use -ShareNull, which makes one node for each set of shapes.");

    private readonly ChasePlan _plan;
    private readonly ChaseOptions _options;

    public Invention(ChasePlan plan, ChaseOptions options)
    {
        (_plan, _options, Typing) = (plan, options, new NodeTyping(plan, options.ShallowRounds));

        // A constant that is added may be a node of the data, and carry shapes on from there. Nulls are chosen only once that has settled.
        do
        {
            Gaps = new GapFinder(plan, Typing).Find();
        }
        while (Typing.Assert(Gaps.SelectMany(gap => gap.Completion.Values).SelectMany(WithValuesBelow).Where(value => value.Constant is not null)));

        ThrowIfNoSolution();
        Missing = GapsByCause.Select(Count).Published();
        if (options.OnMissing == OnMissing.Error && Missing.Count > 0)
        {
            throw MissingValueError();
        }

        foreach (var value in Nulls.Where(value => value.IsNullNode && !IsShared(value)))
        {
            var where = $"{value.Cause.Location} ({Prefixes.ShortenPredicate(value.Predicate)} of {value.Cause.Owner})";
            NullsForOneValue.Check(Forest.Below(value.Shapes).Size!.Value, where);
        }
    }

    public NodeTyping Typing { get; }

    public NullForest Forest { get; } = new();

    public IReadOnlyList<Gap> Gaps { get; }

    public IReadOnlyList<MissingValues> Missing { get; }

    public bool IsUniversal => Invents ? !Nulls.Any(IsShared) : Missing.Count == 0;

    private bool Invents => _options.OnMissing != OnMissing.Omit;

    private Prefixes Prefixes => _plan.Setting.Prefixes;

    /// <summary>The nulls that nodes of the data are given.</summary>
    private IEnumerable<AddedValue> Nulls => Gaps.SelectMany(ValuesFor).Where(value => value.Constant is null);

    /// <summary>A constant is what the shape says, and not a missing value.</summary>
    private IEnumerable<IGrouping<PropertyConstraint, Gap>> GapsByCause =>
        Gaps.SelectMany(gap => gap.Completion.Values.Where(value => value.Constant is null).Select(value => Tuple.Create(value.Cause, gap)))
            .GroupBy(each => each.Item1, each => each.Item2);

    private string MissingTotal => Wording.Count(Missing.Sum(each => each.Count), "required value is", "required values are") + " missing";

    /// <summary>The values that are written for each of a gap's nodes.</summary>
    public IEnumerable<AddedValue> ValuesFor(Gap gap) => gap.Completion.Values.Where(value => Invents || value.Constant is not null);

    /// <summary>Whether one node stands for every null with this one's shapes, as in the proof of Theorem 1.</summary>
    public bool IsShared(AddedValue value) => value.IsNullNode && (_options.ShareNull || Forest.Below(value.Shapes).IsEndless);

    public void Warn(long nullCount)
    {
        if (Missing.Count > 0)
        {
            var outcome = Invents
                ? Wording.Count(nullCount, "placeholder (null) was", "placeholders (nulls) were") + " invented"
                : "the graph does not meet the shapes";
            _plan.Operation.Warn($"{MissingTotal}, so {outcome}: {Wording.List(Missing.Select(each => each.ToString()))}.");
        }

        var endless = Nulls.Where(value => value.IsNullNode).Select(value => Forest.Below(value.Shapes)).Where(tree => tree.IsEndless);
        foreach (var cycle in endless.Select(Forest.CycleBelow).DistinctBy(cycle => cycle.Min(value => value.Shapes.ToString())))
        {
            var steps = string.Concat(cycle.Select(value => $" -> {Prefixes.ShortenPredicate(value.Predicate)} -> {value.Shapes}"));
            _plan.Operation.Warn(
                $"The shapes require values without end ({cycle[^1].Shapes}{steps}), so placeholder nodes are shared. "
                + "The graph meets the shapes, but is not universal: it links nodes that may be unrelated.");
        }
    }

    private IEnumerable<AddedValue> WithValuesBelow(AddedValue value) => TreesBelow(value).SelectMany(tree => tree.Values).Prepend(value);

    private IReadOnlyList<NullTree> TreesBelow(AddedValue value) => value.IsNullNode && Invents ? Forest.Reachable(value.Shapes) : [];

    private MissingValues Count(IGrouping<PropertyConstraint, Gap> gaps) =>
        new(gaps.Key.Owner.Name, Prefixes.ShortenPredicate(gaps.Key.Predicate), gaps.Sum(gap => gap.Count));

    private void ThrowIfNoSolution()
    {
        var conflicts = new ConflictLog(_plan, Typing.Families);
        new ShapeCheck(_plan, Typing, conflicts).Run();
        foreach (var gap in Gaps)
        {
            if (gap.Completion.Obstacle is { } own)
            {
                conflicts.Add(gap, own, own.Cause);
            }
            else if (gap.Completion.Values.FirstOrDefault(value => ObstacleBelow(value) is not null) is { } doomed)
            {
                conflicts.Add(gap, ObstacleBelow(doomed)!, doomed.Cause);
            }
        }

        conflicts.ThrowIfAny();

        Obstacle? ObstacleBelow(AddedValue value) => TreesBelow(value).Select(tree => tree.Obstacle).FirstOrDefault(obstacle => obstacle is not null);
    }

    private ExchangeException MissingValueError()
    {
        const int MostExamples = 3;
        var lines = GapsByCause.Take(Wording.MostListed).Select(gaps =>
        {
            var (nodes, layout) = (gaps.First().Nodes, gaps.First().Family.Layout);
            var examples = _plan.Engine.Rows(new Ordered(nodes, MostExamples).Project([layout.Text(nodes.Fields)]));
            return $"\n  {Count(gaps)}, such as {Wording.List(examples.Select(row => Prefixes.Shorten(layout.Model.WithText(row[0]!))))}";
        });
        return new ExchangeException(
            ErrorId.MissingValue, $"{MissingTotal}. Supply the rows, or make the property optional.{string.Concat(lines)}", Missing.ToArray());
    }
}
