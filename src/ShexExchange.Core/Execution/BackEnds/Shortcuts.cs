using ShexExchange.Algebra;
using ShexExchange.Compiling;
using ShexExchange.Errors;

namespace ShexExchange.Execution;

/// <summary>
/// The ways in which the local back end saves work. A program gives the same triples and the same errors without them,
/// and then runs wholly as SQL. <c>docs/performance.md</c> gives the worth of each.
/// </summary>
[Flags]
internal enum Shortcuts
{
    None = 0,

    /// <summary>
    /// Tables stay in our own packed pages, where a plain scan needs no query. Else DuckDB holds a copy.
    /// </summary>
    Pages = 1 << 0,

    /// <summary>Terms are spelled straight from the columns, on several threads. Else SQL spells them.</summary>
    DirectWriter = 1 << 1,

    /// <summary>Operators that are known to change nothing are dropped. The next five work through this one.</summary>
    Rewrites = 1 << 2,

    /// <summary>A column in which no NULL was read needs no test for one.</summary>
    NoNulls = 1 << 3,

    /// <summary>Rows that came in the strict order of a key do not repeat it.</summary>
    KeyOrder = 1 << 4,

    /// <summary>A column of small integers is held as bits, which show that it is unique or within another.</summary>
    BitSets = 1 << 5,

    /// <summary>Rows whose 64-bit hashes all differ are unique.</summary>
    Fingerprints = 1 << 6,

    /// <summary>The likely key of a <see cref="Distinct"/> is tested once, for all who read the result.</summary>
    LikelyKeys = 1 << 7,

    /// <summary>The columns in IRI templates are searched for their <see cref="Separator"/>s.</summary>
    Separators = 1 << 8,

    /// <summary>A loop that carries shapes along long chains is ended by one search in memory.</summary>
    GraphSearch = 1 << 9,

    /// <summary>A shell that exports again and again has an empty database opened in advance.</summary>
    SpareDatabase = 1 << 10,

    All = (1 << 11) - 1,
}

internal static class ShortcutSwitches
{
    private const string Variable = "SHEXEXCHANGE_SHORTCUTS_OFF";

    /// <summary>All but those that the environment names, which is how the benchmark switches one off.</summary>
    public static Shortcuts FromEnvironment() => AllBut(Environment.GetEnvironmentVariable(Variable));

    /// <param name="names">With commas between.</param>
    public static Shortcuts AllBut(string? names)
    {
        if (string.IsNullOrWhiteSpace(names))
        {
            return Shortcuts.All;
        }

        return Enum.TryParse<Shortcuts>(names, ignoreCase: true, out var off)
            ? Shortcuts.All & ~off
            : throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"$env:{Variable} is {Wording.Quote(names)}. Clear it, or give some of these, with commas between: "
                + $"{string.Join(", ", Enum.GetNames<Shortcuts>().Skip(1))}.");
    }
}
