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

    public static ExchangeSetting Read(SourceText source, SettingOptions options, Operation operation) =>
        Read([source], options, operation);

    /// <summary>Reads files that are one mapping together, so that each may refer to what another describes.</summary>
    public static ExchangeSetting Read(IReadOnlyList<SourceText> sources, SettingOptions options, Operation operation)
    {
        try
        {
            var mapping = Diagnostics.Gather(diagnostics => Parse(sources, options, diagnostics, operation));
            var setting = mapping.Bind();
            mapping.WarnOfUnappliedOptions(operation);
            mapping.WarnOfCrossJoins(setting, operation);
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
        IReadOnlyList<SourceText> sources, SettingOptions options, Diagnostics diagnostics, Operation operation)
    {
        var documents = new List<MappingDocument>();
        foreach (var (place, source) in sources.Index())
        {
            diagnostics.Try(() => documents.Add(MappingDocument.Read(source, place, options.BaseIri, operation)));
        }

        var graph = diagnostics.Count == 0 ? MappingGraph.Of(documents) : throw Diagnostics.AlreadyReported();
        foreach (var use in graph.Refused)
        {
            var (message, hint) = use.Property.Objection;
            diagnostics.Add(ErrorId.InvalidSetting, use.Location, message, hint);
        }

        if (graph.TriplesMaps.Count == 0)
        {
            throw Mistakes.At(
                new SourceLocation(sources[0], 1, 1),
                sources.Count == 1 ? "This text has no triples map." : "None of these files has a triples map.",
                $"A mapping uses the namespace {MappingVocabulary.R2rml} or {MappingVocabulary.Rml}.");
        }

        // A property that is not known leaves a map incomplete, and that would be reported as another mistake.
        var maps = diagnostics.Count == 0 ? new TriplesMapReader(graph, diagnostics, operation).ReadAll() : [];
        var prefixes = documents.Select(document => document.Prefixes).Aggregate((all, next) => all.Beside(next));
        var shapes = diagnostics.Count == 0
            ? MappedShapes.Of(maps.Values, options, prefixes, diagnostics)
            : throw Diagnostics.AlreadyReported();
        return new R2rmlMapping(maps, shapes, DataPrefixes(prefixes))
        {
            Path = sources[0].Path,
            BaseIri = documents[0].BaseIri,
            Tables = options.Tables,
        };
    }

    /// <summary>The output has no use for the prefixes of the mapping language itself.</summary>
    private static Prefixes DataPrefixes(Prefixes declared) => declared.Namespaces
        .Where(entry =>
            !MappingVocabulary.IsOwn(entry.Value) && !entry.Value.StartsWith("file:", StringComparison.Ordinal))
        .Aggregate(Prefixes.None, (kept, entry) => kept.With(entry.Key, entry.Value));
}
