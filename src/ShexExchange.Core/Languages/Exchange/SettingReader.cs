using ShexExchange.Errors;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;
using ShexExchange.Sources;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Reads a <c>.exchange</c> file, and the files that it names, into a setting.</summary>
internal static class SettingReader
{
    /// <param name="shapes">Takes the place of the file's own shapes.</param>
    public static ExchangeSetting Read(
        SourceText source, Operation operation, string? baseIri = null, ShexSchema? shapes = null) =>
        Diagnostics.Gather(diagnostics =>
        {
            using var text = CharacterWindow.Open(source, operation);
            var tokens = new TokenCursor(new SettingScanner(text));
            var syntax = new SettingParser(tokens, baseIri, diagnostics).Parse();
            var isEmpty = syntax is { Tables: [], Scripts: [], Rules: [], Shapes: null, ShapesPath: null };
            if (isEmpty && diagnostics.Count == 0)
            {
                // Every check would pass on it, so a file that was cut short would open a gate.
                throw Mistakes.At(tokens.Current.Location, "This setting is empty: it has no table, shape or rule.");
            }

            var shapesAreSound = diagnostics.Count == 0
                && diagnostics.Try(() => shapes ??= syntax.Shapes ?? ReadShapes(source, syntax.ShapesPath, operation));
            var parts = Bind(syntax, source, diagnostics, operation) with { ShexSchema = shapes };

            // Without the shapes, every use of one would be reported as another mistake.
            return shapesAreSound ? ExchangeSetting.Of(parts) : throw Diagnostics.AlreadyReported();
        });

    private static SettingParts Bind(
        SettingSyntax syntax, SourceText source, Diagnostics diagnostics, Operation operation)
    {
        var scripts = syntax.Scripts.ConvertAll(path => (path, DdlReader.Read(Locate(source, path), operation)));
        var tables = new TableBinder(syntax, scripts, diagnostics, operation);
        var schema = tables.Bind();

        var scope = new NameScope<Constructor>("constructor", syntax.Broken)
        {
            Advice = $"Declare it with IRI, BLANK or LITERAL. {ValueBinder.KnownFunctions}",
        };
        var constructors = new List<Constructor>();
        foreach (var declaration in syntax.Constructors)
        {
            var isSound = diagnostics.Try(() =>
            {
                var constructor = new ConstructorBinder(tables.Scope, syntax.BaseIri).Bind(declaration);
                scope.Declare(declaration.Name, constructor);
                constructors.Add(constructor);
            });
            if (!isSound)
            {
                syntax.Broken.Add(declaration.Name.Text);
            }
        }

        var sources = new RowSources(tables.Scope, syntax.Broken, diagnostics);
        sources.Declare(syntax.Views);

        var rules = new List<Rule>();
        foreach (var rule in syntax.Rules)
        {
            var binder = new RuleBinder(sources, scope, syntax.BaseIri, diagnostics);
            diagnostics.Try(() => rules.Add(binder.Bind(rule)));
        }

        return new SettingParts(schema, null, constructors, rules, syntax.Prefixes)
        {
            Language = new SchemaReplacement(),
            Path = source.Path,
            BaseIri = syntax.BaseIri,
            HasScripts = scripts.Count > 0,
        };
    }

    private static ShexSchema? ReadShapes(SourceText source, Token? path, Operation operation) =>
        path is null ? null : ShexReader.Read(SourceText.FromFile(Locate(source, path)), operation: operation);

    /// <summary>A path is relative to the file that names it, and may be written with either slash.</summary>
    private static string Locate(SourceText source, Token path)
    {
        var fullPath = Path.Combine(source.Folder, path.Text.Replace('\\', Path.DirectorySeparatorChar));
        return path.Text.Length > 0 && Path.Exists(fullPath)
            ? fullPath
            : throw Mistakes.At(
                path.Location,
                $"There is no file {Wording.Printable(fullPath)}.",
                "A path is relative to the file that names it.");
    }
}
