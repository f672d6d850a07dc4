using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Languages;

/// <summary>
/// Reads <c>rr:logicalTable</c> and <c>rml:logicalSource</c>. Only the name of a source counts: the instance says where
/// the data is, so no path is opened and no connection is made on a mapping's word.
/// </summary>
internal static class LogicalTableReader
{
    private const string TablesOnly = "Save the data as CSV, or load it into a database.";

    public static LogicalTable Read(MappingNode node, Operation operation)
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
            _ => File(source ?? node.Required("logical table", "tableName", "sqlQuery", "source"), operation),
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
        throw given.Mistake($"{sources} ({given.Graph.Prefixes.Shorten(given.Term)}) are not supported.", TablesOnly);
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

    private static NamedTable File(MappingNode source, Operation operation)
    {
        var path = source.Term.Kind == Rdf.RdfTermKind.Literal ? source
            : source.Optional("path", "url", "downloadURL")
                ?? throw source.Mistake(
                    "This source names no file, table or query.", "Give it an rml:path, or name a table.");
        WarnOfOptions(source, operation);

        var file = path.Term.Value.Split('?')[0].Split('/', '\\')[^1];
        var extension = InputFile.ExtensionOf(file);
        if (extension is ".json" or ".jsonl" or ".xml")
        {
            var format = extension == ".xml" ? "XML" : "JSON";
            throw path.Mistake($"{format} sources ({Wording.Quote(file)}) are not supported.", TablesOnly);
        }

        var name = Path.GetFileNameWithoutExtension(InputFile.IsCompressed(file) ? file[..^3] : file);
        var origin = path.Term.Value.TrimStart('.', '/');
        return name.Length > 0
            ? new NamedTable(new QualifiedName(name), path.Location) { IsFile = true, Origin = origin }
            : throw path.Mistake("This path names no file.");
    }

    private static void WarnOfOptions(MappingNode source, Operation operation)
    {
        foreach (var marker in source.All("null").Where(marker => marker.Term.Value.Length > 0))
        {
            operation.Warn(
                $"{marker.Location}  {marker.Property} is not applied. "
                + $"To read {Wording.Quote(marker.Term.Value)} as NULL, give -NullValue with the data.");
        }

        foreach (var dialect in source.All("dialect"))
        {
            operation.Warn(
                $"{dialect.Location}  {dialect.Property} is not applied: a file's form is found from the file. "
                + "-Delimiter and -Encoding override that.");
        }
    }
}
