using ShexExchange.Proving;
using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>
/// Values for cells that a database must find equal, such as <c>a</c> and <c>A</c>. No proof rests on these: they are
/// only the likeliest to show the fault on a real server.
/// </summary>
internal static class Respellings
{
    /// <summary>A value that is equal to one that has been chosen already. Null if the cell is tied to none.</summary>
    /// <param name="values">By cell, as far as they are chosen.</param>
    /// <param name="mayRepeat">Whether the very same text will do, which is the plainest.</param>
    public static string? For(Tableau tableau, int cell, string?[] values, bool mayRepeat)
    {
        if (tableau.EqualOnServer.Count == 0)
        {
            return null;
        }

        var linked = tableau.Linked(cell, _ => true);
        var candidates =
            from link in tableau.EqualOnServer.Where(link => linked.Contains(tableau.Find(link.First))).Take(1)
            from other in linked.Select(end => values[end] ?? tableau[end].Constant).OfType<string>()
            from text in Of(other, tableau[cell].Kind, link.Test)
            where tableau[cell].Admits(text)
            select text;
        var fresh = mayRepeat ? null : candidates.FirstOrDefault(text => !values.Contains(text));
        return fresh ?? candidates.FirstOrDefault();
    }

    private static IEnumerable<string> Of(string text, ValueKind kind, ServerEquality test)
    {
        if (kind != ValueKind.Text)
        {
            return new[] { text, text + "T00:00:00" }.Select(each => CanonicalValue.Of(each, kind)).OfType<string>();
        }

        return MayIgnoreCase(test.Left) || MayIgnoreCase(test.Right)
            ? [text, text.ToUpperInvariant(), text.ToLowerInvariant()]
            : [text, text.TrimEnd(' '), text + " "];
    }

    private static bool MayIgnoreCase(ColumnType type) =>
        type.Collation is { IsExact: false, Name: var name }
        && !name.Contains("_CS", StringComparison.OrdinalIgnoreCase)
        && !name.Contains("_BIN", StringComparison.OrdinalIgnoreCase)
        && name != "RTRIM";
}
