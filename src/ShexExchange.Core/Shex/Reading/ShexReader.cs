using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>Reads a schema with its imports, and checks that it is well formed.</summary>
internal static class ShexReader
{
    /// <summary>Reads ShExC or ShExJ, whichever the text holds.</summary>
    /// <param name="baseIri">A file's own address, unless given.</param>
    public static ShexSchema Read(SourceText source, string? baseIri = null, Operation? operation = null)
    {
        operation ??= Operation.Unattended;
        return ContentKind.NamedOnFailure(source, "a ShEx schema", () => Diagnostics.Gather(ReadWhole), AdviceFor);

        ShexSchema ReadWhole(Diagnostics diagnostics) =>
            Complete(Parse(source, baseIri, diagnostics, operation), source, diagnostics, knownMistakes: 0, operation);
    }

    /// <summary>Reads ShExC within another language, from just after a <c>{</c> to just after its <c>}</c>.</summary>
    /// <param name="purpose">Completes "Expected '}' ...".</param>
    public static ShexSchema ReadEmbedded(TermReader host, string purpose, Diagnostics diagnostics)
    {
        var (text, knownMistakes) = (host.Tokens.Text, diagnostics.Count);
        var scanner = new ShexScanner(text);
        var terms = host.Through(scanner);
        var own = new ShexcParser(scanner, terms, diagnostics, isEmbedded: true).Parse();
        var schema = Complete(own, text.Source, diagnostics, knownMistakes, text.Operation);
        terms.Tokens.ExpectSymbol("}", purpose);
        return schema;
    }

    /// <summary>Reads one text alone: its imports are not followed, and its labels not checked.</summary>
    public static ShexSchema Parse(SourceText source, string? baseIri, Diagnostics diagnostics, Operation operation)
    {
        baseIri ??= source.Path is null ? null : IriText.OfFile(source.Path);
        if (JsonTree.FirstCharacterOf(source) == '{')
        {
            return new ShexjReader(baseIri, diagnostics).Read(JsonTree.Parse(source, operation));
        }

        using var text = CharacterWindow.Open(source, operation);
        var scanner = new ShexScanner(text);
        var terms = new TermReader(new TokenCursor(scanner), baseIri, Prefixes.None);
        return new ShexcParser(scanner, terms, diagnostics, isEmbedded: false).Parse();
    }

    /// <summary>ShExC begins as Turtle does, and ShExJ is JSON.</summary>
    private static string? AdviceFor(ContentKind found) =>
        found == ContentKind.Turtle || found == ContentKind.Json ? null : "Only ShExC and ShExJ are read.";

    private static ShexSchema Complete(
        ShexSchema own, SourceText source, Diagnostics diagnostics, int knownMistakes, Operation operation)
    {
        var imports = ShexImports.Load(own, source, diagnostics, operation);
        var imported = imports.SelectMany(import => import.Declarations).ToList();
        var prefixes = imports.Aggregate(own.Prefixes, (known, import) => known.Over(import.Prefixes));
        var schema = new ShexSchema(own.Declarations, prefixes, imported)
        {
            Path = source.Path,
            BaseIri = own.BaseIri,
            Start = own.Start,
            StartActions = own.StartActions,
            Imports = own.Imports,
        };

        // A declaration that could not be read would be reported again, as missing.
        if (diagnostics.Count == knownMistakes)
        {
            new SchemaRequirements(schema, diagnostics, operation).Check([.. own.Declarations, .. imported]);
        }

        return schema;
    }
}
