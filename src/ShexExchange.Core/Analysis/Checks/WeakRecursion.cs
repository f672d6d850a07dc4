using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>A schema is weakly recursive if it has no cycle of required references (section 6).</summary>
internal static class WeakRecursion
{
    public static IEnumerable<Objection> Objections(TargetSchema schema) =>
        StrongCycles.In(schema).Select(cycle => Objection.Of(() => Error(cycle, new Phrasebook(schema.Prefixes))));

    /// <summary>
    /// Proposition 1 fails for a node with several shapes: what they require together may have no end, though what each
    /// requires has one.
    /// </summary>
    public static IEnumerable<Finding> Advice(SettingIndex index)
    {
        if (StrongCycles.In(index.Setting.Target).Any())
        {
            return [];
        }

        return
            from assertion in index.Setting.Facts.Shapes.DistinctBy(each => each.Node.Constructor)
            let shapes = new ShapeSet(index.ConstructorShapes.Of(assertion.Node.Constructor))
            where shapes.Count > 1 && index.Nulls.Below(shapes).IsEndless
            select Warning(index, assertion, shapes);
    }

    private static Finding Error(ShapeEdge[] cycle, Phrasebook phrases)
    {
        var first = cycle[0].Property;
        var steps = cycle.Select(edge => $"a {edge.Target} ({phrases.Predicate(edge.Property.Predicate)})");
        var message = $"A {first.Owner} requires {string.Join(", which requires ", steps)}, and so on without end.";
        var hint = Phrasebook.Hint(phrases.AllowNone(first));
        return new Finding(FindingKind.StrongCycle, FindingSeverity.Error, Phrasebook.Place(first), message, hint)
        {
            Topic = phrases.Topic(first),
        };
    }

    private static Finding Warning(SettingIndex index, ShapeFact assertion, ShapeSet shapes)
    {
        var phrases = new Phrasebook(index.Setting.Prefixes);
        var cause = index.Nulls.CycleBelow(index.Nulls.Below(shapes))[0].Cause;
        var message = $"A node that is {shapes} at once can need new nodes without end. "
            + "The export then shares them, and its result is not universal.";
        var hint = Phrasebook.Hint(phrases.AllowNone(cause));
        return new Finding(FindingKind.StrongCycle, FindingSeverity.Warning, assertion.Location, message, hint)
        {
            Topic = phrases.Topic(cause),
            Facts = [assertion],
        };
    }
}
