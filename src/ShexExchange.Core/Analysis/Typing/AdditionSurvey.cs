using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>A node with these shapes that lacks what <paramref name="Cause"/> requires cannot be given it.</summary>
/// <param name="IsBelow">Whether the obstacle is not in the value itself, but in what must hang below it.</param>
/// <param name="BesideValue">
/// Whether it arises only where a rule has given the node some value that does not do.
/// </param>
internal sealed record BlockedAddition(
    ShapeSet Shapes, PropertyConstraint Cause, Obstacle Obstacle, bool IsBelow, bool BesideValue)
{
    /// <summary>Whether it applies to every node that the other does.</summary>
    public bool Covers(BlockedAddition other) =>
        Cause == other.Cause && Shapes.All(other.Shapes.Contains) && (other.BesideValue || !BesideValue);
}

/// <summary>
/// Goes through the values that the chase may add, for each set of shapes that one node may have. Some cannot be added.
/// Others are constants that take shapes: those are added to the <see cref="NodeShapes"/>, and lead to more sets.
/// </summary>
internal sealed class AdditionSurvey
{
    private const int MostSets = 20_000;
    private const int MostBlocked = 1000;
    private const int MostExtras = 10;

    private readonly NodeShapes _shapes;
    private readonly AdditionEffects _effects;
    private readonly Operation _operation;
    private readonly HashSet<ShapesOnPredicate> _asked = [];
    private readonly HashSet<ShapesOnPredicate> _blocked = [];
    private readonly HashSet<ShapesOnPredicate> _harmless = [];
    private readonly HashSet<ShapedConstant> _knownConstants = [];
    private readonly List<ShapedConstant> _newConstants = [];
    private int _largerSets;

    private AdditionSurvey(NodeShapes shapes, AdditionEffects effects, Operation operation) =>
        (_shapes, _effects, _operation) = (shapes, effects, operation);

    public List<BlockedAddition> Blocked { get; } = [];

    /// <summary>The constraint at which there were too many sets to go on. With one, nothing is proved.</summary>
    public PropertyConstraint? Unfinished { get; private set; }

    public static AdditionSurvey Run(NodeShapes shapes, AdditionEffects effects, Operation operation)
    {
        var survey = new AdditionSurvey(shapes, effects, operation);
        do
        {
            foreach (var (constant, shape, cause, subjectShapes) in survey._newConstants)
            {
                shapes.Add(shape, new ShapeOrigin(Term.Of(constant), Fact: null, cause, [.. subjectShapes]));
            }

            survey._newConstants.Clear();
            foreach (var property in shapes.All.SelectMany(shape => shape.Properties).Where(each => each.RequiresOne))
            {
                survey.Survey(property);
            }
        }
        while (survey._newConstants.Count > 0);

        return survey;
    }

    private void Survey(PropertyConstraint property)
    {
        var others = _shapes.CompanionsOf(property.Owner)
            .Where(shape => shape != property.Owner && (shape.IsClosed || shape.Mentions(property.Predicate)))
            .ToArray();
        var all = new ShapesOnPredicate(new ShapeSet([property.Owner, .. others]), property.Predicate);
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
        !AdditionEffects.HasRequiredExtra(shapes.ConstraintsOn(predicate))
        && Completion.Of(shapes, predicate) is { Obstacle: null } completion
        && completion.Values.Select(_effects.Of)
            .All(effect => effect is { Obstacle: null, ShapedConstants.Count: 0, IsMonotone: true });

    /// <summary>
    /// Tries the chosen shapes, and then each larger set that can be made with the candidates. A set that is blocked is
    /// not enlarged: either its nodes can lack the value, which is a fault already, or those of no larger set can.
    /// </summary>
    private void Explore(TargetShape[] chosen, TargetShape[] candidates, PropertyConstraint property)
    {
        _operation.ThrowIfStopped();
        if (chosen.Length > 1
            && (_largerSets++ >= MostSets || Blocked.Count >= MostBlocked || chosen.Length > Limit.Nesting.Most))
        {
            Unfinished = property;
            return;
        }

        var shapes = new ShapeSet(chosen);
        var key = new ShapesOnPredicate(shapes, property.Predicate);
        if (_asked.Add(key))
        {
            Record(shapes, Completion.Of(shapes, property.Predicate), besideValue: false);
            foreach (var completion in CompletionsBesideValues(shapes, property))
            {
                Record(shapes, completion, besideValue: true);
            }
        }

        if (_blocked.Contains(key) && !AdditionEffects.HasRequiredExtra(shapes.ConstraintsOn(property.Predicate)))
        {
            return;
        }

        for (var i = 0; i < candidates.Length && Unfinished is null; i++)
        {
            var companions = _shapes.CompanionsOf(candidates[i]);
            Explore([.. chosen, candidates[i]], [.. candidates.Skip(i + 1).Where(companions.Contains)], property);
        }
    }

    /// <summary>Under <c>EXTRA</c>: one for each subset of those constraints that a node's values may match.</summary>
    private IEnumerable<Completion> CompletionsBesideValues(ShapeSet shapes, PropertyConstraint property)
    {
        var extras = shapes.ConstraintsOn(property.Predicate).Where(each => each.IsExtra).ToArray();
        if (!AdditionEffects.HasRequiredExtra(extras))
        {
            return [];
        }

        if (extras.Length > MostExtras)
        {
            Unfinished = property;
        }

        return Enumerable.Range(0, 1 << Math.Min(extras.Length, MostExtras))
            .Select(subset => extras.Where((_, i) => ((subset >> i) & 1) == 1))
            .Select(met => Completion.Of(shapes, property.Predicate, hasValue: true, met));
    }

    private void Record(ShapeSet shapes, Completion completion, bool besideValue)
    {
        if (completion.Obstacle is { } obstacle)
        {
            Block(new BlockedAddition(shapes, obstacle.Cause, obstacle, IsBelow: false, besideValue));
        }

        foreach (var value in completion.Values)
        {
            var effect = _effects.Of(value);
            if (effect.Obstacle is { } below)
            {
                Block(new BlockedAddition(shapes, value.Cause, below, IsBelow: true, besideValue));
            }

            var constants =
                from added in effect.ShapedConstants
                from shape in added.Shapes
                select new ShapedConstant(added.Constant!, shape, value.Cause, shapes);
            _newConstants.AddRange(constants.Where(_knownConstants.Add));
        }
    }

    private void Block(BlockedAddition addition)
    {
        _blocked.Add(new ShapesOnPredicate(addition.Shapes, addition.Cause.Predicate));
        if (!Blocked.Exists(known => known.Covers(addition)))
        {
            Blocked.Add(addition);
        }
    }

    private sealed record ShapesOnPredicate(ShapeSet Shapes, string Predicate);

    /// <summary>A constant that gets a shape where a node with the subject's shapes lacks the cause's value.</summary>
    private sealed record ShapedConstant(
        RdfTerm Constant, TargetShape Shape, PropertyConstraint Cause, ShapeSet SubjectShapes);
}
