using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// Reads <c>rr:logicalTable</c> and <c>rml:logicalSource</c>. Only the name of a source counts: the instance says where
/// the data is, so no path is opened and no connection is made on a mapping's word.
/// </summary>
internal static class LogicalTableReader
{
    private const string TablesOnly = "Save the data as CSV, or load it into a database.";

    public static LogicalTable Read(MappingNode node)
    {
        var rows = ReadRows(node) with { IsRml = node.Property.Name == "logicalSource" };
        var nulls = node.All("source").Append(node).SelectMany(owner => owner.All("null")).Select(word => word.Text);
        return rows is NamedTable { IsFile: true } ? rows : rows with { NullWords = [.. nulls.Distinct()] };
    }

    private static LogicalTable ReadRows(MappingNode node)
    {
        var formulation = FormulationOf(node);
        var source = node.Optional("source");
        if (formulation is "SQL2008Table" or "SQL2008Query" && node.All("tableName", "sqlQuery", "query") is [])
        {
            var iterator = node.Required("logical source", "iterator");
            return formulation == "SQL2008Table" ? Named(iterator, source) : Query(iterator);
        }

        // In old RML a query may stand beside the name of its table, and then it is what counts.
        return (node.Optional("query") ?? node.Optional("tableName", "sqlQuery")) switch
        {
            { } name when !node.Has("query") && node.Has("tableName") => Named(name, source),
            { } query => Query(query),
            _ => File(node, source ?? node.Required("logical table", "tableName", "sqlQuery", "source")),
        };
    }

    private static string? FormulationOf(MappingNode node)
    {
        if (node.Optional("referenceFormulation") is not { } given)
        {
            return null;
        }

        var name = MappingVocabulary.LocalName(given.Term.Value);
        if (name is "CSV" or "TSV" or "RDBTable" || name.StartsWith("SQL", StringComparison.Ordinal))
        {
            return name;
        }

        var sources = name switch
        {
            "JSONPath" => "JSON sources",
            "XPath" => "XML sources",
            _ => "Sources other than tables",
        };
        throw given.Mistake($"{sources} ({given.Spelling}) are not supported.", TablesOnly);
    }

    private static QueryTable Query(MappingNode query) =>
        query.Text.Trim() is { Length: > 0 } sql
            ? new QueryTable(sql, query.Location)
            : throw query.Mistake("This query is empty.");

    private static NamedTable Named(MappingNode name, MappingNode? source) =>
        SqlNames.Split(name.Text) is [.., var last] parts
            ? new NamedTable(new QualifiedName([.. parts.Select(part => part.Text)]), name.Location)
            {
                IsExact = last.IsQuoted,
                Origin = source?.Optional("jdbcDSN")?.Term.Value,
            }
            : throw name.Mistake($"{Wording.Quote(name.Text)} is not the name of a table.");

    private static NamedTable File(MappingNode logicalSource, MappingNode source)
    {
        var path = source.Term.Kind == Rdf.RdfTermKind.Literal ? source
            : source.Optional("path", "url", "downloadURL")
                ?? throw source.Mistake(
                    "This source names no file, table or query.", "Give it an rml:path, or name a table.");
        var file = path.Term.Value.Split('?')[0].Split('/', '\\')[^1];
        var extension = InputFile.ExtensionOf(file);
        if (extension is ".json" or ".jsonl" or ".xml")
        {
            var format = extension == ".xml" ? "XML" : "JSON";
            throw path.Mistake($"{format} sources ({Wording.Quote(file)}) are not supported.", TablesOnly);
        }

        var name = Path.GetFileNameWithoutExtension(InputFile.IsCompressed(file) ? file[..^3] : file);
        var table = name.Length > 0
            ? new NamedTable(new QualifiedName(name), path.Location)
            : throw path.Mistake("This path names no file.");
        return FileOptionsReader.Apply(
            table with { IsFile = true, Origin = path.Term.Value.TrimStart('.', '/') }, logicalSource, source);
    }
}
