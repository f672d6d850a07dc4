using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

internal sealed class RuleSyntax(BodySyntax body)
{
    public BodySyntax Body => body;

    public List<TripleSyntax> Triples { get; } = [];

    public List<TermSyntax> Nodes { get; } = [];
}

internal sealed record ViewSyntax(Token Name, BodySyntax Body);

internal sealed record BodySyntax(IReadOnlyList<BodyItemSyntax> Items, SourceLocation Location);

internal abstract record BodyItemSyntax;

/// <summary>A row has either arguments or an alias.</summary>
internal sealed record AtomSyntax(NameSyntax Table, IReadOnlyList<TermSyntax> Arguments, Token? Alias) : BodyItemSyntax;

/// <summary>If the test is a bare call, only the binder can tell whether it is a row.</summary>
internal sealed record ConditionSyntax(TermSyntax Test, Matching Matching = Matching.Exact) : BodyItemSyntax;

internal sealed record SplitSyntax(TermSyntax Text, string Separator, Token Name) : BodyItemSyntax;

internal sealed record ExistsSyntax(BodySyntax Body, bool IsNegated) : BodyItemSyntax;

internal sealed record TripleSyntax(TermSyntax Subject, TermSyntax Predicate, TermSyntax Object, TermSyntax? Graph);

/// <summary>A term or a value. The two are spelled alike, and the binder tells them apart.</summary>
internal abstract record TermSyntax(SourceLocation Location)
{
    public string? Datatype { get; init; }

    public string? Language { get; init; }

    public RdfTerm? Shape { get; init; }

    public bool HasSuffix => (Datatype ?? Language) is not null || Shape is not null;

    /// <summary>
    /// What follows the <c>END</c> of a <c>CASE</c> goes for each branch that has no suffix of its own.
    /// </summary>
    public TermSyntax WithSuffixOf(CaseSyntax choice) =>
        HasSuffix ? this : this with { Datatype = choice.Datatype, Language = choice.Language, Shape = choice.Shape };
}

/// <summary><c>d</c>, or with a column, <c>b.descr</c>.</summary>
internal sealed record VariableSyntax(Token Name, Token? Column) : TermSyntax(Name.Location);

internal sealed record ConstantSyntax(RdfTerm Value, SourceLocation Location) : TermSyntax(Location);

internal sealed record CallSyntax(Token Name, IReadOnlyList<TermSyntax> Arguments) : TermSyntax(Name.Location);

internal sealed record ComparisonSyntax(TermSyntax Left, Comparison Comparison, TermSyntax? Right)
    : TermSyntax(Left.Location);

/// <summary>Any other operator, or a pair of parentheses.</summary>
/// <param name="Build">Makes the expression, once its operands are bound.</param>
internal sealed record OperationSyntax(
    IReadOnlyList<TermSyntax> Operands, Func<Expression[], Expression> Build, SourceLocation Location)
    : TermSyntax(Location)
{
    /// <summary>In parentheses, by which anything is a value and no term.</summary>
    public static OperationSyntax Around(TermSyntax inner) => new([inner], operands => operands[0], inner.Location);
}

internal sealed record CaseSyntax(IReadOnlyList<BranchSyntax> Branches, TermSyntax? Otherwise, SourceLocation Location)
    : TermSyntax(Location)
{
    public IEnumerable<TermSyntax> Outcomes =>
        Branches.Select(branch => branch.Then).Append(Otherwise).OfType<TermSyntax>();
}

internal sealed record BranchSyntax(TermSyntax When, TermSyntax Then);
