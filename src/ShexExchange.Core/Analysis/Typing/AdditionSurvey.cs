using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>A node with these shapes that lacks what <paramref name="Cause"/> requires cannot be given it.</summary>
/// <param name="IsBelow">Whether the obstacle is not in the value itself, but in what must hang below it.</param>
/// <param name="BesideValue">
/// Whether it arises only where a rule has given the node some value that does not do.
/// </param>
internal sealed record Blockage(
    ShapeSet Shapes, PropertyConstraint Cause, Obstacle Obstacle, bool IsBelow, bool BesideValue);

/// <summary>
/// Goes through the values that the chase may add, for each set of shapes that may meet on a node. Some cannot be added. Others
/// are constants that take shapes, and so lead to more sets.
/// </summary>
internal sealed class AdditionSurvey
{
    private const int MostSets = 20_000;
    private const int MostBlockages = 1000;
    private const int MostExtras = 10;

    private readonly NodeShapes _shapes;
    private readonly Aftermaths _aftermaths;
    private readonly Operation _operation;
    private readonly HashSet<Question> _asked = [];
    private readonly HashSet<Question> _blocked = [];
    private readonly HashSet<Question> _harmless = [];
    private readonly HashSet<Landing> _landed = [];
    private readonly List<Landing> _toLand = [];
    private int _largerSets;

    public AdditionSurvey(NodeShapes shapes, Aftermaths aftermaths, Operation operation)
    {
        (_shapes, _aftermaths, _operation) = (shapes, aftermaths, operation);
        do
        {
            foreach (var landing in _toLand)
            {
                shapes.Add(landing.Shape, new Origin(Term.Of(landing.Constant), null, landing.Cause, [.. landing.Behind]));
            }

            _toLand.Clear();
            foreach (var property in shapes.All.SelectMany(shape => shape.Properties).Where(property => property.RequiresOne))
            {
                Survey(property);
            }
        }
        while (_toLand.Count > 0);
    }

    public List<Blockage> Blockages { get; } = [];

    /// <summary>The constraint at which there were too many sets to go on. If there is one, nothing is proved.</summary>
    public PropertyConstraint? Unfinished { get; private set; }

    private void Survey(PropertyConstraint property)
    {
        TargetShape[] others =
        [
            .. _shapes.CompanionsOf(property.Owner)
                .Where(shape => shape != property.Owner && (shape.IsClosed || shape.Mentions(property.Predicate))),
        ];
        var all = new Question(new ShapeSet([property.Owner, .. others]), property.Predicate);
        if (Unfinished is not null || _harmless.Contains(all))
        {
            return;
        }

        if (others.Length > 0 && IsHarmless(all.Shapes, all.Predicate))
        {
            _harmless.Add(all);
        }
        else
        {
            Explore([property.Owner], others, property);
        }
    }

    /// <summary>Whether no subset of the shapes can meet an obstacle, or give a shape to a constant.</summary>
    private bool IsHarmless(ShapeSet shapes, string predicate) =>
        !Aftermaths.HasRequiredExtra(shapes.ConstraintsOn(predicate)) && Completion.Of(shapes, predicate) is { Obstacle: null } completion
        && completion.Values.All(value => _aftermaths.Of(value) is { Obstacle: null, TypedConstants.Count: 0, IsMonotone: true });

    /// <summary>A set that is blocked ends the search: either it can lack the value, which is a fault, or no larger set can.</summary>
    private void Explore(TargetShape[] chosen, TargetShape[] candidates, PropertyConstraint property)
    {
        _operation.ThrowIfStopped();
        if (chosen.Length > 1 && (_largerSets++ >= MostSets || Blockages.Count >= MostBlockages || chosen.Length > Limit.Nesting.Most))
        {
            Unfinished = property;
            return;
        }

        var shapes = new ShapeSet(chosen);
        var constraints = shapes.ConstraintsOn(property.Predicate);
        if (_asked.Add(new Question(shapes, property.Predicate)))
        {
            Record(shapes, Completion.Of(shapes, property.Predicate), besideValue: false);
            foreach (var completion in CompletionsBesideValues(shapes, property))
            {
                Record(shapes, completion, besideValue: true);
            }
        }

        var isBlocked = _blocked.Contains(new Question(shapes, property.Predicate)) && !Aftermaths.HasRequiredExtra(constraints);
        for (var i = 0; i < candidates.Length && !isBlocked && Unfinished is null; i++)
        {
            Explore([.. chosen, candidates[i]], [.. candidates.Skip(i + 1).Where(_shapes.CompanionsOf(candidates[i]).Contains)], property);
        }
    }

    /// <summary>Under <c>EXTRA</c>, for a node whose values match any choice of the constraints.</summary>
    private IEnumerable<Completion> CompletionsBesideValues(ShapeSet shapes, PropertyConstraint property)
    {
        var extras = shapes.ConstraintsOn(property.Predicate).Where(each => each.IsExtra).ToArray();
        var choices = !Aftermaths.HasRequiredExtra(extras) ? 0 : 1 << Math.Min(extras.Length, MostExtras);
        if (choices > 0 && extras.Length > MostExtras)
        {
            Unfinished = property;
        }

        return Enumerable.Range(0, choices).Select(choice => Completion.Of(
            shapes, property.Predicate, hasValue: true, extras.Where((_, i) => ((choice >> i) & 1) == 1)));
    }

    private void Record(ShapeSet shapes, Completion completion, bool besideValue)
    {
        if (completion.Obstacle is { } obstacle)
        {
            Block(new Blockage(shapes, obstacle.Cause, obstacle, IsBelow: false, besideValue));
        }

        foreach (var value in completion.Values)
        {
            var aftermath = _aftermaths.Of(value);
            if (aftermath.Obstacle is { } below)
            {
                Block(new Blockage(shapes, value.Cause, below, IsBelow: true, besideValue));
            }

            var landings = aftermath.TypedConstants
                .SelectMany(added => added.Shapes, (added, shape) => new Landing(added.Constant!, shape, value.Cause, shapes));
            _toLand.AddRange(landings.Where(_landed.Add));
        }
    }

    /// <summary>Fewer shapes with the same cause make the more general suspect.</summary>
    private void Block(Blockage blockage)
    {
        _blocked.Add(new Question(blockage.Shapes, blockage.Cause.Predicate));
        if (!Blockages.Exists(known => known.Cause == blockage.Cause && known.Shapes.All(blockage.Shapes.Contains)
            && (blockage.BesideValue || !known.BesideValue)))
        {
            Blockages.Add(blockage);
        }
    }

    private sealed record Question(ShapeSet Shapes, string Predicate);

    private sealed record Landing(RdfTerm Constant, TargetShape Shape, PropertyConstraint Cause, ShapeSet Behind);
}
