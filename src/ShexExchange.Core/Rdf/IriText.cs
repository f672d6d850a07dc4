using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>IRIs as strings. <see cref="Uri"/> would change their case, ports and escapes.</summary>
internal static class IriText
{
    public static bool IsAbsolute(ReadOnlySpan<char> iri) => SchemeLength(iri) > 0;

    /// <summary>Whether it is absolute, and every RDF format can write it.</summary>
    public static bool IsValid(string iri) => IsAbsolute(iri) && !iri.Any(c => NameCharacters.IsBarredFromIri(c));

    /// <summary>The <c>file:</c> IRI of a full path, which is the base of a text read from it.</summary>
    public static string OfFile(string path)
    {
        var segments = path.Split(Path.DirectorySeparatorChar)
            .Select(part => Uri.EscapeDataString(part).Replace("%3A", ":", StringComparison.Ordinal));
        return (path.StartsWith('/') ? "file://" : "file:///") + string.Join('/', segments);
    }

    /// <summary>RFC 3986, section 5.2, except that an absolute reference is left as it is.</summary>
    public static string Resolve(string baseIri, string reference)
    {
        if (IsAbsolute(reference))
        {
            return reference;
        }

        var scheme = baseIri[..SchemeLength(baseIri)];
        var (baseAuthority, basePath, baseRest) = Split(baseIri[scheme.Length..]);
        var (authority, path, rest) = Split(reference);
        if (authority.Length > 0)
        {
            return scheme + authority + RemoveDotSegments(path) + rest;
        }

        if (path.Length == 0)
        {
            return scheme + baseAuthority + basePath + (rest.StartsWith('?') ? "" : baseRest.Split('#')[0]) + rest;
        }

        var folder =
            baseAuthority.Length > 0 && basePath.Length == 0 ? "/" : basePath[..(basePath.LastIndexOf('/') + 1)];
        return scheme + baseAuthority + RemoveDotSegments(path[0] == '/' ? path : folder + path) + rest;
    }

    /// <summary>The length of the scheme with its colon, or 0.</summary>
    private static int SchemeLength(ReadOnlySpan<char> iri)
    {
        for (var i = 0; i < iri.Length; i++)
        {
            if (!char.IsAsciiLetter(iri[i]) && (i == 0 || iri[i] is not ((>= '0' and <= '9') or '+' or '-' or '.')))
            {
                return i > 0 && iri[i] == ':' ? i + 1 : 0;
            }
        }

        return 0;
    }

    private static (string Authority, string Path, string QueryAndFragment) Split(string reference)
    {
        var pathEnd = reference.AsSpan().IndexOfAny('?', '#') is >= 0 and var mark ? mark : reference.Length;
        var pathStart = !reference.StartsWith("//", StringComparison.Ordinal) ? 0
            : reference.IndexOf('/', 2, pathEnd - 2) is >= 0 and var slash ? slash : pathEnd;
        return (reference[..pathStart], reference[pathStart..pathEnd], reference[pathEnd..]);
    }

    private static string RemoveDotSegments(string path)
    {
        var segments = path.Split('/');
        var root = path.StartsWith('/') ? 1 : 0;
        var kept = new List<string>();
        foreach (var segment in segments)
        {
            if (segment == ".." && kept.Count > root)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segment is not ("." or ".."))
            {
                kept.Add(segment);
            }
        }

        if (segments[^1] is "." or "..")
        {
            kept.Add("");
        }

        return string.Join('/', kept);
    }
}
