using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>The constructors of a mapping. Templates with the same fixed text and term type are one, whatever their columns.</summary>
internal sealed class MappedConstructors
{
    private readonly OrderedDictionary<(RdfTermKind Kind, Template Template), Constructor> _known = [];
    private readonly Dictionary<(RdfTermKind Kind, Template Template), string> _mapNames = [];
    private readonly Dictionary<RdfTerm, Term> _constants = [];
    private readonly UniqueNames _names = new();

    /// <summary>A constructor is named after the first triples map that makes its subjects with it.</summary>
    public MappedConstructors(IEnumerable<TriplesMap> maps)
    {
        foreach (var map in maps.Where(map => map.Name.Length > 0))
        {
            _mapNames.TryAdd((map.Subject.Kind, map.Subject.Template ?? Template.Identity), map.Name);
        }
    }

    public IReadOnlyList<Constructor> Declared => _known.Values;

    public Term TermOf(TermMap map, IReadOnlyList<Expression> arguments, string? baseIri)
    {
        var term = map switch
        {
            { Constant: { } constant } => _constants.GetOrAdd(constant, Term.Of),
            { Kind: RdfTermKind.Iri, Template.Slots: [] } => Term.Of(RdfTerm.Iri(IriTemplate(map, baseIri).Parts[0])),
            { Kind: RdfTermKind.Iri, Template: null } => new Term(Constructor.VerbatimIri(baseIri), arguments),
            _ => new Term(map is { Kind: RdfTermKind.Literal, Template: null } ? Constructor.Value : Declare(map, baseIri), arguments)
            {
                Datatype = map.Datatype,
                Language = map.Language,
            },
        };
        return term with { Location = map.Location };
    }

    private static Template IriTemplate(TermMap map, string? baseIri)
    {
        foreach (var barred in string.Concat(map.Template!.Parts).Where(c => NameCharacters.IsBarredFromIri(c)))
        {
            throw Mistakes.At(
                map.Location,
                $"An IRI cannot hold {Wording.Quote(barred.ToString())}.",
                $"Write it as %{(int)barred:X2}, or make the term type Literal.");
        }

        return Constructor.Absolute(map.Template, baseIri)
            ?? throw Mistakes.At(map.Location, "This template makes relative IRIs.", "Start it with a scheme such as http://, or give -BaseIri.");
    }

    private Constructor Declare(TermMap map, string? baseIri)
    {
        var written = map.Template ?? Template.Identity;
        var template = map.Kind == RdfTermKind.Iri ? IriTemplate(map, baseIri) : written;
        if (!_known.TryGetValue((map.Kind, template), out var constructor))
        {
            var wish = _mapNames.GetValueOrDefault((map.Kind, written))
                ?? (map.Kind == RdfTermKind.Iri ? MappingVocabulary.LocalName(template.Parts[0].TrimEnd('/', '#', ':', '_', '-', '=')) : "");
            var (name, scope) = (_names.Take(wish, map.Kind == RdfTermKind.Literal ? "text" : "node"), new UniqueNames());
            string[] parameters = [.. map.Columns.Select(column => scope.Take(column.Text, "value"))];
            constructor = map.Kind switch
            {
                RdfTermKind.Iri => Constructor.Iri(name, parameters, template),
                RdfTermKind.BlankNode => Constructor.Blank(name, parameters, template),
                _ => Constructor.Literal(name, parameters, template),
            };
            _known[(map.Kind, template)] = constructor = constructor with { Location = map.Location };
        }

        return constructor;
    }
}
