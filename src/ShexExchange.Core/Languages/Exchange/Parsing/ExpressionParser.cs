using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Reads SQL's operators, from the loosest to the tightest. No word is reserved: one is a keyword only where a name
/// could not stand, so what follows it decides.
/// </summary>
internal sealed partial class ExpressionParser(TokenCursor tokens, TermReader terms)
{
    private static readonly string[] OperatorWords = ["IS", "IN", "LIKE", "BETWEEN", "NOT"];

    /// <summary>The other words that may follow a value.</summary>
    private static readonly string[] ClosingWords =
        ["AND", "OR", "AS", "ON", "REFERENCES", "ESCAPE", "THEN", "ELSE", "END", "GRAPH"];

    private static readonly Dictionary<string, Comparison> Signs = new()
    {
        ["="] = Comparison.Equal,
        ["!="] = Comparison.NotEqual,
        ["<>"] = Comparison.NotEqual,
        ["<"] = Comparison.Less,
        ["<="] = Comparison.AtMost,
        [">"] = Comparison.Greater,
        [">="] = Comparison.AtLeast,
    };

    public static bool IsName(Token token) => token.Kind is TokenKind.Word or TokenKind.BracketedName;

    /// <summary>Whether it can only go on from a value that stands before it.</summary>
    public static bool IsOperator(Token token) =>
        SignOf(token) is not null
        || token is { Kind: TokenKind.Symbol, Text: "+" or "-" or "*" }
        || IsSignedNumber(token)
        || OperatorWords.Any(token.IsKeyword);

    public TermSyntax ReadExpression() => ReadJunction(Junction.Or, () => ReadJunction(Junction.And, ReadCondition));

    /// <summary>All but <c>AND</c> and <c>OR</c>, which need parentheses in a list of conditions.</summary>
    public TermSyntax ReadCondition()
    {
        if (!tokens.Current.IsKeyword("NOT") || !StartsValue(tokens.Peek(1)))
        {
            return ReadComparison(ReadSum(ReadFactor()));
        }

        using var level = tokens.Nest();
        if (!tokens.Peek(1).IsSymbol("("))
        {
            return Negation(tokens.Take().Location, ReadCondition());
        }

        // A table or a constructor may be called "not", so NOT (...) is left to the binder unless more follows.
        var call = ReadCall();
        return call is CallSyntax { Arguments: [var first] } && IsOperator(tokens.Current)
            ? Negation(call.Location, ReadComparison(ReadSum(first)))
            : call;
    }

    /// <summary>Between two values of a head, <c>&lt;&gt;</c> is scanned as an IRI.</summary>
    private static Comparison? SignOf(Token token) => token switch
    {
        { Kind: TokenKind.Iri, Text: "" } => Comparison.NotEqual,
        { Kind: TokenKind.Symbol } when Signs.TryGetValue(token.Text, out var comparison) => comparison,
        _ => null,
    };

    private static bool IsSignedNumber(Token token) =>
        token is { Kind: TokenKind.Integer or TokenKind.Decimal or TokenKind.Double, Text: ['+' or '-', ..] };

    private static bool StartsValue(Token token) => token.Kind switch
    {
        TokenKind.Word => !OperatorWords.Concat(ClosingWords).Any(token.IsKeyword) || token.IsKeyword("NOT"),
        TokenKind.BracketedName or TokenKind.String => true,
        TokenKind.Integer or TokenKind.Decimal or TokenKind.Double => !IsSignedNumber(token),
        _ => token.IsSymbol("("),
    };

    private static OperationSyntax Negation(SourceLocation location, TermSyntax condition) =>
        new([condition], operands => operands[0].Not(), location);

    private static OperationSyntax Computing(Operator sign, TermSyntax left, TermSyntax right) =>
        new([left, right], operands => new Arithmetic(sign).Of(operands), left.Location);

    private TermSyntax ReadJunction(Junction junction, Func<TermSyntax> readOperand)
    {
        List<TermSyntax> conditions = [readOperand()];
        while (tokens.TakeKeyword(junction.Name))
        {
            conditions.Add(readOperand());
        }

        return conditions is [var only] ? only : new OperationSyntax(conditions, junction.Over, conditions[0].Location);
    }

    private TermSyntax ReadComparison(TermSyntax left)
    {
        if (SignOf(tokens.Current) is { } comparison)
        {
            tokens.Take();
            return new ComparisonSyntax(left, comparison, ReadSum(ReadFactor()));
        }

        if (tokens.TakeKeyword("IS"))
        {
            var test = tokens.TakeKeyword("NOT") ? Comparison.IsNotNull : Comparison.IsNull;
            tokens.ExpectKeyword("NULL");
            return new ComparisonSyntax(left, test, null);
        }

        if (!tokens.TakeKeyword("NOT"))
        {
            return TryReadTest(left) ?? left;
        }

        return Negation(left.Location, TryReadTest(left) ?? throw tokens.Unexpected("IN, LIKE or BETWEEN"));
    }

    private OperationSyntax? TryReadTest(TermSyntax left)
    {
        if (tokens.TakeKeyword("IN"))
        {
            var list = tokens.ReadList(ReadExpression);
            return new([left, .. list], operands => Builtins.In(operands[0], operands[1..]), left.Location);
        }

        if (tokens.TakeKeyword("BETWEEN"))
        {
            var least = ReadSum(ReadFactor());
            tokens.ExpectKeyword("AND");
            return new(
                [left, least, ReadSum(ReadFactor())], all => Builtins.Between(all[0], all[1], all[2]), left.Location);
        }

        if (!tokens.TakeKeyword("LIKE"))
        {
            return null;
        }

        var pattern = ReadSum(ReadFactor());
        var like = new Like(tokens.TakeKeyword("ESCAPE") ? ReadEscape() : null);
        return new([left, pattern], operands => like.Of(operands), left.Location);
    }

    private char ReadEscape() => tokens.Current is { Kind: TokenKind.String, Text: [< '\x80'] }
        ? tokens.Take().Text[0]
        : throw tokens.Unexpected("one ASCII character in quotes");

    /// <summary>A sign belongs to the number that it touches, so <c>n-1</c> is read as <c>n + -1</c>.</summary>
    private TermSyntax ReadSum(TermSyntax first)
    {
        var sum = ReadProduct(first);
        while (tokens.Current.IsSymbol("+") || tokens.Current.IsSymbol("-") || IsSignedNumber(tokens.Current))
        {
            var isMinus = tokens.Current.Kind == TokenKind.Symbol && tokens.Take().Text == "-";
            sum = Computing(isMinus ? Operator.Subtract : Operator.Add, sum, ReadProduct(ReadFactor()));
        }

        return sum;
    }

    private TermSyntax ReadProduct(TermSyntax product)
    {
        while (tokens.TakeSymbol("*"))
        {
            product = Computing(Operator.Multiply, product, ReadFactor());
        }

        return tokens.Current is { Kind: TokenKind.Symbol, Text: "/" or "%" or "|" }
            ? throw Diagnostics.SyntaxError(
                tokens.Current.Location,
                "A rule's only operators on values are +, - and *.",
                "Join texts with CONCAT(a, b). To divide, multiply by a decimal, or declare a table AS a query.")
            : product;
    }

    private TermSyntax ReadFactor()
    {
        if (!tokens.Current.IsSymbol("-"))
        {
            return ReadPrimary("a variable, a column or a constant");
        }

        using var level = tokens.Nest();
        var minusOne = new ConstantSyntax(RdfTerm.Literal("-1", Xsd.Integer), tokens.Take().Location);
        return Computing(Operator.Multiply, minusOne, ReadFactor());
    }
}
