using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// The constructors of a mapping. Templates with the same fixed text and term type are one, whatever their columns.
/// </summary>
internal sealed class MappedConstructors(IEnumerable<TriplesMap> maps)
{
    private readonly OrderedDictionary<(RdfTermKind, Template, string? BaseIri), Constructor> _known = [];
    private readonly OrderedDictionary<(RdfTerm Owner, SourceLocation TermMap), Constructor> _ofRows = [];
    private readonly Dictionary<RdfTerm, Term> _constants = [];
    private readonly UniqueNames _names = new();

    public IReadOnlyList<Constructor> Declared => [.. _known.Values, .. _ofRows.Values];

    /// <summary>A constructor is named after the first triples map that makes its subjects with it.</summary>
    private ILookup<(RdfTermKind, Template), string> MapNames => field ??= maps
        .SelectMany(map => map.Subject.Cases, (map, subject) => (map.Name, Subject: subject))
        .Where(each => each.Name.Length > 0 && !each.Subject.IsNewForEachRow)
        .ToLookup(each => (each.Subject.Kind, each.Subject.Template ?? Template.Identity), each => each.Name);

    public Term TermOf(TermMap map, IReadOnlyList<Expression> arguments, string? baseIri)
    {
        var term = map switch
        {
            { Constant: { } constant } => _constants.GetOrAdd(constant, Term.Of),
            { Kind: RdfTermKind.Iri, Template.Slots: [] } => Term.Of(RdfTerm.Iri(IriTemplate(map, baseIri).Parts[0])),
            { Kind: RdfTermKind.Iri, Template: null } => new Term(Constructor.VerbatimIri(baseIri), arguments),
            { Kind: RdfTermKind.Literal, Template: null } => Annotated(Constructor.Value),
            _ => Annotated(Declare(map, baseIri)),
        };
        return term with { Location = map.Location };

        Term Annotated(Constructor constructor) =>
            new(constructor, arguments) { Datatype = map.Datatype, Language = map.Language };
    }

    /// <summary>A blank node that no other row and no other term map makes.</summary>
    public Term NodeOfRow(TermMap map, TriplesMap owner, IReadOnlyList<Variable> key)
    {
        if (!_ofRows.TryGetValue((owner.Label, map.Location), out var constructor))
        {
            var parameters = ParametersFor(key.Select(cell => cell.Column.Name));
            constructor = Constructor.Blank(_names.Take(owner.Name, "node"), parameters, template: null);
            _ofRows[(owner.Label, map.Location)] = constructor = constructor with { Location = map.Location };
        }

        return new Term(constructor, key) { Location = map.Location };
    }

    private static string[] ParametersFor(IEnumerable<string> columns)
    {
        var scope = new UniqueNames();
        return [.. columns.Select(column => scope.Take(column, "value"))];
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
            ?? throw Mistakes.At(
                map.Location,
                "This template makes relative IRIs.",
                "Start it with a scheme such as http://, or give -BaseIri.");
    }

    /// <summary>The <c>person</c> of <c>http://ex.org/person/{id}</c>.</summary>
    private static string LastWordOf(Template template) =>
        MappingVocabulary.LocalName(template.Parts[0].TrimEnd('/', '#', ':', '_', '-', '='));

    private Constructor Declare(TermMap map, string? baseIri)
    {
        var written = map.Template ?? Template.Identity;
        var template = map.Kind == RdfTermKind.Iri ? IriTemplate(map, baseIri) : written;

        // Where only the data can tell whether an IRI is relative, the base is not yet part of the template.
        var isOpen = map.Kind == RdfTermKind.Iri && Constructor.Iri("", [], template, baseIri).BaseIri is not null;
        var key = (map.Kind, template, isOpen ? baseIri : null);
        if (_known.TryGetValue(key, out var known))
        {
            return known;
        }

        var wish = MapNames[(map.Kind, written)].FirstOrDefault();
        var parameters = ParametersFor(map.Call is null ? map.Columns.Select(column => column.Text) : [""]);
        var constructor = map.Kind switch
        {
            RdfTermKind.Iri =>
                Constructor.Iri(_names.Take(wish ?? LastWordOf(template), "node"), parameters, template, baseIri),
            RdfTermKind.BlankNode => Constructor.Blank(_names.Take(wish ?? "", "node"), parameters, template),
            RdfTermKind.Literal => Constructor.Literal(_names.Take(wish ?? "", "text"), parameters, template),
        };
        return _known[key] = constructor with { Location = map.Location };
    }
}
