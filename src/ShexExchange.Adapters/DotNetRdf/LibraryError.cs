namespace ShexExchange.Adapters.RdfFormats;

internal static class LibraryError
{
    /// <summary>dotNetRDF's message, without its position in brackets, which is not in the user's text.</summary>
    public static string ReasonOf(Exception error)
    {
        var start = error.Message is ['[', ..] ? error.Message.IndexOf(']', StringComparison.Ordinal) + 1 : 0;
        return error.Message[start..].Trim().Split('\n')[0].Trim();
    }
}
