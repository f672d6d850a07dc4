using System.Globalization;

namespace ShexExchange.Languages;

/// <summary>How a dialect writes one operation.</summary>
/// <param name="Pattern">Has <c>{0}</c> for the first operand, and so on. It needs no parentheses around it.</param>
/// <param name="Difference">Where it does not mean what the rule does, a sentence that says how.</param>
internal sealed record SqlForm(string Pattern, string? Difference = null)
{
    public static SqlForm Unchanged { get; } = new("{0}");

    /// <summary>Reads a text as a truth value, as a file's would be.</summary>
    public static SqlForm IsWordForTrue { get; } = new("(LOWER({0}) IN ('1', 'true', 't', 'yes', 'y', 'on'))");

    public string Fill(params string[] operands) => string.Format(CultureInfo.InvariantCulture, Pattern, operands);
}
