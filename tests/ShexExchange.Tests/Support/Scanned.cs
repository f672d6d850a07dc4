using ShexExchange.Text;

namespace ShexExchange.Tests;

internal static class Scanned
{
    public static List<Token> Tokens(SourceText source, Func<CharacterWindow, Scanner> scannerOf) =>
        Diagnostics.Gather(_ =>
        {
            using var text = CharacterWindow.Open(source);
            var cursor = new TokenCursor(scannerOf(text));
            var tokens = new List<Token>();
            while (cursor.Current.Kind != TokenKind.End)
            {
                tokens.Add(cursor.Take());
            }

            return tokens;
        });

    /// <summary>Each token's kind and text, as in <c>Word a|Symbol .</c></summary>
    public static string Listing(string text, Func<CharacterWindow, Scanner> scannerOf) =>
        string.Join('|', Tokens(SourceText.FromString(text), scannerOf).Select(token => $"{token.Kind} {token.Text}"));
}
