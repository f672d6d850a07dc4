using ShexExchange.Expressions;

namespace ShexExchange.Rules;

/// <summary>
/// The sign before a parameter's name that chooses its encoding in an IRI's template, as in <c>{+x}</c>. With no sign,
/// a value is made IRI-safe.
/// </summary>
internal static class SlotMarks
{
    public static string Mark(this ArgumentEncoding encoding) => encoding switch
    {
        ArgumentEncoding.Reserved => "+",
        ArgumentEncoding.UriSafe => "%",
        ArgumentEncoding.None => "=",
        ArgumentEncoding.IriSafe or ArgumentEncoding.Label => "",
    };

    /// <summary>The encoding whose sign the text begins with, if any.</summary>
    public static ArgumentEncoding? AtStartOf(string text) => Enum.GetValues<ArgumentEncoding>()
        .Where(encoding => encoding.Mark() is [var sign] && text.StartsWith(sign))
        .Cast<ArgumentEncoding?>()
        .FirstOrDefault();
}
