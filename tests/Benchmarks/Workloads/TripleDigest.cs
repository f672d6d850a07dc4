using System.Text;

namespace ShexExchange.Workloads;

/// <summary>
/// A summary of an N-Triples file that depends on neither the order of its lines nor the spaces that end them.
/// </summary>
internal static class TripleDigest
{
    /// <summary>
    /// The number of lines, the number with a null, and a hash of the different others. No other mapper writes nulls.
    /// </summary>
    /// <param name="ignored">Characters that do not count.</param>
    public static string Of(string path, string ignored)
    {
        var hashes = new List<ulong>();
        var nulls = 0L;
        foreach (var line in File.ReadLines(path, Encoding.Latin1))
        {
            if (line.Contains("urn:x-shexexchange:null", StringComparison.Ordinal))
            {
                nulls++;
            }
            else if (line.Length > 0)
            {
                hashes.Add(Hash(line.AsSpan().TrimEnd(" ."), ignored));
            }
        }

        hashes.Sort();
        var different = hashes.Where((hash, i) => i == 0 || hash != hashes[i - 1])
            .Aggregate(0UL, (sum, hash) => unchecked(sum + hash));
        return $"{hashes.Count + nulls} {nulls} {different:x16}";
    }

    /// <summary>FNV-1a.</summary>
    private static ulong Hash(ReadOnlySpan<char> text, string ignored)
    {
        var hash = 14695981039346656037UL;
        foreach (var c in text)
        {
            hash = ignored.Length > 0 && ignored.Contains(c, StringComparison.Ordinal)
                ? hash
                : unchecked((hash ^ c) * 1099511628211UL);
        }

        return hash ^ (hash >> 32);
    }
}
