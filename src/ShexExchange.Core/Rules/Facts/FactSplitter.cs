using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// Splits rules into facts, and fixes what the checks and the chase must see alike: datatypes, and the text of
/// constants.
/// </summary>
internal sealed class FactSplitter(SettingParts parts, TargetSchema target, Diagnostics diagnostics)
{
    public Facts Split()
    {
        foreach (var constructor in parts.Constructors.Where(constructor => constructor.Shape is not null))
        {
            RequireShape(constructor.Shape!, constructor.Location);
        }

        var typing = new RuleTyping(diagnostics);
        var typed = parts.Rules.ToDictionary(rule => rule, typing.Apply);
        ShapeFact[] shapes = [.. parts.Rules.SelectMany(rule => ShapeFacts(rule, typed[rule]))];
        var reach = ShapeReach.Of(shapes, parts.Rules);
        TripleFact[] triples =
        [
            .. from rule in parts.Rules
               from triple in typed[rule].Triples.Select(triple => WithDatatype(triple, reach)).Distinct()
               select new TripleFact(rule, BodyFor(typed[rule], triple.Terms), triple),
        ];
        var reached = ShapeReach.OfAnyNode(shapes, triples);
        TargetSchema.RefuseUnsupported(reached, diagnostics);
        return new Facts(triples, shapes, reached);
    }

    private static Body BodyFor(Rule rule, IEnumerable<Term> terms) =>
        terms.SelectMany(term => term.When).Distinct().ToArray() is [_, ..] own
            ? rule.Body.With([.. rule.Body.Conditions, .. own])
            : rule.Body;

    private static HeadTriple WithDatatype(HeadTriple triple, ShapeReach reach) =>
        triple.Object is { Kind: RdfTermKind.Literal, Datatype: null, IsAnnotated: false } literal
            ? triple with { Object = literal with { Datatype = DatatypeFor(triple, reach) } }
            : triple;

    /// <summary>
    /// For a literal whose rule names none: the one that the subject's shapes name, if they name exactly one; else its
    /// value's.
    /// </summary>
    private static string DatatypeFor(HeadTriple triple, ShapeReach reach)
    {
        if (triple.Object.Language is not null)
        {
            return RdfVocabulary.LangString;
        }

        var properties = triple.Predicate.ConstantValue is { } predicate
            ? reach.Of(triple.Subject.Constructor).SelectMany(shape => shape.ConstraintsFor(predicate.Value))
            : [];
        var named = properties.SelectMany(property => property.Values).Select(value => value.Datatype).OfType<string>();
        if (named.Distinct().ToArray() is [not RdfVocabulary.LangString and var only])
        {
            return only;
        }

        return triple.Object is { Constructor.Role: ConstructorRole.Verbatim, Arguments: [var value] }
            ? value.Datatype()
            : Xsd.String;
    }

    private IEnumerable<ShapeFact> ShapeFacts(Rule rule, Rule typed)
    {
        foreach (var term in rule.Terms.Where(term => term.Shape is not null))
        {
            RequireShape(term.Shape!, term.Location);
        }

        // A term may stand in a rule several times, and carry a shape at any of them.
        return
            from uses in typed.Terms.GroupBy(term => term)
            from shape in uses.SelectMany(term => term.Shapes).Distinct().Select(target.Find).OfType<TargetShape>()
            select new ShapeFact(rule, BodyFor(typed, [uses.Key]), uses.Key, shape);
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
}
