using System.Globalization;
using System.Numerics;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
}

/// <summary>
/// <c>+</c>, <c>-</c> or <c>*</c>. On integers and decimals it is exact, and fails where the result has more than
/// <see cref="MostDigits"/>. With a double it is IEEE's, and fails where finite numbers give an infinite one.
/// </summary>
internal sealed record Arithmetic(Operator Operator, ValueKind Result = ValueKind.Decimal)
    : Function(Operator.ToString().ToLowerInvariant(), Result, IsInjective: false)
{
    /// <summary>As in SQL Server and Spark.</summary>
    public const int MostDigits = 38;

    private const int DigitsOfInteger = 19;

    public string Symbol => Operator switch
    {
        Operator.Add => "+",
        Operator.Subtract => "-",
        Operator.Multiply => "*",
    };

    private bool IsExact => Result == ValueKind.Decimal;

    public override Expression Typed(IReadOnlyList<Expression> arguments)
    {
        Expression[] numbers = [.. arguments.Select(argument => argument.AsNumber())];
        var hasDouble = Array.Exists(numbers, number => number.Kind == ValueKind.Double);
        return new Arithmetic(Operator, hasDouble ? ValueKind.Double : ValueKind.Decimal).Of(numbers);
    }

    public override bool IsWholeFor(IReadOnlyList<Expression> arguments) => arguments.All(each => each.IsWhole);

    public override bool CanFailOn(IReadOnlyList<Expression> arguments) =>
        !(DigitsOf(Of([.. arguments])) <= MostDigits);

    /// <summary>Doubles are rounded, so different ones may give one sum.</summary>
    public override bool Cancels(IEnumerable<string?> others) =>
        IsExact && (Operator != Operator.Multiply || others.All(factor => factor is not (null or "0")));

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        if (IsExact)
        {
            return TryExactly(ExactNumber.Parse(operands[0]), ExactNumber.Parse(operands[1]), result);
        }

        var (left, right) = (CanonicalNumber.ParseDouble(operands[0]), CanonicalNumber.ParseDouble(operands[1]));
        var value = Compute(left, right);
        CanonicalNumber.AppendDouble(value, result);
        return double.IsFinite(value) || !double.IsFinite(left) || !double.IsFinite(right);
    }

    /// <summary>The most digits that a whole number can have. Null if that is not known, or it is not whole.</summary>
    private static int? DigitsOf(Expression value) => value switch
    {
        Constant { IsWhole: true } constant => constant.Text.TrimStart('-').Length,
        { Kind: ValueKind.Integer } => DigitsOfInteger,
        FunctionCall { Function: Arithmetic { Operator: var sign }, Arguments: [var left, var right] } =>
            (DigitsOf(left), DigitsOf(right)) is (int first, int second)
                ? sign == Operator.Multiply ? first + second : Math.Max(first, second) + 1
                : null,
        _ => null,
    };

    private bool TryExactly(ExactNumber left, ExactNumber right, ByteBuffer result)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        var value = Operator == Operator.Multiply
            ? new ExactNumber(left.Units * right.Units, left.Scale + right.Scale)
            : new ExactNumber(Compute(left.AtScale(scale).Units, right.AtScale(scale).Units), scale);
        return value.Append(result) <= MostDigits;
    }

    private T Compute<T>(T left, T right)
        where T : INumber<T> => Operator switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
        };
}

/// <summary>A decimal of any size: so many <paramref name="Units"/> of ten to the power of minus the scale.</summary>
internal readonly record struct ExactNumber(BigInteger Units, int Scale)
{
    public static ExactNumber Parse(ReadOnlySpan<byte> canonical)
    {
        var point = canonical.IndexOf((byte)'.');
        var units = BigInteger.Zero;
        foreach (var digit in canonical)
        {
            units = char.IsAsciiDigit((char)digit) ? (units * 10) + (digit - '0') : units;
        }

        return new(canonical[0] == '-' ? -units : units, point < 0 ? 0 : canonical.Length - point - 1);
    }

    /// <summary>Half is rounded away from zero, as SQL Server, PostgreSQL and Spark do.</summary>
    public ExactNumber AtScale(int scale)
    {
        var factor = BigInteger.Pow(10, Math.Abs(scale - Scale));
        return new(scale >= Scale ? Units * factor : (Units + (Units.Sign * (factor / 2))) / factor, scale);
    }

    /// <summary>Appends its canonical text, and says how many digits a column would need for it.</summary>
    public int Append(ByteBuffer into)
    {
        var digits = BigInteger.Abs(Units).ToString(CultureInfo.InvariantCulture).PadLeft(Scale + 1, '0');
        var whole = digits.AsSpan()[..^Scale];
        var fraction = digits.AsSpan()[^Scale..].TrimEnd('0');
        into.Append(Units.Sign < 0 ? "-"u8 : []);
        into.Append(whole);
        into.Append(fraction.IsEmpty ? [] : "."u8);
        into.Append(fraction);
        return whole.TrimStart('0').Length + fraction.Length;
    }
}
