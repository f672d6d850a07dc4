using System.Globalization;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Languages;

// What has no operator outside its own brackets: names, constants, calls and CASE.
internal sealed partial class ExpressionParser
{
    /// <summary>A subject, a predicate or a graph's name. No operator may follow, since the next term does.</summary>
    public TermSyntax ReadNode(string expected) => WithSuffix(ReadPrimary(expected));

    /// <summary>The object of a triple, or a branch of a <c>CASE</c>.</summary>
    public TermSyntax ReadValue() =>
        IsName(tokens.Current)
            || terms.AtIri
            || terms.AtLiteral
            || tokens.Current is { Kind: TokenKind.Symbol, Text: "(" or "-" }
            ? WithSuffix(ReadExpression())
            : throw tokens.Unexpected("a value");

    public RdfTerm ReadShapeLabel() =>
        tokens.Current.Kind == TokenKind.BlankNode
            ? RdfTerm.Blank(tokens.Take().Text)
            : RdfTerm.Iri(terms.ReadIri("a shape's label, such as :Customer"));

    private TermSyntax WithSuffix(TermSyntax term) =>
        tokens.Current.Kind == TokenKind.LanguageTag ? term with { Language = tokens.Take().Text }
        : tokens.TakeSymbol("^^") ? term with { Datatype = terms.ReadIri("a datatype") }
        : tokens.TakeSymbol("@") ? term with { Shape = ReadShapeLabel() }
        : term;

    private TermSyntax ReadPrimary(string expected)
    {
        var start = tokens.Current;
        if (terms.AtIri || terms.AtLiteral)
        {
            return new ConstantSyntax(terms.AtIri ? RdfTerm.Iri(terms.ReadIri()) : terms.ReadLiteral(), start.Location);
        }

        using var level = tokens.Nest();
        if (tokens.TakeSymbol("("))
        {
            var inner = ReadExpression();
            tokens.ExpectSymbol(")");
            return OperationSyntax.Around(inner) with { Location = start.Location };
        }

        if (!IsName(start))
        {
            throw tokens.Unexpected(expected);
        }

        if (tokens.Peek(1).IsSymbol("("))
        {
            var call = ReadCall();
            var isCase = start.IsKeyword("CASE") && tokens.Current.IsKeyword("WHEN");
            return isCase && call is CallSyntax { Arguments: [var operand] } ? ReadBranches(start, operand) : call;
        }

        if (start.IsKeyword("CASE") && StartsValue(tokens.Peek(1)))
        {
            tokens.Take();
            return ReadBranches(start, tokens.Current.IsKeyword("WHEN") ? null : ReadExpression());
        }

        // A dot with a space beside it ends a triple.
        tokens.Take();
        var selectsColumn = tokens.Current is { Kind: TokenKind.Symbol, Text: ".", FollowsSpace: false }
            && tokens.Peek(1) is { FollowsSpace: false } next
            && IsName(next);
        return new VariableSyntax(start, selectsColumn && tokens.TakeSymbol(".") ? tokens.Take() : null);
    }

    private TermSyntax ReadCall()
    {
        var name = tokens.Take();
        Func<Expression, Expression>? cast = null;
        var arguments = tokens.ReadList(ReadArgument, mayBeEmpty: true);
        return cast is null ? new CallSyntax(name, arguments)
            : arguments.Count == 1 ? new OperationSyntax(arguments, operands => cast(operands[0]), name.Location)
            : throw Diagnostics.SyntaxError(name.Location, "CAST takes one value, as in CAST(made AS DATE).");

        TermSyntax ReadArgument()
        {
            var argument = ReadExpression();
            if (name.IsKeyword("EXISTS") && tokens.Current.IsKeyword("AS"))
            {
                throw Diagnostics.SyntaxError(
                    name.Location,
                    "EXISTS can only stand by itself in a body, between commas.",
                    "Write one rule with EXISTS, and one with NOT EXISTS.");
            }

            cast = name.IsKeyword("CAST") && tokens.TakeKeyword("AS") ? ReadCastType() : cast;
            return argument;
        }
    }

    private Func<Expression, Expression> ReadCastType()
    {
        var location = tokens.Current.Location;
        List<string> words = [tokens.Expect(TokenKind.Word, "a type").Text];
        while (tokens.Current.Kind == TokenKind.Word)
        {
            words.Add(tokens.Take().Text);
        }

        var name = string.Join(' ', words);
        var type = ColumnType.Find(name) ?? throw Mistakes.At(
            location, $"The type {Wording.Quote(name)} is not known.", Wording.DidYouMean(name, ColumnType.KnownNames));
        int[] sizes = tokens.Current.IsSymbol("(") ? [.. tokens.ReadList(ReadSize).OfType<int>()] : [];
        return (type.Kind, sizes) switch
        {
            (ValueKind.Text, []) => value => new ToText().Of(value),
            (ValueKind.Text, [var length]) => value => new Substring().Of(value, Constant.Of(1), Constant.Of(length)),
            (_, []) => value => new Cast(type.Kind).Of(value),
            (ValueKind.Decimal, [> 0 and <= Arithmetic.MostDigits and var digits, .. var scale])
                when scale.Length <= 1 && scale.FirstOrDefault() <= digits =>
                value => new Cast(type.Kind) { Size = new(digits, scale.FirstOrDefault()) }.Of(value),
            _ => throw Mistakes.At(
                location,
                $"CAST cannot give {name} this size.",
                $"Only text takes a length, and only a decimal takes digits: at most {Arithmetic.MostDigits}."),
        };
    }

    /// <summary>Null for <c>MAX</c>.</summary>
    private int? ReadSize()
    {
        if (tokens.TakeKeyword("MAX"))
        {
            return null;
        }

        var isSize = int.TryParse(tokens.Current.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var size);
        return isSize && tokens.Take().Kind == TokenKind.Integer ? size : throw tokens.Unexpected("a size");
    }

    /// <param name="operand">What each <c>WHEN</c> is compared with. Null where each is a condition.</param>
    private CaseSyntax ReadBranches(Token start, TermSyntax? operand)
    {
        var branches = new List<BranchSyntax>();
        do
        {
            tokens.ExpectKeyword("WHEN");
            var when = ReadExpression();
            tokens.ExpectKeyword("THEN");
            var condition = operand is null ? when : new ComparisonSyntax(operand, Comparison.Equal, when);
            branches.Add(new BranchSyntax(condition with { Location = when.Location }, ReadValue()));
        }
        while (tokens.Current.IsKeyword("WHEN"));

        var otherwise = tokens.TakeKeyword("ELSE") ? ReadValue() : null;
        return tokens.TakeKeyword("END")
            ? new CaseSyntax(branches, otherwise, start.Location)
            : throw tokens.Unexpected(otherwise is null ? "WHEN, ELSE or END" : "END");
    }
}
