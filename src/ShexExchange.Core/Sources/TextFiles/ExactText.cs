using System.Buffers;

namespace ShexExchange.Sources;

/// <summary>
/// How we export text that an ordinary CSV cell cannot hold: the empty string, which is read as NULL, and what a
/// spreadsheet would run as a formula. Such a cell gets an apostrophe in front, in a file that begins with
/// <see cref="Marker"/>.
/// </summary>
internal static class ExactText
{
    /// <summary><c>Import-Csv</c> passes over such a line too.</summary>
    public const string Marker = "#TYPE ShexExchange.ExactText";

    public const byte Guard = (byte)'\'';

    /// <summary>Numbers and telephone numbers, which can call nothing.</summary>
    private static readonly SearchValues<byte> Harmless = SearchValues.Create("0123456789+-.,()/ Ee"u8);

    public static bool NeedsGuard(ReadOnlySpan<byte> text) =>
        text.IsEmpty
        || (text.TrimStart(" \t\r\n"u8) is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..]
            && text.ContainsAnyExcept(Harmless));
}
