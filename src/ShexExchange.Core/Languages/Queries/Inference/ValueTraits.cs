using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>What every dialect that has an operator or a function promises of its result.</summary>
/// <param name="Type">Null if it is not known how the database compares it.</param>
/// <param name="PresentWith">It is not NULL where all the values in one of these lists are not.</param>
internal sealed record ValueTraits(ColumnType? Type, params QueryValue[][] PresentWith)
{
    private static readonly ColumnType WholeNumber = new("BIGINT", ValueKind.Integer);
    private static readonly ColumnType Number = new("DECIMAL", ValueKind.Decimal);
    private static readonly ColumnType SomeText = new("TEXT", ValueKind.Text) { Collation = Collation.Unknown };

    public static ValueTraits None { get; } = new((ColumnType?)null);

    public static ValueTraits Of(SqlLiteral literal) => literal.Token switch
    {
        { Kind: SqlTokenKind.String } => Strict(SomeText, []),
        { Kind: SqlTokenKind.Number, Text: var digits } =>
            Strict(digits.Contains('.', StringComparison.Ordinal) ? Number : WholeNumber, []),
        var word => word.Is("NULL") ? None : Strict(null, []),
    };

    public static ValueTraits Of(SqlOperation operation, QueryValue[] operands, SourceDialect dialect)
    {
        var words = operation.Form.Split(' ');
        if (words[0] == "CASE")
        {
            var before = words.Where((_, i) => i + 1 < words.Length && words[i + 1] == "_");
            var results = operands.Zip(before).Where(each => each.Second is "THEN" or "ELSE");
            return words.Contains("ELSE") ? Strict(null, [.. results.Select(each => each.First)]) : None;
        }

        // SQLite gives NULL for a division by zero, and where doubles would give NaN.
        if (words.All(word => word is "_" or "+" or "-" or "*") && operands.All(IsNumber))
        {
            return Strict(operands.All(each => each.Type!.Kind == ValueKind.Integer) ? WholeNumber : Number, operands);
        }

        var joinsText = operation.IsChainOf("||")
            || (operation.IsChainOf("+") && dialect.IsTransactSql && operands.All(IsText));
        return joinsText ? Strict(SomeText, operands) : None;
    }

    public static ValueTraits OfCast(string word, string type, QueryValue operand)
    {
        var isToText =
            WrittenType.Parse(type) is { HoldsCharacters: true, IsArray: false, BaseName: not "SQL_VARIANT" };
        var result = isToText ? SomeText : ColumnType.Find(type)?.Kind == ValueKind.Integer ? WholeNumber : null;

        // Besides TRY_CAST, a cast of JSON's null may give NULL.
        var isStrict = !word.StartsWith("TRY_", StringComparison.Ordinal)
            && (isToText || operand.Type is { Kind: not ValueKind.Text });
        return isStrict ? Strict(result, [operand]) : new ValueTraits(result);
    }

    /// <summary>
    /// A text function may give NULL for another type, as PostgreSQL's <c>lower</c> does for a range.
    /// </summary>
    public static ValueTraits OfFunction(string name, QueryValue[] arguments) => name switch
    {
        "COALESCE" or "IFNULL" or "ISNULL" =>
            new ValueTraits(arguments.All(IsText) ? SomeText : null, [.. arguments.Select(each => new[] { each })]),
        "CONCAT" => Strict(SomeText, arguments),
        "LOWER" or "UPPER" or "TRIM" or "LTRIM" or "RTRIM" or "REPLACE" when arguments.All(IsText) =>
            Strict(SomeText, arguments),
        "LENGTH" or "LEN" when arguments.All(IsText) => Strict(WholeNumber, arguments),
        "SUBSTR" or "SUBSTRING" when arguments is [var first, ..] && IsText(first) => new ValueTraits(SomeText),
        "STRFTIME" => new ValueTraits(SomeText),
        _ => None,
    };

    /// <param name="hasRows">Whether it is sure to be given at least one row.</param>
    public static ValueTraits OfAggregate(string name, QueryValue[] arguments, bool hasRows)
    {
        var traits = (name, arguments) switch
        {
            ("MIN" or "MAX", [var only]) => Strict(only.IsExact ? only.Type : null, arguments),
            ("SUM" or "AVG", [var only]) when IsNumber(only) => Strict(null, arguments),
            _ => None,
        };
        return name is "COUNT" or "COUNT_BIG" or "ROW_NUMBER" or "RANK" or "DENSE_RANK" ? Strict(WholeNumber, [])
            : hasRows ? traits
            : new ValueTraits(traits.Type);
    }

    /// <summary>Whether an aggregate gives the same value for the same rows in any order.</summary>
    public static bool IgnoresOrder(string name) =>
        name is "COUNT" or "COUNT_BIG" or "MIN" or "MAX" or "SUM" or "AVG" or "BOOL_AND" or "BOOL_OR" or "EVERY";

    /// <summary>
    /// SQLite's date functions take the present for <c>'now'</c>, and where they are given no moment.
    /// </summary>
    public static bool MayReadClock(SqlCall call) =>
        (call.Name is "DATE" or "TIME" or "DATETIME" or "JULIANDAY" or "UNIXEPOCH" or "STRFTIME" or "TIMEDIFF"
            || call.Name.StartsWith("CURRENT_", StringComparison.Ordinal))
        && (!call.AllParts.Any(part => part is SqlColumn)
            || call.AllParts.Any(part => part is SqlLiteral { Token.Text: var text }
                && text.Equals("now", StringComparison.OrdinalIgnoreCase)));

    /// <summary>It is NULL only where one of these is.</summary>
    private static ValueTraits Strict(ColumnType? type, QueryValue[] operands) => new(type, [operands]);

    private static bool IsNumber(QueryValue value) => value.Type?.Kind is ValueKind.Integer or ValueKind.Decimal;

    private static bool IsText(QueryValue value) =>
        value.Type is { Kind: ValueKind.Text, IsOpaque: false, Name: not "" };
}
