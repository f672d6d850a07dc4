namespace ShexExchange.Sources;

/// <summary>A record that names a file's columns, and the delimiter under which it does.</summary>
/// <param name="Index">How many records stand above it.</param>
internal sealed record Header(char Delimiter, int Index, long Line, ColumnNames Names)
{
    /// <summary>False if it must be read again in another encoding.</summary>
    public required bool IsUtf8 { get; init; }

    /// <summary>Whether the file is one of <see cref="ExactText"/>.</summary>
    public required bool IsExact { get; init; }

    /// <summary>
    /// Whether it is typed like <c>id, name</c>, so that such a space in a row is no part of a value either.
    /// </summary>
    public required bool IsSpaced { get; init; }

    public int Width => Names.All.Count;

    /// <summary>How many of its cells are not blank.</summary>
    public int Filled { get; } = Names.All.Count(name => !string.IsNullOrWhiteSpace(name));

    /// <summary>
    /// Whether a first line speaks to a program: Excel's <c>sep=;</c>, or the <c>#TYPE</c> of <c>Export-Csv</c>.
    /// </summary>
    public static bool IsDirective(string line) =>
        line.StartsWith("#TYPE ", StringComparison.Ordinal) || DelimiterIn(line) is not null;

    public static char? DelimiterIn(string line) =>
        line is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', < '\x7F' and not '"' and var mark, ..]
            && !char.IsAsciiLetterOrDigit(mark)
            ? mark
            : null;
}
