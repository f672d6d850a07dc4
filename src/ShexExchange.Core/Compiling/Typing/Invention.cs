using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>What the chase adds for a missing value, under the user's options.</summary>
internal sealed class Invention(CompileOptions options)
{
    /// <summary>
    /// The trees below nulls can be exponentially many, so only so many are worked out before the data needs them: for
    /// one completion, and for a whole program.
    /// </summary>
    private const int MostTreesForOne = 64;
    private const int MostTrees = 2000;

    private readonly Dictionary<ShapeSet, NullTree> _glimpsed = [];

    public static Limit NullsForOneValue { get; } = new(
        10_000, "placeholders for one missing value", "Use -ShareNull, which makes one node for each set of shapes.");

    public NullForest Forest { get; } = new();

    public OnMissing OnMissing => options.OnMissing;

    public OnInvalid OnInvalid => options.OnInvalid;

    public bool InventsNulls => options.OnMissing switch
    {
        OnMissing.Invent or OnMissing.Error => true,
        OnMissing.Omit => false,
    };

    private AdditionEffects Effects => field ??= new AdditionEffects(Forest);

    /// <summary>The values that are written for each node that needs the completion.</summary>
    public IEnumerable<AddedValue> ValuesOf(Completion completion) =>
        completion.Values.Where(value => InventsNulls || value.Constant is not null);

    /// <summary>Whether one node stands for every null with this one's shapes, as in the proof of Theorem 1.</summary>
    public bool IsShared(AddedValue value) =>
        value.IsNullNode && (options.ShareNull || Forest.Below(value.Shapes).IsEndless);

    public bool IsTooLarge(AddedValue value) =>
        value.IsNullNode && !IsShared(value) && Forest.Below(value.Shapes).Size > NullsForOneValue.Most;

    /// <summary>The constants that the completion gives shapes to, also those below its nulls.</summary>
    public IEnumerable<AddedValue> ShapedConstants(Completion completion) =>
        ValuesOf(completion).SelectMany(value => Effects.Of(value).ShapedConstants);

    /// <summary>Why no node can have a null's shapes, or those of a null below it.</summary>
    public Obstacle? ObstacleBelow(AddedValue value) => InventsNulls ? Effects.Of(value).Obstacle : null;

    public bool IsBlocked(Completion completion) =>
        completion.Obstacle is not null || completion.Values.Any(value => ObstacleBelow(value) is not null);

    /// <summary>Whether all that hangs below the completion's nulls is quickly worked out.</summary>
    public bool IsSmall(Completion completion)
    {
        var seen = new HashSet<ShapeSet>();
        var pending = new Queue<AddedValue>(InventsNulls ? completion.Values : []);
        while (pending.TryDequeue(out var value))
        {
            if (!value.IsNullNode || !seen.Add(value.Shapes))
            {
                continue;
            }

            if (seen.Count > MostTreesForOne || (_glimpsed.Count == MostTrees && !_glimpsed.ContainsKey(value.Shapes)))
            {
                return false;
            }

            foreach (var below in _glimpsed.GetOrAdd(value.Shapes, NullTree.Of).Values)
            {
                pending.Enqueue(below);
            }
        }

        return true;
    }
}
