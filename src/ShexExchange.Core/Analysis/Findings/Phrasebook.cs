using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>How findings name things: as the user's own files spell them.</summary>
internal sealed class Phrasebook(Prefixes prefixes)
{
    public const string NoSchemaHint =
        "Name the partner's schema, with SHAPES or with -ShexSchema of Import-ExchangeSetting.";

    public const string MappedShapeHint =
        "Give its triples map a class that the shape lists, or name the shape with -ShapeFor.";

    public Prefixes Prefixes => prefixes;

    /// <summary>"Do this, or do that."</summary>
    public static string? Hint(params IEnumerable<string?> remedies) =>
        string.Join(", or ", remedies.OfType<string>()) is [var first, .. var rest]
            ? $"{char.ToUpperInvariant(first)}{rest}."
            : null;

    /// <summary>Another rule than the one that a finding stands at.</summary>
    public static string Other(Fact fact) =>
        fact.Location.Source is null ? "another rule" : $"the rule on line {fact.Location.Line}";

    /// <summary>What must follow a message, if the chase does not do quite as it says on the counterexample.</summary>
    public static string Caveat(Counterexample? counterexample) => counterexample switch
    {
        { IsClean: false } => " On these rows, the export stops for another reason first.",
        { NeedsServer: true } => " These rows show it in a database that takes their spellings for one value.",
        _ => "",
    };

    /// <summary>The first of these places that is in a text.</summary>
    public static SourceLocation Place(params SourceLocation[] locations) =>
        Array.Find(locations, location => location.Source is not null);

    public static SourceLocation Place(PropertyConstraint property) =>
        Place(property.Location, property.Owner.Location);

    /// <summary>What a shape asks its nodes to be in themselves: "IRI AND /x/".</summary>
    public static string Self(TargetShape shape) => string.Join(" AND ", shape.Self.Select(each => each.Text));

    public Topic Topic(TargetShape? shape, string? predicate) =>
        new(shape, predicate is null ? null : prefixes.ShortenPredicate(predicate));

    public Topic Topic(PropertyConstraint property) => Topic(property.Owner, property.Predicate);

    /// <summary>In a sentence, <c>rdf:type</c> is not written <c>a</c>.</summary>
    public string Predicate(string iri) => prefixes.Shorten(iri);

    public string Predicate(TripleFact fact) =>
        fact.PredicateIri is { } iri ? Predicate(iri) : "a predicate from the data";

    /// <summary>"allow :email LITERAL + in :TUser".</summary>
    public string Allow(TargetShape shape, string predicate, string value, Multiplicity multiplicity) =>
        $"allow {prefixes.ShortenPredicate(predicate)} {$"{value} {multiplicity}".TrimEnd()} in {shape}";

    public string Allow(PropertyConstraint property, Multiplicity multiplicity) =>
        Allow(property.Owner, property.Predicate, property.ValueText, multiplicity);

    public string AllowNone(PropertyConstraint property) => Allow(property, property.Multiplicity with { Min = 0 });

    public string AllowAny(TargetShape shape, string predicate) => Allow(shape, predicate, ".", Multiplicity.Many);

    public string Mismatch(PropertyConstraint property, Term value)
    {
        var ofTargets = property.Targets.SelectMany(target => target.Self).Select(self => $", which is {self.Text}");
        var expected = property.ValueText + string.Concat(ofTargets);
        return $"The {Predicate(property.Predicate)} of a {property.Owner} must be {expected}, "
            + $"but this rule gives {Sort(value)}.";
    }

    /// <summary>"an IRI", "a literal of type xsd:integer", or the constant itself.</summary>
    public string Sort(Term term) => term.ConstantValue is { } constant ? prefixes.Shorten(constant) : term.Kind switch
    {
        RdfTermKind.Iri => "an IRI",
        RdfTermKind.BlankNode => "a blank node",
        RdfTermKind.Literal when term.IsAnnotated =>
            term.Range.HasOpenLanguage ? "a literal with a language" : "a literal with a datatype, and no language",
        RdfTermKind.Literal => term.Language is { } language
            ? $"a literal in @{language}"
            : $"a literal of type {prefixes.Shorten(term.Datatype!)}",
    };

    /// <summary>What the term must be a valid one of: "IRI", "xsd:date".</summary>
    public string FormOf(Term term) => term.Datatype switch
    {
        null => term.IsAnnotated ? "value of its datatype" : "IRI",
        Xsd.Language => "language tag",
        var datatype => prefixes.Shorten(datatype),
    };

    /// <summary>"bug2iri(Bug.bid)".</summary>
    public string Term(Term term, Body body) => Term(term, term.Arguments.Select(body.NameOf));

    /// <summary>The term with these texts in place of its arguments.</summary>
    public string Term(Term term, IEnumerable<string> arguments) =>
        term.ConstantValue is { } constant ? prefixes.Shorten(constant)
        : term.Constructor == Constructor.Value ? arguments.Single()
        : $"{term.Constructor}({string.Join(", ", term.IsAnnotated ? Halves(term, arguments) : arguments)})";

    private string[] Halves(Term term, IEnumerable<string> arguments)
    {
        var count = term.TextHalf.Arguments.Count;
        return [Term(term.TextHalf, arguments.Take(count)), Term(term.AnnotationHalf, arguments.Skip(count))];
    }
}
