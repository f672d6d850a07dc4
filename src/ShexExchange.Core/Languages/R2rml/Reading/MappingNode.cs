using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A term of a mapping document, where it was met.</summary>
/// <param name="Property">The property that led to it.</param>
internal sealed record MappingNode(MappingGraph Graph, RdfTerm Term, SourceLocation Location, MappingProperty Property)
{
    /// <summary>The string that it must be.</summary>
    public string Text =>
        Term.Kind == RdfTermKind.Literal
            ? Term.Value
            : throw Mistake($"The value of {Property} must be a string in quotes.");

    /// <summary>The IRI that it must be.</summary>
    public string Iri =>
        Term.Kind == RdfTermKind.Iri ? Term.Value : throw Mistake($"The value of {Property} must be an IRI.");

    /// <summary>Whether it is a constant that stands for a term map, as the value of <c>rr:object</c> is.</summary>
    public bool IsShortcut =>
        !Property.Name.EndsWith("Map", StringComparison.Ordinal) && Property.Name != "condition";

    /// <summary>The term as its file would spell it.</summary>
    public string Spelling => Property.Document.Prefixes.Shorten(Term);

    /// <summary>A triple that is written twice counts once.</summary>
    public List<MappingNode> All(params string[] properties)
    {
        var values = Graph.ValuesOf(Term).FindAll(value => properties.Contains(value.Property.Name));
        return values.Count < 2 ? values : [.. values.DistinctBy(value => (value.Property.Iri, value.Term))];
    }

    /// <summary>The one value of these properties, which exclude each other, if there is any.</summary>
    public MappingNode? Optional(params string[] properties) => All(properties) switch
    {
        [] => null,
        [var only] => only,
        [var first, var second, ..] => throw second.Mistake(first.Property.Iri == second.Property.Iri
            ? $"There may be only one {first.Property} here, "
                + $"and {first.Location.SeenFrom(second.Location)} has another."
            : $"{second.Property} cannot stand together with {first.Property}, "
                + $"on {first.Location.SeenFrom(second.Location)}."),
    };

    /// <param name="owner">What this node is, such as "triples map".</param>
    public MappingNode Required(string owner, params string[] properties) =>
        Optional(properties)
        ?? throw Mistake($"This {owner} needs {Wording.List(properties.Select(property => $"a `{property}`"), "or")}.");

    public bool Has(string property) => Graph.ValuesOf(Term).Exists(value => value.Property.Name == property);

    public ExchangeException Mistake(string message, string? hint = null) => Mistakes.At(Location, message, hint);
}
