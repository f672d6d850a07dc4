namespace ShexExchange.Sources;

/// <summary>How a text file departs from ordinary CSV, in ways that cannot be found from the file.</summary>
internal sealed record TextLayout
{
    /// <summary>As the <see cref="Quote"/>, it says that no cell is quoted: no text begins with it.</summary>
    public const char NoQuote = '\0';

    public static TextLayout Usual { get; } = new();

    public char Quote { get; init; } = '"';

    /// <summary>How many lines at the top are no part of the table.</summary>
    public int SkippedLines { get; init; }

    /// <summary>How many cells at the start of each row are no part of it.</summary>
    public int SkippedCells { get; init; }

    /// <summary>The first has the names. With none, the columns are <c>_col.1</c> and so on, as in CSVW.</summary>
    public int HeaderRows { get; init; } = 1;

    /// <summary>What a line begins with that is no row.</summary>
    public string? CommentPrefix { get; init; }

    /// <summary>The ends at which each cell loses its spaces and tabs. Null leaves it to the header's look.</summary>
    public (bool Start, bool End)? Trim { get; init; }

    /// <summary>The name of each cell, given the texts of the table's first record.</summary>
    public string[] NamesFrom(IEnumerable<string> cells) =>
    [
        .. cells.Select((cell, place) =>
            place < SkippedCells ? "" : HeaderRows > 0 ? cell : $"_col.{place - SkippedCells + 1}"),
    ];
}
