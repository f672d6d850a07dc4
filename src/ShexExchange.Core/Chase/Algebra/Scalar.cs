using ShexExchange.Expressions;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <summary>Computes text that SQL cannot, such as an IRI-safe form. False gives NULL. Several threads may call it at once.</summary>
internal delegate bool HostFunction(ReadOnlySpan<byte> input, ByteBuffer output);

/// <summary>A value computed from a row: a 64-bit integer, or text.</summary>
internal abstract record Scalar(bool IsInteger)
{
    public Scalar AsText => IsInteger ? new Digits(this) : this;

    /// <summary>The same value in a column of the given type. Only an integer is ever asked for as one.</summary>
    public Scalar As(bool isInteger) => isInteger ? this : AsText;
}

/// <summary>A column of one of a <see cref="Select"/>'s inputs.</summary>
internal sealed record Field(int Input, int Column, bool IsInteger) : Scalar(IsInteger);

internal sealed record IntegerValue(long Value) : Scalar(true);

internal sealed record TextValue(string Value) : Scalar(false);

internal sealed record Digits(Scalar Integer) : Scalar(false);

/// <summary>NULL if any part is.</summary>
internal sealed record Concatenation(ValueList<Scalar> Parts) : Scalar(false);

internal sealed record HostCall(HostFunction Function, Scalar Argument) : Scalar(false);

/// <summary>What a row must meet. As in SQL, NULL is neither equal nor unequal to anything.</summary>
internal abstract record Filter
{
    /// <summary>Compares canonical texts, which for two integers is comparing the numbers.</summary>
    public static Filter Equal(Scalar left, Scalar right, bool holds = true) =>
        new Equality(left.As(right.IsInteger), right.As(left.IsInteger), holds);
}

/// <param name="Holds">False for "not equal".</param>
internal sealed record Equality(Scalar Left, Scalar Right, bool Holds) : Filter;

/// <param name="IsPresent">True for <c>IS NOT NULL</c>.</param>
internal sealed record Presence(Scalar Value, bool IsPresent) : Filter;
