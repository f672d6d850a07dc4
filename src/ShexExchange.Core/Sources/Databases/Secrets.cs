using System.Text.RegularExpressions;

namespace ShexExchange.Sources;

/// <summary>
/// Takes passwords and tokens out of what a driver or a server says. It is a class, since a record would print itself.
/// </summary>
internal sealed class Secrets(IEnumerable<string> secrets)
{
    private const string Mask = "***";
    private const int LongestWord = 14;
    private const int ShortestCode = 6;

    private readonly string[] _secrets = [.. secrets.Except([""]).OrderByDescending(secret => secret.Length)];

    public string HideIn(string message) => _secrets.Aggregate(message, Hide);

    /// <summary>
    /// A weak password may stand in a message by chance, and a mask in place of the <c>p</c> of <c>pre-login</c> would
    /// give it away. So such a one is hidden only where it is shown as a value: in quotes, or after <c>=</c>.
    /// </summary>
    private static string Hide(string message, string secret)
    {
        var isCode = secret.Length >= ShortestCode && secret.Any(char.IsLetter) && secret.Any(char.IsDigit);
        if (isCode || secret.Length > LongestWord)
        {
            return message.Replace(secret, Mask, StringComparison.Ordinal);
        }

        var text = Regex.Escape(secret);
        return Regex.Replace(message, $"""(?<=['"]){text}(?=['"])|(?<==\s*){text}(?![\w-])""", Mask);
    }
}
