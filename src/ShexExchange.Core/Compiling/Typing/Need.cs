using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>All that decides what a node is given on one predicate that it lacks.</summary>
/// <param name="Family">The <see cref="Family.Number"/> of the node's family.</param>
/// <param name="Shapes">Those of the node's shapes that bear on the predicate.</param>
/// <param name="HasValue">Whether it has some value for the predicate, which then does not do.</param>
/// <param name="MetExtras">The constraints under <c>EXTRA</c> that one of its values matches.</param>
internal sealed record Situation(
    int Family, string Predicate, ShapeSet Shapes, bool HasValue, ValueList<PropertyConstraint> MetExtras)
{
    public Completion Completion => Completion.Of(Shapes, Predicate, HasValue, MetExtras);

    /// <summary>Whether a node can be in it, and then lacks something.</summary>
    public bool IsLacking => (HasValue || MetExtras.Count == 0) && Shapes.ConstraintsOn(Predicate)
        .Any(each => each.RequiresOne && !(each.IsExtra ? MetExtras.Contains(each) : HasValue));
}

/// <summary>
/// A predicate that some nodes of a family must have. What a node that lacks it is given depends on the answers to some
/// questions: which shapes it has and, under <c>EXTRA</c>, what values it has already.
/// </summary>
/// <param name="Shapes">The family's shapes that bear on the predicate.</param>
internal sealed record Need(Family Family, string Predicate, ShapeSet Shapes)
{
    public IEnumerable<PropertyConstraint> Required => Shapes.ConstraintsOn(Predicate).Where(each => each.RequiresOne);

    /// <summary>With one shape, every node that lacks the predicate is given the same.</summary>
    public bool HasQuestions => Shapes.Count > 1;

    /// <summary>
    /// The constraints of which it is asked whether a value matches. Unless one of them is required, a node that lacks
    /// something has no value at all, and there is nothing to ask.
    /// </summary>
    public IReadOnlyList<PropertyConstraint> Extras => Required.Any(each => each.IsExtra)
        ? [.. Shapes.ConstraintsOn(Predicate).Where(each => each.IsExtra)]
        : [];

    /// <summary>
    /// They are whether the node has a value, if there are <see cref="Extras"/>; then each shape; then each extra.
    /// </summary>
    private int QuestionCount => Shapes.Count + (Extras.Count > 0 ? 1 + Extras.Count : 0);

    public static IEnumerable<Need> Of(Family family, ShapeSet shapes) =>
        from predicate in shapes.RequiredPredicates
        let bearing = shapes.Where(shape => shape.Mentions(predicate) || shape.Forbids(predicate))
        select new Need(family, predicate, new ShapeSet(bearing));

    /// <summary>Whether <see cref="Likely"/> gives every situation.</summary>
    public bool HasAtMost(int situations) => !HasQuestions ? situations > 0 : Math.Pow(2, QuestionCount) <= situations;

    /// <summary>All situations if they are few. Else some of the nodes that have one shape, and no value.</summary>
    public IEnumerable<Situation> Likely(int most)
    {
        var questions = QuestionCount;
        var candidates = HasQuestions && HasAtMost(most)
            ? Enumerable.Range(0, 1 << questions).Select(bits =>
                SituationOf([.. Enumerable.Range(0, questions).Select(question => ((bits >> question) & 1) == 1)]))
            : Shapes.Select(
                shape => new Situation(Family.Number, Predicate, new ShapeSet([shape]), HasValue: false, []));
        return candidates.Where(situation => situation.IsLacking).Take(most);
    }

    public Situation SituationOf(bool[] answers)
    {
        if (!HasQuestions)
        {
            return new Situation(Family.Number, Predicate, Shapes, HasValue: false, []);
        }

        var extras = Extras;
        var firstShape = extras.Count > 0 ? 1 : 0;
        return new Situation(
            Family.Number,
            Predicate,
            new ShapeSet(Shapes.Where((_, i) => answers[firstShape + i])),
            HasValue: extras.Count > 0 && answers[0],
            [.. extras.Where((_, i) => answers[firstShape + Shapes.Count + i])]);
    }

    public bool[] AnswersIn(Situation situation)
    {
        bool[] hasValue = Extras.Count > 0 ? [situation.HasValue] : [];
        return HasQuestions
            ? [.. hasValue, .. Shapes.Select(situation.Shapes.Contains), .. Extras.Select(situation.MetExtras.Contains)]
            : [];
    }
}
