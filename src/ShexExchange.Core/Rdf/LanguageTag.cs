using System.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Language tags as Turtle and N-Triples allow them: letters, then parts of letters and digits after hyphens.
/// </summary>
internal static class LanguageTag
{
    public static bool IsWellFormed(string tag) => IsWellFormed(Encoding.UTF8.GetBytes(tag));

    public static bool IsWellFormed(ReadOnlySpan<byte> tag)
    {
        var (isFirstPart, partLength) = (true, 0);
        foreach (var c in tag)
        {
            if (c == '-' && partLength > 0)
            {
                (isFirstPart, partLength) = (false, 0);
            }
            else if (isFirstPart ? char.IsAsciiLetter((char)c) : char.IsAsciiLetterOrDigit((char)c))
            {
                partLength++;
            }
            else
            {
                return false;
            }
        }

        return partLength > 0;
    }
}
