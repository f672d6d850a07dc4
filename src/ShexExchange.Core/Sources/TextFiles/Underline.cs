namespace ShexExchange.Sources;

/// <summary>
/// The line of dashes that <c>sqlcmd</c> prints under a header: for each name, as many as it is long.
/// </summary>
/// <param name="IsPadded">Whether the cells are filled with spaces, to line them up.</param>
/// <param name="MayBeRow">Whether it could as well be a row in which someone typed dashes for "none".</param>
internal sealed record Underline(long Line, bool IsPadded, bool MayBeRow)
{
    /// <summary>The most dashes that a person is likely to type in a cell.</summary>
    private const int LongestTyped = 3;

    /// <summary>The current record, if it is such a line. One dash under a longer name is a value.</summary>
    public static Underline? At(RecordScanner scanner, Header header)
    {
        if (scanner.HasQuotes || scanner.Count != header.Width)
        {
            return null;
        }

        var runs = scanner.Texts().Zip(header.Names.All, (dashes, name) => (Dashes: dashes, Name: name)).ToList();
        if (!runs.TrueForAll(run => CanUnderline(run.Dashes, run.Name)))
        {
            return null;
        }

        var followsNames = runs.TrueForAll(run => run.Dashes.Length == run.Name.Length);
        var isPadded = followsNames && runs.Exists(run => run.Name.EndsWith(' '));
        var lengths = runs.Select(run => run.Dashes.Length).Distinct().ToArray();
        var isNoCoincidence = followsNames && lengths.Length > 1 && lengths.Max() > LongestTyped;
        return new Underline(scanner.Line, isPadded, MayBeRow: !isPadded && !isNoCoincidence);
    }

    private static bool CanUnderline(string cell, string name) =>
        !cell.AsSpan().ContainsAnyExcept('-') && cell.Length >= Math.Min(name.Trim().Length, 2);
}
