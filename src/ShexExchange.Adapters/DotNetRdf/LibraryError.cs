using ShexExchange.Text;
using VDS.RDF.Parsing;

namespace ShexExchange.Adapters.DotNetRdf;

internal static class LibraryError
{
    /// <summary>The text's name, with the line if the library gives one.</summary>
    public static string PlaceOf(Exception error, SourceText source) =>
        error is RdfParseException { HasPositionInformation: true } located
            ? $"{source.Name}:{located.StartLine}"
            : source.Name;

    /// <summary>dotNetRDF's message, without its position in brackets, which is not in the user's text.</summary>
    public static string ReasonOf(Exception error)
    {
        var start = error.Message is ['[', ..] ? error.Message.IndexOf(']', StringComparison.Ordinal) + 1 : 0;
        return error.Message[start..].Trim().Split('\n')[0].Trim();
    }
}
