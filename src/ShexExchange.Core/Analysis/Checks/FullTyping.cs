using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// Section 5's fully-typed rules: each asserts the shapes of its triples' ends as the schema has them, and each
/// constructor has one shape.
/// </summary>
internal sealed class FullTyping(SettingIndex index)
{
    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    public IEnumerable<Objection> Objections() =>
        index.Setting.Facts.Triples.SelectMany(OfTriple).Concat(SharedConstructors());

    private IEnumerable<Objection> SharedConstructors() =>
        from all in index.Setting.Facts.Shapes.GroupBy(assertion => assertion.Node.Constructor)
        let assertions = all.DistinctBy(each => each.Shape).ToArray()
        where assertions.Length > 1
        select Objection.Of(() => SeveralShapes(assertions));

    private IEnumerable<Objection> OfTriple(TripleFact fact)
    {
        var shapes = index.Shapes.AssertedBeside(fact, fact.Subject).ToArray();
        if (shapes.Length > 0)
        {
            return shapes.SelectMany(shape => OfObject(fact, shape));
        }

        // The object is held against the shape that the hint proposes, so that one report lists all there is to mend.
        var likely = LikelyShape(fact);
        var untyped = Objection.Of(() => Untyped(fact, fact.Subject, likely, via: null));
        return likely is null ? [untyped] : OfObject(fact, likely).Prepend(untyped);
    }

    /// <summary>The shape that the subject gets from other rules; else the only one that has the predicate.</summary>
    private TargetShape? LikelyShape(TripleFact fact)
    {
        return index.ConstructorShapes.Of(fact.Subject.Constructor).OrderBy(shape => !Mentions(shape)).FirstOrDefault()
            ?? (index.Setting.Target.Shapes.Where(Mentions).Take(2).ToArray() is [var only] ? only : null);

        bool Mentions(TargetShape shape) => fact.PredicateIri is { } iri && shape.Mentions(iri);
    }

    private IEnumerable<Objection> OfObject(TripleFact fact, TargetShape shape)
    {
        if (fact.PredicateIri is not { } iri)
        {
            return [Objection.Of(() => PredicateFromData(fact, shape))];
        }

        if (shape.OnlyConstraintOn(iri) is not { } property)
        {
            return [Objection.Of(() => Unmentioned(fact, shape, iri))];
        }

        if (!property.IsExtra && property.FitOf(fact.Object.Range) == Fit.WrongKind)
        {
            return [Objection.Of(() => WrongKind(fact, property))];
        }

        return property.Targets.Except(index.Shapes.AssertedBeside(fact, fact.Object))
            .Select(target => Objection.Of(() => Untyped(fact, fact.Object, target, property)));
    }

    private Finding SeveralShapes(ShapeFact[] assertions)
    {
        const string Hint = "Use one constructor for each shape.";
        var (name, shapes) = (_phrases.Term(assertions[0].Node, ["..."]), assertions.Select(each => each.Shape.Name));
        var message = $"{name} is given the shapes {Wording.List(shapes)}, but a constructor may have only one.";
        return new Finding(FindingKind.NotFullyTyped, FindingSeverity.Error, assertions[1].Location, message, Hint)
        {
            Topic = new Topic(assertions[1].Shape, Predicate: null),
            Facts = assertions,
        };
    }

    private Finding PredicateFromData(TripleFact fact, TargetShape shape) => Error(
        fact,
        shape,
        $"This rule gives a {shape} {_phrases.Predicate(fact)}, which no constraint is known to describe.",
        "Write one rule for each predicate.");

    private Finding Unmentioned(TripleFact fact, TargetShape shape, string predicate) => Error(
        fact,
        shape,
        $"{shape} does not mention {_phrases.Predicate(predicate)}.",
        Phrasebook.Hint(_phrases.AllowAny(shape, predicate)));

    private Finding WrongKind(TripleFact fact, PropertyConstraint property) =>
        Error(fact, property.Owner, _phrases.Mismatch(property, fact.Object), "Change the rule or the shape.");

    private Finding Untyped(TripleFact fact, Term node, TargetShape? shape, PropertyConstraint? via)
    {
        var name = _phrases.Term(node, fact.Body);
        var mayBeDeclared =
            node is { Kind: not RdfTermKind.Literal, Constructor: { Role: ConstructorRole.Declared, Shape: null } };
        var declare = mayBeDeclared ? $"declare {node.Constructor} AS {shape}" : null;
        var hint = shape switch
        {
            _ when index.Setting.ShexSchema is null => Phrasebook.NoSchemaHint,
            _ when fact.Rule.IsTriplesMap => Phrasebook.MappedShapeHint,
            null => "Write its shape after it with @.",
            { Label: null } => $"Give the inline shape {shape} a label, and write that after the node with @.",
            _ => Phrasebook.Hint($"write @{shape} after it", declare),
        };
        var message = via is null
            ? $"This rule does not say which shape {name} has."
            : $"This rule does not say that {name}, as the {_phrases.Predicate(fact)} of a {via.Owner}, is a {shape}.";
        return Error(fact, shape, message, hint);
    }

    private Finding Error(TripleFact fact, TargetShape? shape, string message, string? hint) =>
        new(FindingKind.NotFullyTyped, FindingSeverity.Error, fact.Location, message, hint)
        {
            Topic = _phrases.Topic(shape, fact.PredicateIri),
            Facts = [fact],
        };
}
