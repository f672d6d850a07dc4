using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>A setting in either of its languages.</summary>
internal static class SettingFile
{
    public static SettingFormat FormatOf(string path) =>
        InputFile.ExtensionOf(path) is ".ttl" or ".turtle" or ".nt" or ".r2rml" or ".rml" ? SettingFormat.R2RML : SettingFormat.Exchange;

    public static ExchangeSetting Read(SourceText source, SettingOptions options, Operation operation) =>
        ContentKind.NamedOnFailure(
            source, "a setting or a mapping", () => Parse(source, options, operation), AdviceFor);

    public static void Write(ExchangeSetting setting, SettingFormat format, Stream output, Operation operation)
    {
        var mapping = setting.Parts.Language as R2rmlMapping;
        mapping?.WarnOfFoldedNames(operation);

        // A mapping's queries are written as it has them, and not as the rules that the checks see in them.
        setting = mapping?.Bind(_ => false) ?? setting;
        if (format == SettingFormat.R2RML)
        {
            R2rmlWriter.Write(setting, output, operation);
        }
        else
        {
            output.Write(OutputFile.Utf8.GetBytes(SettingPrinter.Print(setting)));
        }
    }

    /// <summary>A setting begins as Turtle does, so what looks like that keeps its own message.</summary>
    private static string? AdviceFor(ContentKind kind) =>
        kind == ContentKind.Turtle || kind == ContentKind.Shacl ? null : "An R2RML or RML mapping must be in Turtle.";

    private static ExchangeSetting Parse(SourceText source, SettingOptions options, Operation operation)
    {
        if (source.Path is null ? R2rmlReader.Recognises(source.ReadToEnd()) : FormatOf(source.Path) == SettingFormat.R2RML)
        {
            return R2rmlReader.Read(source, options, operation);
        }

        var setting = options.ShapeFor.Count == 0
            ? SettingReader.Read(source, operation, options.BaseIri, options.Shapes)
            : throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"-ShapeFor is for R2RML. In {source.Name}, give nodes their shapes with AS or @.");
        return options.Tables is null ? setting : setting.WithSchema(options.Tables);
    }
}
