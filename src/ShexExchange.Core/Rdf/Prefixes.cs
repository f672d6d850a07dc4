using System.Collections.Immutable;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>The prefixes that a text declared. Messages and Turtle output name terms as their user does.</summary>
internal sealed class Prefixes
{
    private readonly ImmutableSortedDictionary<string, string> _namespaces;

    private Prefixes(ImmutableSortedDictionary<string, string> namespaces) => _namespaces = namespaces;

    public static Prefixes None { get; } =
        new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>The ones that a setting need not declare.</summary>
    public static Prefixes Standard { get; } = None
        .With("rdf", RdfVocabulary.Namespace).With("rdfs", RdfVocabulary.SchemaNamespace).With("xsd", Xsd.Namespace);

    /// <summary>From prefix, without its colon, to namespace, in order of prefix.</summary>
    public IReadOnlyDictionary<string, string> Namespaces => _namespaces;

    private ILookup<string, string> ByNamespace =>
        field ??= _namespaces.ToLookup(entry => entry.Value, entry => entry.Key);

    /// <summary>Longest first. There are few, however many prefixes there are.</summary>
    private int[] NamespaceLengths =>
        field ??= [.. _namespaces.Values.Select(iri => iri.Length).Distinct().OrderDescending()];

    public Prefixes With(string prefix, string iri) => new(_namespaces.SetItem(prefix, iri));

    /// <summary>These prefixes, and those of <paramref name="others"/> that do not clash with them.</summary>
    public Prefixes Over(Prefixes others) => new(others._namespaces.SetItems(_namespaces));

    /// <summary>
    /// These prefixes and the others. One that is taken gets a number, unless its namespace has a prefix already.
    /// </summary>
    public Prefixes Beside(Prefixes others)
    {
        var all = Over(others);
        var named = all._namespaces.Values.ToHashSet();
        foreach (var (prefix, iri) in others._namespaces.Where(entry => named.Add(entry.Value)))
        {
            var numbered = Enumerable.Range(2, all._namespaces.Count + 1)
                .Select(number => FormattableString.Invariant($"{(prefix.Length == 0 ? "ns" : prefix)}{number}"));
            all = all.With(numbered.First(name => !all._namespaces.ContainsKey(name)), iri);
        }

        return all;
    }

    /// <summary>A prefixed name where one is legal without escapes, else the IRI in angle brackets.</summary>
    public string Shorten(string iri)
    {
        foreach (var length in NamespaceLengths)
        {
            if (length <= iri.Length && ByNamespace[iri[..length]].FirstOrDefault() is { } prefix
                && IsPlainLocalName(iri[length..]))
            {
                return $"{prefix}:{iri[length..]}";
            }
        }

        return $"<{iri}>";
    }

    /// <summary>The term as Turtle, ShExC and settings spell it.</summary>
    public string Shorten(RdfTerm term) => term switch
    {
        { Kind: RdfTermKind.Iri } => Shorten(term.Value),
        { Kind: RdfTermKind.Literal, Language: null, Datatype: not Xsd.String and { } datatype } =>
            $"{RdfTerm.Literal(term.Value)}^^{Shorten(datatype)}",
        _ => term.ToString(),
    };

    /// <summary>As <see cref="Shorten(string)"/>, but <c>rdf:type</c> is <c>a</c>.</summary>
    public string ShortenPredicate(string iri) => iri == RdfVocabulary.Type ? "a" : Shorten(iri);

    private static bool IsPlainLocalName(string local) =>
        local.Length == 0 || NameCharacters.IsPlainName(local);
}
