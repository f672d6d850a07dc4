using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>Splits rules into facts, and fixes what the checks and the chase must see alike: datatypes, and the text of constants.</summary>
internal sealed class FactSplitter(SettingParts parts, TargetSchema target, Diagnostics diagnostics)
{
    public Facts Split()
    {
        foreach (var constructor in parts.Constructors.Where(constructor => constructor.Shape is not null))
        {
            RequireShape(constructor.Shape!, constructor.Location);
        }

        var bodies = parts.Rules.ToDictionary(
            rule => rule, rule => new Body(rule.Body.Atoms, [.. rule.Body.Conditions.Select(each => Canonical(each, rule.Body))]));
        ShapeFact[] shapes = [.. parts.Rules.SelectMany(rule => ShapeFacts(rule, bodies[rule]))];
        var reach = ShapeReach.Of(shapes, parts.Rules);
        TripleFact[] triples =
        [
            .. parts.Rules.SelectMany(rule =>
                rule.Triples.Select(triple => WithDatatype(triple, reach)).Distinct().Select(triple => new TripleFact(rule, bodies[rule], triple))),
        ];

        var reached = ShapeReach.OfAnyNode(shapes, triples);
        TargetSchema.RefuseUnsupported(reached, diagnostics);
        return new Facts(triples, shapes, reached);
    }

    /// <summary>The rule's datatype; else the one that the subject's shapes name, if they name exactly one; else the column's.</summary>
    private static HeadTriple WithDatatype(HeadTriple triple, ShapeReach reach)
    {
        if (triple.Object is not { Kind: RdfTermKind.Literal, Datatype: null } literal)
        {
            return triple;
        }

        var named = reach.Of(triple.Subject.Constructor)
            .SelectMany(shape => triple.Predicate.ConstantValue is { } predicate ? shape.OnlyConstraintOn(predicate.Value)?.Values ?? [] : [])
            .Select(constraint => constraint.Datatype).OfType<string>().Distinct().ToArray();
        var datatype = literal.Language is not null ? RdfVocabulary.LangString
            : named is [not RdfVocabulary.LangString] ? named[0]
            : literal is { Constructor.Role: ConstructorRole.Verbatim, Arguments: [Variable variable] } ? variable.Column.ColumnType.Datatype
            : Xsd.String;
        return triple with { Object = literal with { Datatype = datatype } };
    }

    private IEnumerable<ShapeFact> ShapeFacts(Rule rule, Body body)
    {
        foreach (var term in rule.Terms.Where(term => term.Shape is not null))
        {
            RequireShape(term.Shape!, term.Location);
        }

        return rule.Terms.GroupBy(term => term).SelectMany(uses =>
            uses.SelectMany(term => term.Shapes).Distinct().Select(target.Find).OfType<TargetShape>()
                .Select(shape => new ShapeFact(rule, body, uses.Key, shape)));
    }

    private void RequireShape(RdfTerm label, SourceLocation location)
    {
        if (target.Find(label) is null)
        {
            var name = target.Prefixes.Shorten(label);
            var hint = parts.ShexSchema is null
                ? "Name the partner's schema with SHAPES \"file.shex\"."
                : Wording.DidYouMean(name, target.Shapes.Select(shape => shape.Name));
            diagnostics.Add(ErrorId.InvalidSetting, location, $"There is no shape {name}.", hint);
        }
    }

    /// <summary>A constant that is compared with a column takes the column's type, and stands on the right.</summary>
    private Condition Canonical(Condition condition, Body body)
    {
        switch (condition.Left, condition.Right)
        {
            case (Constant, Variable right):
                return Canonical(condition with { Left = right, Right = condition.Left }, body);
            case (Variable variable, Constant constant):
                var text = CanonicalValue.Of(constant.Text, variable.Kind);
                if (text is null)
                {
                    var message = $"{body.NameOf(variable)} is {variable.Column.Type}, so it cannot be compared with {Wording.Quote(constant.Text)}.";
                    diagnostics.Add(ErrorId.InvalidSetting, condition.Location, message);
                }

                return condition with { Right = new Constant(text ?? "", variable.Kind) };
            default:
                return condition;
        }
    }
}
