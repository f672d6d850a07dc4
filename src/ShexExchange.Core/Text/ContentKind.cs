using System.Text;
using System.Text.RegularExpressions;
using ShexExchange.Errors;

namespace ShexExchange.Text;

/// <summary>
/// What a text seems to be, by its start. It is a guess, asked for only once a reader has failed, so that the message
/// can name the format where it would have pointed at the first character.
/// </summary>
/// <param name="Name">Completes "It looks like ...".</param>
/// <param name="Advice">What to do with it, where that is the same for every reader.</param>
internal sealed partial record ContentKind(string Name, string? Advice = null)
{
    private const int BytesLookedAt = 1 << 14;

    public static ContentKind Xml { get; } = new("XML");

    public static ContentKind RdfXml { get; } = new("RDF/XML");

    public static ContentKind Json { get; } = new("JSON");

    public static ContentKind Turtle { get; } = new("Turtle");

    /// <summary>Shapes in Turtle.</summary>
    public static ContentKind Shacl { get; } = new("SHACL");

    /// <summary>What no IRI in angle brackets begins: a declaration, an attribute, or a tag that is closed.</summary>
    [GeneratedRegex(@"\A\s*(<[?!]|<[\w:.-]+\s+[\w:.-]+\s*=|(<(?<tag>[\w:.-]+)>\s*)+[^<]*</\k<tag>>)")]
    private static partial Regex XmlStart { get; }

    [GeneratedRegex(@"\A\s*(<[?!][^>]*>\s*)*<(!doctype\s+)?html[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlStart { get; }

    [GeneratedRegex(@"\A[\s\[]*\{\s*""")]
    private static partial Regex JsonStart { get; }

    [GeneratedRegex(
        @"\A(?>\s|#[^\r\n]*)*(@?(prefix|base)\b|_:|<(\w+:|#)[^\s<>]*>\s*(<|\{|a\s))", RegexOptions.IgnoreCase)]
    private static partial Regex TurtleStart { get; }

    [GeneratedRegex(@"[:#](NodeShape|PropertyShape|targetClass)\b")]
    private static partial Regex ShaclWord { get; }

    /// <summary>One of YARRRML's top-level keys, on a line of its own.</summary>
    [GeneratedRegex(@"^(mappings?|prefixes|sources)[ \t]*:[ \t]*(#.*)?\r?$", RegexOptions.Multiline)]
    private static partial Regex YarrrmlKey { get; }

    /// <summary>Runs a reader. If it fails on what looks like another format, the error says so instead.</summary>
    /// <param name="expected">What the reader reads, such as "a ShEx schema".</param>
    /// <param name="adviceFor">Null for a kind that the reader does read, whose own message is then kept.</param>
    public static T NamedOnFailure<T>(
        SourceText source, string expected, Func<T> read, Func<ContentKind, string?> adviceFor)
    {
        try
        {
            return read();
        }
        catch (ExchangeException error) when (error.Id is ErrorId.SyntaxError or ErrorId.MalformedFile)
        {
            if (Of(source) is not { } kind || (kind.Advice ?? adviceFor(kind)) is not { } advice)
            {
                throw;
            }

            var message = $"{source.Name} cannot be read as {expected}. It looks like {kind.Name}. {advice}";
            throw new ExchangeException(error.Id, message, error.Details, error);
        }
    }

    private static ContentKind? Of(SourceText source) => StartOf(source) switch
    {
        ['\x1F', '\x8B', ..] => new("a gzip file", "Add .gz to its name."),
        ['P', 'K', '\x03', '\x04', ..] => new("a zip archive", "Take the file out of it first."),
        var text when text.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
            new("a Git LFS pointer", "Get the real file with `git lfs pull`."),
        var text when HtmlStart.IsMatch(text) =>
            new("an HTML page", "If it was downloaded, the server sent a page in place of the file."),
        var text when XmlStart.IsMatch(text) => Mentions(text, "/22-rdf-syntax-ns#") ? RdfXml : Xml,
        var text when JsonStart.IsMatch(text) => Json,
        var text when TurtleStart.IsMatch(text) =>
            Mentions(text, "/ns/shacl#") && ShaclWord.IsMatch(text) ? Shacl : Turtle,
        var text when YarrrmlKey.IsMatch(text) =>
            new("YARRRML", "Convert it to RML in Turtle first, with yarrrml-parser or yatter."),
        var text when Mentions(text, "[PrefixDeclaration]") =>
            new("a mapping in Ontop's OBDA format", "Convert it to R2RML first, with `ontop mapping to-r2rml`."),
        _ => null,
    };

    private static bool Mentions(string text, string part) => text.Contains(part, StringComparison.Ordinal);

    /// <summary>One character for each byte, since it may not be text at all.</summary>
    private static string StartOf(SourceText source)
    {
        using var stream = source.OpenUtf8();
        var start = new byte[BytesLookedAt];
        return Encoding.Latin1.GetString(start, 0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }
}
