using System.Text;

namespace ShexExchange.Adapters.Sparql;

/// <summary>
/// The library holds an IRI as a <see cref="Uri"/>, which changes case, ports and escapes, and so merges IRIs that
/// differ. One that it would change gets an alias: the changed form, so that it sorts about right, and then the exact
/// one in hexadecimal.
/// </summary>
internal static class IriAlias
{
    private const string Marker = "x-shexexchange-exact-";

    public static string Of(string iri)
    {
        var changed = Uri.TryCreate(iri, UriKind.Absolute, out var uri) ? uri.AbsoluteUri : "urn:x:";
        if (changed == iri && !iri.Contains(Marker, StringComparison.Ordinal))
        {
            return iri;
        }

        var separator = changed.Contains('#', StringComparison.Ordinal) ? "" : "#";
        return changed + separator + Marker + Convert.ToHexString(Encoding.UTF8.GetBytes(iri));
    }

    public static string Resolve(string alias) =>
        alias.LastIndexOf(Marker, StringComparison.Ordinal) is >= 0 and var start
        && alias[(start + Marker.Length)..] is var digits
        && digits.Length % 2 == 0
        && digits.All(char.IsAsciiHexDigitUpper)
            ? Encoding.UTF8.GetString(Convert.FromHexString(digits))
            : alias;
}
