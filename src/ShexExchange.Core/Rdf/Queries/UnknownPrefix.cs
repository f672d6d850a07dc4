using System.Text;
using System.Text.RegularExpressions;
using ShexExchange.Errors;

namespace ShexExchange.Rdf;

/// <summary>
/// A word such as <c>schema:name</c> is also an IRI, whose scheme is <c>schema</c>. So where its prefix is not
/// declared, it is taken for that, and matches nothing.
/// </summary>
internal static partial class UnknownPrefix
{
    /// <summary>Schemes that are in common use without <c>//</c>.</summary>
    private static readonly string[] Schemes = ["urn", "mailto", "tel", "tag", "data", "did"];

    /// <summary>A prefixed name, alone or as a literal's datatype.</summary>
    [GeneratedRegex("""\A(["'].*["']\^\^)?(?<prefix>(\p{L}[\w.-]*)?):(?!/)\S*\z""", RegexOptions.Singleline)]
    private static partial Regex PrefixedName { get; }

    /// <summary>The warning for a word that the user gave, if it seems to use a prefix that is not known.</summary>
    /// <param name="declared">The prefixes that the word was read with, apart from the standard ones.</param>
    public static string? Warning(string parameter, string word, RdfGraph graph, Prefixes declared)
    {
        if (PrefixedName.Match(word) is not { Success: true } name)
        {
            return null;
        }

        var prefix = name.Groups["prefix"].Value;
        var isKnown = declared.Over(Prefixes.Standard).Namespaces.ContainsKey(prefix)
            || Schemes.Contains(prefix, StringComparer.OrdinalIgnoreCase)
            || HasScheme(graph, prefix);
        return isKnown
            ? null
            : $"{parameter} {Wording.Quote(word)} matches nothing, since the prefix {Wording.Abridge(prefix)}: "
                + $"is unknown. {Advice(declared)}";
    }

    public static string Advice(Prefixes declared) => declared.Namespaces.Count == 0
        ? "This graph has no prefixes, so give the whole IRI."
        : "Give the whole IRI, or use one of this graph's prefixes: "
            + string.Join(' ', declared.Namespaces.Keys.Take(Wording.MostListed).Select(prefix => prefix + ":"));

    private static bool HasScheme(RdfGraph graph, string scheme)
    {
        var start = Encoding.UTF8.GetBytes($"<{scheme}:");
        return Enumerable.Range(0, graph.TermCount).Any(id => graph.Spelling(id).StartsWith(start));
    }
}
