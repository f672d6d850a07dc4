using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Writes a rule's typed expressions in a database's SQL. Each result can stand as an operand, with no parentheses.
/// </summary>
/// <param name="cell">A column as SQL names it.</param>
/// <param name="location">What a warning or a refusal points to.</param>
internal sealed partial class ExpressionSql(SqlCaveats caveats, Func<Variable, string> cell, SourceLocation location)
{
    private const string OwnCasts = "The database goes by its own rules. It may read a text otherwise, round a number, "
        + "or let a value pass that would stop the export.";

    private MappingDialect Dialect => caveats.Dialect;

    /// <summary>A column of the query's result, of which a mapper makes the value's canonical text.</summary>
    public string Output(Expression value) =>
        value.IsWhole || Dialect.KeepsTypeOf(value.Kind) ? Value(value) : Text(value);

    /// <summary>A truth value, as it stands after <c>WHERE</c> or <c>WHEN</c>.</summary>
    public string Test(Expression test) => test switch
    {
        Compare { Right: null } unary => $"({Value(unary.Left)} {unary.Comparison.Symbol()})",
        Compare binary => Comparing(binary.Left, binary.Comparison, binary.Right),
        LogicalNot negation => $"(NOT {Test(negation.Operand)})",
        FunctionCall { Function: Junction junction } call =>
            $"({string.Join($" {junction.Name.ToUpperInvariant()} ", call.Arguments.Select(Test))})",
        FunctionCall { Function: Like like, Arguments: [var text, var pattern] } => Matching(like, text, pattern),
        FunctionCall { Function: Cast, Arguments: [var value] } => ReadAsTruth(value),
        _ => Dialect.HasTruthValues ? Value(test) : $"({Value(test)} = 1)",
    };

    /// <summary>The value's canonical text.</summary>
    public string Text(Expression value) => value switch
    {
        { Kind: ValueKind.Text } => Value(value),
        Constant constant => Value(Constant.Of(constant.Text)),
        { Kind: ValueKind.Boolean } => Either(value, Constant.Of("true"), Constant.Of("false")),
        { IsWhole: true } => Dialect.TextOfWholeNumber.Fill(Value(value)),
        _ => Write(Dialect.TextOf(value.Kind), $"a {value.Kind.SqlName()} as text", Value(value)),
    };

    /// <summary>The value in the database's type for its kind.</summary>
    private string Value(Expression value) => value switch
    {
        Variable variable => Reading(variable),
        Constant constant => Dialect.Literal(constant),
        NullValue => "NULL",
        FunctionCall { Function: Choice } call => Choosing(call.Arguments),
        Compare or LogicalNot or FunctionCall { Function: Junction or Like or Cast { Result: ValueKind.Boolean } } =>
            Dialect.HasTruthValues ? Test(value) : Either(value, Constant.True, Constant.False),
        FunctionCall call => Call(call),
        _ => throw new UnreachableException(),
    };

    private string Call(FunctionCall call) => (call.Function, call.Arguments) switch
    {
        (ToText, [var value]) => Text(value),
        (Concatenate, var parts) => Joining(parts),
        (Arithmetic arithmetic, [var left, var right]) => Computing(arithmetic, left, right),
        (Cast cast, [var value]) => Converting(cast, value),
        (DatePart part, [var moment]) => Write(Dialect.Part(part), NameOf(part), Local(moment)),
        (Substring, [var text, var start, ..] all) => Cutting(text, start, all.ElementAtOrDefault(2)),
        (Encode encode, [var value]) => Encoding(Dialect.Call(call), encode.Encoding, value),
        var (function, texts) => Write(Dialect.Call(call), NameOf(function), [.. texts.Select(Text)]),
    };

    private string Reading(Variable variable)
    {
        var form = Dialect.Cell(variable.Column.ColumnType);
        if (form.Difference is { } difference)
        {
            caveats.Note(difference, $"a {variable.Kind.SqlName()} in an expression", location);
        }

        return form.Fill(cell(variable));
    }

    private static string NameOf(Function function) => function.Name.ToUpperInvariant();

    private string Write(SqlForm? form, string construct, params string[] operands) =>
        caveats.Write(form, construct, location, operands);

    /// <summary>One of two constants, or NULL where the test is.</summary>
    private string Either(Expression test, Constant ifTrue, Constant ifFalse) =>
        $"CASE WHEN {Test(test)} THEN {Value(ifTrue)} WHEN NOT {Test(test)} THEN {Value(ifFalse)} END";

    private string Choosing(ValueList<Expression> arguments)
    {
        var branches = Choice.BranchesOf(arguments).Select(each => $"WHEN {Test(each.When)} THEN {Value(each.Then)}");
        var otherwise = arguments[^1] is NullValue ? "" : $" ELSE {Value(arguments[^1])}";
        return $"CASE {string.Join(' ', branches)}{otherwise} END";
    }

    /// <summary>Values of two kinds are compared by their canonical texts.</summary>
    private string Comparing(Expression left, Comparison comparison, Expression right)
    {
        if (left.Kind == ValueKind.Boolean && comparison == Comparison.Equal && right == Constant.True)
        {
            return Test(left);
        }

        var isByText = left.Kind != right.Kind && !(IsExactNumber(left) && IsExactNumber(right));
        var kind = isByText ? ValueKind.Text : left.Kind;
        var construct = $"{(comparison.IsOrdering() ? "the order" : "a comparison")} of {kind.SqlName()} values";
        return $"({Side(left)} {comparison.Symbol()} {Side(right)})";

        string Side(Expression side) =>
            Write(Dialect.Comparand(kind, comparison.IsOrdering()), construct, isByText ? Text(side) : Value(side));

        static bool IsExactNumber(Expression side) => side.Kind is ValueKind.Integer or ValueKind.Decimal;
    }

    private string Computing(Arithmetic arithmetic, Expression left, Expression right)
    {
        return $"({Operand(left)} {arithmetic.Symbol} {Operand(right)})";

        string Operand(Expression operand) => arithmetic.Result == ValueKind.Double
            ? Value(operand.ConvertedTo(ValueKind.Double))
            : Write(Dialect.ExactOperand(operand), "arithmetic", Value(operand));
    }

    private string Converting(Cast cast, Expression value)
    {
        if (cast.KeepsText)
        {
            return Value(value);
        }

        if (value.Kind == ValueKind.Boolean)
        {
            return Either(value, Constant.Of(1), Constant.Of(0));
        }

        var construct = $"a CAST from {value.Kind.SqlName()} to {cast.Option}";
        if (cast.CanFailOn([value]))
        {
            caveats.Note(OwnCasts, construct, location);
        }

        return Write(Dialect.Conversion(cast), construct, Local(value));
    }

    private string ReadAsTruth(Expression value)
    {
        caveats.Note(OwnCasts, $"a CAST from {value.Kind.SqlName()} to BOOLEAN", location);
        return SqlForm.IsWordForTrue.Fill(Text(value));
    }

    private string Local(Expression value) => value.Kind == ValueKind.DateTimeOffset
        ? Write(Dialect.WithoutOffset, "a part of a DATETIMEOFFSET", Value(value))
        : Value(value);
}
