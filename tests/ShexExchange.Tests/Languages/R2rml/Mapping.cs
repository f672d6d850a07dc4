using System.Text;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Tests.R2rml;

internal static class Mapping
{
    /// <summary>On one line, so that a test's own lines keep their numbers.</summary>
    public const string Header =
        $"@base <{Setting.Ns}> . @prefix : <{Setting.Ns}> . @prefix rr: <{MappingVocabulary.R2rml}> . "
            + $"@prefix old: <{MappingVocabulary.OldRml}> . @prefix rml: <{MappingVocabulary.Rml}> . "
            + $"@prefix xsd: <{ShexExchange.Rdf.Xsd.Namespace}> . ";

    /// <param name="tables">As a <c>.exchange</c> file declares them.</param>
    public static ExchangeSetting Parse(
        string turtle,
        string tables = null,
        string shapes = null,
        Operation operation = null,
        params (string, string)[] shapeFor) =>
        SettingFile.Read(
            SourceText.FromString(Header + turtle),
            new SettingOptions
            {
                Tables = tables is null ? null : Setting.Parse(tables).RelationalSchema,
                Shapes =
                    shapes is null ? null : ShexReader.Read(SourceText.FromString($"PREFIX : <{Setting.Ns}> {shapes}")),
                ShapeFor = shapeFor,
            },
            operation ?? Operation.Unattended);

    public static ExchangeSetting FromFile(string path, RelationalSchema tables = null, ShexSchema shapes = null) =>
        SettingFile.Read(
            SourceText.FromFile(path), new SettingOptions { Tables = tables, Shapes = shapes }, Operation.Unattended);

    public static string Write(ExchangeSetting setting, SettingFormat format, Operation operation = null)
    {
        using var output = new MemoryStream();
        SettingFile.Write(setting, format, output, operation ?? Operation.Unattended);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public static ExchangeSetting Converted(
        ExchangeSetting setting, SettingFormat format, RelationalSchema tables = null) =>
        SettingFile.Read(
            SourceText.FromString(Write(setting, format)),
            new SettingOptions { Tables = tables },
            Operation.Unattended);
}
