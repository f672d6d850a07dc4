using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>A ShEx schema as it was written.</summary>
public sealed class ShexSchema
{
    private readonly Dictionary<RdfTerm, ShapeDeclaration> _byLabel;

    internal ShexSchema(
        IReadOnlyList<ShapeDeclaration> declarations,
        Prefixes prefixes,
        IReadOnlyList<ShapeDeclaration>? imported = null)
    {
        (Declarations, Prefixes) = (declarations, prefixes);

        // A definition takes the place of an EXTERNAL declaration of the same label.
        AllDeclarations =
        [
            .. declarations.Concat(imported ?? [])
                .OrderBy(declaration => declaration.Expression is ShapeExternal)
                .DistinctBy(declaration => declaration.Label),
        ];
        _byLabel = AllDeclarations.ToDictionary(declaration => declaration.Label);
    }

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; internal init; }

    /// <summary>The shapes' labels, as the schema spells them.</summary>
    public IReadOnlyList<string> Shapes =>
        AllDeclarations.Select(declaration => Prefixes.Shorten(declaration.Label)).Published();

    /// <summary>What a plain mapping has.</summary>
    internal static ShexSchema Empty { get; } = new([], Prefixes.None);

    /// <summary>The schema's own declarations.</summary>
    internal IReadOnlyList<ShapeDeclaration> Declarations { get; }

    /// <summary>Its own declarations, then those that it imports.</summary>
    internal IReadOnlyList<ShapeDeclaration> AllDeclarations { get; }

    internal Prefixes Prefixes { get; }

    /// <summary>The base at the end of the text. A shape map's relative labels are resolved against it.</summary>
    internal string? BaseIri { get; init; }

    internal ShapeExpression? Start { get; init; }

    internal IReadOnlyList<ShexImport> Imports { get; init; } = [];

    internal IReadOnlyList<SemanticAction> StartActions { get; init; } = [];

    internal ShapeDeclaration? Find(RdfTerm label) => _byLabel.GetValueOrDefault(label);

    /// <summary>Every shape expression and triple expression in the schema, each before its parts.</summary>
    internal IEnumerable<object> Parts() =>
        AllDeclarations.Select(declaration => declaration.Expression)
            .Append(Start)
            .OfType<ShapeExpression>()
            .SelectMany(SyntaxTree.Walk);

    public override string ToString() => Path ?? string.Join(", ", Shapes);
}
