using System.Text.RegularExpressions;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Settings;

public enum SettingFormat
{
    Exchange,
    R2RML,
}

/// <summary>A setting in either of its languages.</summary>
internal static partial class SettingFile
{
    /// <summary>One of YARRRML's top-level keys on a line of its own, which neither of our languages can have.</summary>
    [GeneratedRegex(@"^(mappings?|prefixes|sources)[ \t]*:[ \t]*(#.*)?\r?$", RegexOptions.Multiline)]
    private static partial Regex YarrrmlKey { get; }

    public static SettingFormat FormatOf(string path) =>
        InputFile.ExtensionOf(path) is ".ttl" or ".turtle" or ".nt" or ".r2rml" or ".rml" ? SettingFormat.R2RML : SettingFormat.Exchange;

    public static ExchangeSetting Read(SourceText source, SettingOptions options, Operation operation)
    {
        try
        {
            return Parse(source, options, operation);
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError && OtherFormatOf(source) is var (format, hint))
        {
            throw Diagnostics.Error(error.Id, new SourceLocation(source, 1, 1), $"This is {format}, which is not read.", hint);
        }
    }

    public static void Write(ExchangeSetting setting, SettingFormat format, Stream output, Operation operation)
    {
        // A mapping's queries are written as it has them, and not as the rules that the checks see in them.
        setting = setting.Parts.Mapping?.Bind(_ => false) ?? setting;
        if (format == SettingFormat.R2RML)
        {
            R2rmlWriter.Write(setting, output, operation);
        }
        else
        {
            output.Write(OutputFile.Utf8.GetBytes(SettingPrinter.Print(setting)));
        }
    }

    /// <summary>What a text is, if it is a mapping in a language that we do not read, and what to do with it.</summary>
    private static (string Format, string Hint)? OtherFormatOf(SourceText source)
    {
        var text = source.ReadToEnd();
        return YarrrmlKey.IsMatch(text) ? ("YARRRML", "Convert it to RML in Turtle, with yarrrml-parser or yatter.")
            : text.Contains("[MappingDeclaration]", StringComparison.Ordinal)
                ? ("a mapping in Ontop's OBDA format", "Convert it to R2RML, with `ontop mapping to-r2rml`.")
            : text.AsSpan().TrimStart() is ['{', ..] or ['<', '?', 'x', 'm', 'l', ..]
                ? ("JSON or XML", "A mapping must be in Turtle. Import-RdfGraph and Export-RdfGraph convert RDF to it.")
            : null;
    }

    private static ExchangeSetting Parse(SourceText source, SettingOptions options, Operation operation)
    {
        if (source.Path is null ? R2rmlReader.Recognises(source.ReadToEnd()) : FormatOf(source.Path) == SettingFormat.R2RML)
        {
            return R2rmlReader.Read(source, options, operation);
        }

        var setting = options.ShapeFor.Count == 0
            ? SettingReader.Read(source, operation, options.BaseIri, options.Shapes)
            : throw new ExchangeException(ErrorId.InvalidSetting, $"-ShapeFor is for R2RML. In {source.Name}, give nodes their shapes with AS or @.");
        return options.Tables is null ? setting : setting.WithSchema(options.Tables);
    }
}
