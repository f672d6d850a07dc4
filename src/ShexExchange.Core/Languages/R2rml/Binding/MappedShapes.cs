using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shapes;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Gives each triples map its shapes: the one that <c>-ShapeFor</c> names for it, or else one for each of its classes.
/// </summary>
internal sealed class MappedShapes
{
    private readonly Prefixes _prefixes;
    private readonly TargetSchema? _target;
    private readonly Dictionary<RdfTerm, RdfTerm[]> _byMap = [];

    /// <summary>What <c>-ShapeFor</c> says: from a class or a triples map to a shape.</summary>
    private readonly Dictionary<RdfTerm, RdfTerm> _chosen = [];

    private MappedShapes(ShexSchema? schema, TargetSchema? target, Prefixes prefixes) =>
        (Schema, _target, _prefixes) = (schema, target, prefixes);

    public ShexSchema? Schema { get; }

    private IEnumerable<TargetShape> Labelled => _target?.Shapes.Where(shape => shape.Label is not null) ?? [];

    /// <summary>
    /// Each <c>a [...]</c> by the classes that it lists. Under null are those with a stem, which must be tried one by
    /// one.
    /// </summary>
    private ILookup<RdfTerm?, PropertyConstraint> ByClass => field ??= (
        from shape in Labelled
        from property in shape.ConstraintsOn(RdfVocabulary.Type)
        from value in property.Values.SelectMany(constraint => constraint.Values ?? [])
        select (Class: (value as ObjectValue)?.Term, Property: property))
        .ToLookup(each => (RdfTerm?)each.Class, each => each.Property);

    /// <summary>The labels of the shapes that the map's subjects have.</summary>
    public RdfTerm[] this[TriplesMap map] => _byMap[map.Label];

    public static MappedShapes Of(
        IReadOnlyCollection<TriplesMap> maps, SettingOptions options, Prefixes declared, Diagnostics diagnostics)
    {
        var schema = options.Shapes;
        var prefixes = declared.Over(schema?.Prefixes ?? Prefixes.None);
        var shapes = new MappedShapes(schema, schema is null ? null : ShexLowering.Lower(schema, prefixes), prefixes);
        shapes.Choose(options.ShapeFor, maps);
        foreach (var map in maps)
        {
            shapes._byMap.Add(map.Label, [.. shapes.ShapesOf(map, diagnostics).Distinct()]);
        }

        return shapes;
    }

    public static void WarnOfUnreached(ExchangeSetting setting, Operation operation)
    {
        const int MostNamed = 10;
        var unreached = setting.Target.Shapes.Except(setting.Facts.ReachedShapes)
            .Where(shape => shape.Label is not null && shape.Properties.Count > 0).ToArray();
        if (unreached is [var first, ..])
        {
            var names = unreached.Take(MostNamed).Select(shape => shape.Name)
                .Concat(unreached.Length > MostNamed ? [$"{unreached.Length - MostNamed} more"] : []);
            operation.Warn(
                $"{first.Location}  No triples map reaches {Wording.List(names, "or")}, "
                + "so that part of the schema is not checked. "
                + "A shape goes to the maps whose class is in its `a [...]`, or that -ShapeFor names.");
        }
    }

    /// <summary>The labels of the shapes that the map's own shapes give the values of a predicate.</summary>
    public IEnumerable<RdfTerm> Referred(TriplesMap map, string predicate) =>
        this[map].SelectMany(shape => _target!.Find(shape)!.OnlyConstraintOn(predicate)?.Targets ?? [])
            .Select(target => target.Label)
            .OfType<RdfTerm>();

    private void Choose(IReadOnlyList<(string Key, string Shape)> choices, IReadOnlyCollection<TriplesMap> maps)
    {
        if (choices.Count == 0)
        {
            return;
        }

        RdfTerm[] keys = [.. maps.SelectMany(map => map.Classes.Prepend(map.Label)).Distinct()];
        RdfTerm[] labels = [.. Labelled.Select(shape => shape.Label!)];
        foreach (var (key, shape) in choices)
        {
            _chosen[Named(key, keys, "class or triples map")] = Named(shape, labels, "shape");
        }
    }

    private IEnumerable<RdfTerm> ShapesOf(TriplesMap map, Diagnostics diagnostics) =>
        _chosen.TryGetValue(map.Label, out var own)
            ? [own]
            : map.Classes.SelectMany(
                type => _chosen.TryGetValue(type, out var shape) ? [shape] : Matching(type, map, diagnostics));

    private RdfTerm[] Matching(RdfTerm type, TriplesMap map, Diagnostics diagnostics)
    {
        var matches = ByClass[type].Concat(ByClass[null])
            .Where(property => property.Matches(type))
            .Select(property => property.Owner.Label!)
            .Distinct()
            .ToArray();
        if (matches.Length > 1)
        {
            var (name, shapes) = (_prefixes.Shorten(type), Array.ConvertAll(matches, _prefixes.Shorten));
            diagnostics.Add(
                ErrorId.InvalidSetting,
                map.Location,
                $"The class {name} of this triples map fits the shapes {Wording.List(shapes)}.",
                $"Choose one, as in -ShapeFor @{{ '{(map.Name.Length > 0 ? map.Name : name)}' = '{shapes[0]}' }}.");
        }

        return matches;
    }

    /// <summary>
    /// The term that a user means by its IRI, by a prefixed name of the mapping or the schema, or by its last part.
    /// </summary>
    private RdfTerm Named(string text, RdfTerm[] candidates, string noun)
    {
        var name = text is ['<', .. var inner, '>'] ? inner : text;
        var meanings = Meanings(name).ToArray();
        var matches = Array.FindAll(
            candidates, term => meanings.Contains(term.Kind == RdfTermKind.Iri ? term.Value : term.ToString()));
        if (matches is [])
        {
            matches = Array.FindAll(candidates, term => MappingVocabulary.LocalName(term.Value) == name.TrimStart('#'));
        }

        if (matches is [var only])
        {
            return only;
        }

        var spellings =
            candidates.SelectMany(term => new[] { MappingVocabulary.LocalName(term.Value), _prefixes.Shorten(term) });
        var reason = matches.Length > 1 ? $"could be {Wording.List(matches.Select(_prefixes.Shorten), "or")}."
            : Schema is null ? "needs -ShexSchema."
            : $"is no {noun}. {Wording.DidYouMean(name, spellings)}";
        throw new ExchangeException(
            ErrorId.InvalidSetting, $"In -ShapeFor, {Wording.Quote(text)} {reason}".TrimEnd(), text);
    }

    /// <summary>The mapping and the schema may give one prefix two namespaces.</summary>
    private IEnumerable<string> Meanings(string name) => name.Split(':', 2) is [var prefix, var local]
        ? new[] { _prefixes, Schema?.Prefixes }.Select(each => each?.Namespaces.GetValueOrDefault(prefix))
            .OfType<string>()
            .Select(start => start + local).Append(name)
        : [name];
}
