using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>
/// Section 5's fully-typed rules: each asserts the shapes of its triples' ends as the schema has them, and each constructor has one
/// shape.
/// </summary>
internal sealed class FullTyping(SettingAnalysis analysis, TripleFact fact)
{
    public static IEnumerable<Finding> Faults(SettingAnalysis analysis) =>
        analysis.Setting.Facts.Triples.SelectMany(fact => new FullTyping(analysis, fact).Findings()).Concat(SharedConstructors(analysis));

    private static IEnumerable<Finding> SharedConstructors(SettingAnalysis analysis) =>
        from all in analysis.Setting.Facts.Shapes.GroupBy(assertion => assertion.Node.Constructor)
        let assertions = all.DistinctBy(each => each.Shape).ToArray()
        where assertions.Length > 1
        let name = analysis.Phrases.Call(assertions[0].Node, ["..."])
        let message = $"{name} is given the shapes {Wording.List(assertions.Select(each => each.Shape.Name))}, but a constructor may have only one."
        select new Finding(FindingKind.NotFullyTyped, FindingSeverity.Error, assertions[1].Location, message, "Use one constructor for each shape.")
        {
            Topic = new Topic(assertions[1].Shape, null),
            Facts = assertions,
        };

    private IEnumerable<Finding> Findings()
    {
        var shapes = analysis.Shapes.AssertedBeside(fact, fact.Subject).ToArray();
        var likely = shapes.Length > 0 ? null : LikelyShape();
        var subject = shapes.Length > 0 ? [] : new[] { Untyped(fact.Subject, likely, null) };
        return subject.Concat((likely is null ? shapes : [likely]).SelectMany(OfObject));
    }

    /// <summary>The shape that the subject gets from other rules; else the only one that has the predicate.</summary>
    private TargetShape? LikelyShape() =>
        analysis.ConstructorShapes.Of(fact.Subject.Constructor).OrderBy(shape => !Mentions(shape)).FirstOrDefault()
        ?? (analysis.Setting.Target.Shapes.Where(Mentions).Take(2).ToArray() is [var only] ? only : null);

    private bool Mentions(TargetShape shape) => fact.PredicateIri is { } iri && shape.Mentions(iri);

    private IEnumerable<Finding> OfObject(TargetShape shape)
    {
        var (phrases, predicate) = (analysis.Phrases, analysis.Phrases.Predicate(fact));
        if (fact.PredicateIri is null)
        {
            return
            [
                Fault(
                    $"This rule gives a {shape} {predicate}, which no constraint is known to describe.", "Write one rule for each predicate.", shape),
            ];
        }

        if (shape.OnlyConstraintOn(fact.PredicateIri) is not { } property)
        {
            return
            [
                Fault(
                    $"{shape} does not mention {predicate}.",
                    Phrasebook.Hint(phrases.Allow(shape, fact.PredicateIri, ".", Multiplicity.Many)),
                    shape),
            ];
        }

        if (!property.IsExtra && property.FitOf(fact.Object.Range) == Fit.WrongKind)
        {
            return [Fault(phrases.Mismatch(property, fact.Object), "Change the rule or the shape.", shape)];
        }

        return property.Targets.Except(analysis.Shapes.AssertedBeside(fact, fact.Object)).Select(target => Untyped(fact.Object, target, property));
    }

    private Finding Untyped(Term node, TargetShape? shape, PropertyConstraint? via)
    {
        var name = analysis.Phrases.Term(node, fact.Body);
        var mayBeDeclared = node is { Kind: not RdfTermKind.Literal, Constructor: { Role: ConstructorRole.Declared, Shape: null } };
        var hint = shape switch
        {
            _ when analysis.Setting.ShexSchema is null => Phrasebook.NoSchemaHint,
            _ when fact.Rule.IsTriplesMap => Phrasebook.MappedShapeHint,
            null => "Write its shape after it with @.",
            { Label: null } => $"Give the inline shape {shape} a label, and write that after the node with @.",
            _ => Phrasebook.Hint($"write @{shape} after it", mayBeDeclared ? $"declare {node.Constructor} AS {shape}" : null),
        };
        var message = via is null
            ? $"This rule does not say which shape {name} has."
            : $"This rule does not say that {name}, as the {analysis.Phrases.Predicate(fact)} of a {via.Owner}, is a {shape}.";
        return Fault(message, hint, shape);
    }

    private Finding Fault(string message, string? hint, TargetShape? shape) =>
        new(FindingKind.NotFullyTyped, FindingSeverity.Error, fact.Location, message, hint)
        {
            Topic = analysis.Phrases.Topic(shape, fact.PredicateIri),
            Facts = [fact],
        };
}
