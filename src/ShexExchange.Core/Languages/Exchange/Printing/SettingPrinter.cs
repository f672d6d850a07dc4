using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Languages;

/// <summary>Writes a setting as one <c>.exchange</c> file that needs no other, and that reads back the same.</summary>
internal static class SettingPrinter
{
    /// <summary>What does not fit in a line of this length is set out over several.</summary>
    public const int Width = 100;

    public static string Print(ExchangeSetting setting)
    {
        var (parts, prefixes) = (setting.Parts, setting.Prefixes);
        var hidesFunction = parts.Constructors.Any(constructor => Builtins.Find(constructor.Name) is not null);
        string[] sections =
        [
            string.Concat(Directives(parts, prefixes).Select(line => line + "\n")),
            TablePrinter.Print(parts.RelationalSchema),
            parts.ShexSchema is { } shapes ? $"SHAPES {{\n{ShexWriter.WriteEmbedded(shapes, prefixes)}}}\n" : "",
            string.Concat(parts.Constructors.Select(constructor => Print(constructor, prefixes) + "\n")),
            Stack(parts.Rules.Select(rule => new RulePrinter(rule, prefixes, hidesFunction).Print())),
        ];
        return string.Join('\n', sections.Where(section => section.Length > 0));
    }

    /// <summary>Statements one below another, with an empty line beside each that takes several lines.</summary>
    public static string Stack(IEnumerable<string> statements)
    {
        var all = statements.ToArray();
        return string.Concat(all.Select((statement, i) => $"{(NeedsGapBefore(i) ? "\n" : "")}{statement}\n"));

        bool NeedsGapBefore(int i) => i > 0 && (IsLong(all[i]) || IsLong(all[i - 1]));

        static bool IsLong(string statement) => statement.Contains('\n', StringComparison.Ordinal);
    }

    /// <summary>A name that a term may begin with. The words that mean something there go in brackets.</summary>
    public static string Spell(string name) =>
        name == "a" || name.ToUpperInvariant() is "IRI" or "GRAPH" or "NULL" or "CASE" or "NOT" or "WHEN"
            ? $"[{name}]"
            : QualifiedName.Spell(name);

    private static IEnumerable<string> Directives(SettingParts parts, Prefixes prefixes)
    {
        foreach (var (prefix, iri) in prefixes.Namespaces.Except(Prefixes.Standard.Namespaces))
        {
            yield return $"PREFIX {prefix}: <{iri}>";
        }

        // Templates have their base in them already. A value from the data gets it when it is read.
        var bases = parts.UsedConstructors.Concat(parts.Constructors).Select(constructor => constructor.BaseIri)
            .OfType<string>().Distinct().ToArray();
        if (bases is [var first, var second, ..])
        {
            throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"A .exchange file has one base for IRIs from the data, and this mapping has <{first}> and <{second}>. "
                    + "Give its triples maps the same base.");
        }

        if (bases is [var baseIri])
        {
            yield return baseIri[^1] is '/' or '#' or ':'
                ? $"BASE <{baseIri}>"
                : throw new ExchangeException(
                    ErrorId.InvalidSetting,
                    $"A .exchange file cannot have the base <{baseIri}>. "
                        + "Import the mapping with a -BaseIri that ends in / or #.");
        }
    }

    private static string Print(Constructor constructor, Prefixes prefixes)
    {
        // A slot ends at the first brace, and brackets in it would be taken for quotes.
        var canKeepNames = constructor.Parameters.Distinct().Count() == constructor.Parameters.Count
            && constructor.Parameters.All(name => name.Length > 0 && !name.AsSpan().ContainsAny("{}[]"));
        var parameters =
            canKeepNames ? constructor.Parameters : [.. constructor.Parameters.Select((_, i) => $"x{i + 1}")];
        var template = constructor.Template is { } pattern ? Print(pattern, constructor.Kind, parameters) : null;
        var definition = (constructor.Lookup, template) switch
        {
            (null, null) => "",
            (null, _) => $" = {template}",
            ({ } lookup, null) => $" = {Print(lookup)}",
            ({ } lookup, _) => $" = {Print(lookup)} ELSE {template}",
        };
        var keyword = constructor.Kind switch
        {
            RdfTermKind.Iri => "IRI",
            RdfTermKind.BlankNode => "BLANK",
            RdfTermKind.Literal => "LITERAL",
        };
        var signature = $"{Spell(constructor.Name)}({string.Join(", ", parameters.Select(QualifiedName.Spell))})";
        var shape = constructor.Shape is { } label ? $" AS {prefixes.Shorten(label)}" : "";
        return $"{keyword} {signature}{definition}{shape}";
    }

    private static string Print(Lookup lookup) =>
        $"LOOKUP {lookup.Table}({string.Join(", ", lookup.Keys.Append(lookup.Result))})";

    private static string Print(Template template, RdfTermKind kind, IReadOnlyList<string> parameters)
    {
        var doubled = template.Parts.Select(
            part => part.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal));
        var escaped = template with { Parts = [.. doubled] };
        return RdfTerm.Literal(escaped.Fill(slot => $"{{{InBraces(slot)}}}")).ToString();

        // A mark and a name must not be read as another parameter's name.
        string InBraces(TemplateSlot slot)
        {
            var (mark, name) = (kind == RdfTermKind.Iri ? slot.Encoding.Mark() : "", parameters[slot.Argument]);
            var isAmbiguous = mark != "" && parameters.Contains(mark + name, StringComparer.OrdinalIgnoreCase);
            return isAmbiguous ? $"{mark}[{name}]" : mark + name;
        }
    }
}
