using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A setting in either of its languages.</summary>
internal static class SettingFile
{
    public static SettingFormat FormatOf(string path) =>
        InputFile.ExtensionOf(path) is ".ttl" or ".turtle" or ".nt" or ".r2rml" or ".rml"
            ? SettingFormat.R2RML
            : SettingFormat.Exchange;

    public static ExchangeSetting Read(SourceText source, SettingOptions options, Operation operation) =>
        ContentKind.NamedOnFailure(
            source, "a setting or a mapping", () => Parse(source, options, operation), AdviceFor);

    /// <summary>Reads several files as one mapping. A file that is given twice counts once.</summary>
    public static ExchangeSetting Merge(IEnumerable<SourceText> sources, SettingOptions options, Operation operation)
    {
        SourceText[] files = [.. sources.DistinctBy(source => source.Path)];
        if (files is [var only])
        {
            return Read(only, options, operation);
        }

        if (Array.Find(files, file => FormatOf(file) != SettingFormat.R2RML) is { } other)
        {
            throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"-Merge is for R2RML and RML mappings in Turtle, and {other.Name} is not named like one.",
                other.Path);
        }

        var namesakes = files.ToLookup(file => file.Name);
        return R2rmlReader.Read([.. files.Select(NamedApart)], options, operation);

        SourceText NamedApart(SourceText file) =>
            namesakes[file.Name].Count() > 1 ? SourceText.FromFile(file.Path!, name: file.Path) : file;
    }

    public static void Write(ExchangeSetting setting, SettingFormat format, Stream output, Operation operation)
    {
        var mapping = setting.Parts.Language as R2rmlMapping;
        mapping?.WarnOfFoldedNames(operation);
        mapping?.WarnOfUnwrittenOptions(operation);

        // A mapping's queries are written as it has them, and not as the rules that the checks see in them.
        setting = mapping?.Bind(_ => false) ?? setting;
        switch (format)
        {
            case SettingFormat.Exchange:
                output.Write(OutputFile.Utf8.GetBytes(SettingPrinter.Print(setting)));
                break;
            case SettingFormat.R2RML:
                RefuseRowLabels(setting);
                R2rmlWriter.Write(setting, output, operation);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private static void RefuseRowLabels(ExchangeSetting setting)
    {
        var (table, _) = setting.Parts.UsedColumns()
            .FirstOrDefault(used => used.Value.Any(column => column.ColumnType.IsRowLabel));
        if (table is not null)
        {
            throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"R2RML cannot give each row of {table} a node of its own, since the table has no known key. "
                    + "Make the node from a key, or import the mapping with a -RelationalSchema that has one.");
        }
    }

    /// <summary>A setting begins as Turtle does, so what looks like that keeps its own message.</summary>
    private static string? AdviceFor(ContentKind kind) =>
        kind == ContentKind.Turtle || kind == ContentKind.Shacl ? null : "An R2RML or RML mapping must be in Turtle.";

    private static SettingFormat FormatOf(SourceText source) =>
        source.Path is { } path ? FormatOf(path)
        : R2rmlReader.Recognises(source.ReadToEnd()) ? SettingFormat.R2RML
        : SettingFormat.Exchange;

    private static ExchangeSetting Parse(SourceText source, SettingOptions options, Operation operation) =>
        FormatOf(source) switch
        {
            SettingFormat.Exchange => ParseExchange(source, options, operation),
            SettingFormat.R2RML => R2rmlReader.Read(source, options, operation),
        };

    private static ExchangeSetting ParseExchange(SourceText source, SettingOptions options, Operation operation)
    {
        var setting = options.ShapeFor.Count == 0
            ? SettingReader.Read(source, operation, options.BaseIri, options.Shapes)
            : throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"-ShapeFor is for R2RML. In {source.Name}, give nodes their shapes with AS or @.");
        return options.Tables is null ? setting : setting.WithSchema(options.Tables);
    }
}
