using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>How findings name things: as the user's own files spell them.</summary>
internal sealed class Phrasebook(Prefixes prefixes)
{
    public const string NoSchemaHint = "Name the partner's schema, with SHAPES or with -ShexSchema of Import-ExchangeSetting.";
    public const string MappedShapeHint = "Give its triples map a class that the shape lists, or name the shape with -ShapeFor.";

    public Prefixes Prefixes => prefixes;

    /// <summary>"Do this, or do that."</summary>
    public static string? Hint(params IEnumerable<string?> remedies) =>
        string.Join(", or ", remedies.OfType<string>()) is [var first, .. var rest] ? $"{char.ToUpperInvariant(first)}{rest}." : null;

    /// <summary>Another rule than the one that a finding stands at.</summary>
    public static string Other(Fact fact) => fact.Location.Source is null ? "another rule" : $"the rule on line {fact.Location.Line}";

    /// <summary>What must be said of facts that read a query, if nothing is known of its keys.</summary>
    public static string KeylessQueries(IEnumerable<Fact> facts) =>
        facts.SelectMany(fact => fact.Body.Atoms).Select(atom => atom.Table).Distinct()
            .Where(table => (table.Query is not null || table.IsView) && table.Keys.Count == 0).Select(table => table.Name)
            .ToArray() is [_, ..] keyless
            ? $" No key is known for the {(keyless.Length == 1 ? "query" : "queries")} {Wording.List(keyless)}, so any rows are taken to be possible."
            : "";

    /// <summary>The first of these places that is in a text.</summary>
    public static SourceLocation Place(params SourceLocation[] locations) => Array.Find(locations, location => location.Source is not null);

    public static SourceLocation Place(PropertyConstraint property) => Place(property.Location, property.Owner.Location);

    public Topic Topic(TargetShape? shape, string? predicate) => new(shape, predicate is null ? null : prefixes.ShortenPredicate(predicate));

    public Topic Topic(PropertyConstraint property) => Topic(property.Owner, property.Predicate);

    /// <summary>In a sentence, <c>rdf:type</c> is not written <c>a</c>.</summary>
    public string Predicate(string iri) => prefixes.Shorten(iri);

    public string Predicate(TripleFact fact) => fact.PredicateIri is { } iri ? Predicate(iri) : "a predicate from the data";

    /// <summary>"allow :email LITERAL + in :TUser".</summary>
    public string Allow(PropertyConstraint property, Multiplicity multiplicity) =>
        Allow(property.Owner, property.Predicate, property.ValueText, multiplicity);

    public string Allow(TargetShape shape, string predicate, string value, Multiplicity multiplicity) =>
        $"allow {prefixes.ShortenPredicate(predicate)} {$"{value} {multiplicity}".TrimEnd()} in {shape}";

    public string AllowNone(PropertyConstraint property) => Allow(property, property.Multiplicity with { Min = 0 });

    public string Mismatch(PropertyConstraint property, Term value)
    {
        var ofTargets = property.Targets.SelectMany(target => target.Self).Select(self => $", which is {self.Text}");
        var expected = property.ValueText + string.Concat(ofTargets);
        return $"The {Predicate(property.Predicate)} of a {property.Owner} must be {expected}, but this rule gives {Sort(value)}.";
    }

    /// <summary>"an IRI", "an xsd:integer", or the constant itself.</summary>
    public string Sort(Term term) => term switch
    {
        { ConstantValue: { } constant } => prefixes.Shorten(constant),
        { Kind: RdfTermKind.Iri } => "an IRI",
        { Kind: RdfTermKind.BlankNode } => "a blank node",
        { Language: { } language } => $"a literal in @{language}",
        _ => $"a literal of type {prefixes.Shorten(term.Datatype!)}",
    };

    /// <summary>What the term must be a valid one of: "IRI", "xsd:date".</summary>
    public string FormOf(Term term) => term.Datatype is { } datatype ? prefixes.Shorten(datatype) : "IRI";

    /// <summary>"bug2iri(Bug.bid)".</summary>
    public string Term(Term term, Body body) =>
        Call(
            term,
            term.Arguments.Select(argument => argument is Variable variable ? body.NameOf(variable) : Wording.Quote(((Constant)argument).Text)));

    public string Call(Term term, IEnumerable<string> arguments) =>
        term.ConstantValue is { } constant ? prefixes.Shorten(constant)
        : term.Constructor == Constructor.Value ? arguments.Single()
        : $"{term.Constructor}({string.Join(", ", arguments)})";
}
