using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Reads an R2RML or RML mapping in Turtle into a setting.</summary>
internal static partial class R2rmlReader
{
    [GeneratedRegex(@"[:#/]logical(Table|Source)>?\s*[\[<_:\w]")]
    private static partial Regex NamesLogicalTable { get; }

    [GeneratedRegex("password|pwd=|jdbc|://[^/\\s]*@", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MayHoldSecret { get; }

    /// <summary>Whether a text that has no extension to go by is a mapping.</summary>
    public static bool Recognises(string text) => NamesLogicalTable.IsMatch(text);

    public static ExchangeSetting Read(SourceText source, SettingOptions options, Operation operation)
    {
        try
        {
            var setting = Diagnostics.Gather(diagnostics => Parse(source, options, diagnostics, operation)).Bind();
            MappedShapes.WarnOfUnreached(setting, operation);
            return setting;
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] mistakes
            && mistakes.Any(mistake => MayHoldSecret.IsMatch(mistake.LineText)))
        {
            var safe = Array.ConvertAll(mistakes, WithoutSecret);
            throw new ExchangeException(error.Id, string.Join<Diagnostic>('\n', safe), safe);
        }
    }

    /// <summary>An RML source may hold a database's login, so such a line is not quoted, whole or in part.</summary>
    private static Diagnostic WithoutSecret(Diagnostic mistake) =>
        !MayHoldSecret.IsMatch(mistake.LineText) ? mistake
        : mistake.Id != ErrorId.SyntaxError ? mistake with { LineText = "" }
        : new Diagnostic(
            mistake.Id,
            mistake.Location,
            "This is not valid Turtle. The line is not shown, as it may hold a password.",
            null);

    private static R2rmlMapping Parse(
        SourceText source, SettingOptions options, Diagnostics diagnostics, Operation operation)
    {
        var ownIri = IriText.OfFile(source.Path ?? Path.Combine(source.Folder, "mapping.ttl"));
        var graph = MappingGraph.Read(source, options.BaseIri ?? ownIri, operation);
        foreach (var use in graph.Refused)
        {
            var (message, hint) = use.Property.Objection;
            diagnostics.Add(ErrorId.InvalidSetting, use.Location, message, hint);
        }

        if (graph.TriplesMaps.Count == 0)
        {
            throw Mistakes.At(
                new SourceLocation(source, 1, 1),
                "This text has no triples map.",
                $"A mapping uses the namespace {MappingVocabulary.R2rml} or {MappingVocabulary.Rml}.");
        }

        // A property that is not known leaves a map incomplete, and that would be reported as another mistake.
        var baseIri = options.BaseIri ?? (graph.BaseIri == ownIri ? null : graph.BaseIri);
        var maps = diagnostics.Count == 0 ? new TriplesMapReader(graph, baseIri, diagnostics, operation).ReadAll() : [];
        var shapes = diagnostics.Count == 0
            ? MappedShapes.Of(maps.Values, options, graph.Prefixes, diagnostics)
            : throw Diagnostics.AlreadyReported();
        return new R2rmlMapping(maps, shapes, DataPrefixes(graph.Prefixes))
        {
            Path = source.Path,
            BaseIri = baseIri,
            Tables = options.Tables,
        };
    }

    /// <summary>The output has no use for the prefixes of the mapping language itself.</summary>
    private static Prefixes DataPrefixes(Prefixes declared) => declared.Namespaces
        .Where(entry =>
            !MappingVocabulary.IsOwn(entry.Value) && !entry.Value.StartsWith("file:", StringComparison.Ordinal))
        .Aggregate(Prefixes.None, (kept, entry) => kept.With(entry.Key, entry.Value));
}
