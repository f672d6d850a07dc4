using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A setting file's statements, with their names not yet resolved: they may come in any order.</summary>
internal sealed class SettingSyntax
{
    public List<TableSyntax> Tables { get; } = [];

    /// <summary>The paths after <c>TABLES</c>.</summary>
    public List<Token> Scripts { get; } = [];

    public List<ConstructorSyntax> Constructors { get; } = [];

    public List<ViewSyntax> Views { get; } = [];

    public List<RuleSyntax> Rules { get; } = [];

    /// <summary>The path after <c>SHAPES</c>.</summary>
    public Token? ShapesPath { get; set; }

    public ShexSchema? Shapes { get; set; }

    /// <summary>Names whose declarations have a mistake. A use of one is not reported as another.</summary>
    public HashSet<string> Broken { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Prefixes Prefixes { get; set; } = Prefixes.Standard;

    /// <summary>What goes before a relative IRI from the data.</summary>
    public string? BaseIri { get; set; }
}

internal sealed record NameSyntax(QualifiedName Name, SourceLocation Location);

internal sealed record TableSyntax(
    NameSyntax Name, IReadOnlyList<ColumnSyntax> Columns, IReadOnlyList<ConstraintSyntax> Constraints, string? Query);

internal sealed record ColumnSyntax(Token Name, Token? Type, bool IsNotNull);

internal abstract record ConstraintSyntax(IReadOnlyList<Token> Columns);

internal sealed record KeySyntax(IReadOnlyList<Token> Columns, bool IsPrimary) : ConstraintSyntax(Columns);

/// <param name="Referenced">Empty for the parent's primary key.</param>
internal sealed record ForeignKeySyntax(
    IReadOnlyList<Token> Columns, NameSyntax Parent, IReadOnlyList<Token> Referenced)
    : ConstraintSyntax(Columns);

internal sealed record DependencySyntax(IReadOnlyList<Token> Columns, IReadOnlyList<Token> Right)
    : ConstraintSyntax(Columns);

internal sealed record ConstructorSyntax(
    RdfTermKind Kind,
    Token Name,
    IReadOnlyList<Token> Parameters,
    Token? Template,
    LookupSyntax? Lookup,
    RdfTerm? Shape);

internal sealed record LookupSyntax(NameSyntax Table, IReadOnlyList<Token> Columns);
