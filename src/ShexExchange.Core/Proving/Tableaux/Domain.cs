using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>What is known of the value in a cell.</summary>
/// <param name="Kinds">One bit for the kind of each column that holds it.</param>
/// <param name="IsNull">Null while it may be either.</param>
internal sealed record Domain(int Kinds, bool? IsNull, string? Constant = null)
{
    /// <summary>Text aside, only these kinds have a canonical text in common, such as <c>12</c>.</summary>
    private const int Overlapping =
        (1 << (int)ValueKind.Integer) | (1 << (int)ValueKind.Decimal) | (1 << (int)ValueKind.Binary);

    public static Domain Null { get; } = new(0, true);

    public static Domain NotNull { get; } = new(0, false);

    /// <summary>The narrowest of its kinds.</summary>
    public ValueKind Kind => Typed == 0 ? ValueKind.Text : (ValueKind)int.TrailingZeroCount(Typed);

    /// <summary>Its kinds other than text, which can hold anything.</summary>
    private int Typed => Kinds & ~(1 << (int)ValueKind.Text);

    public static Domain Of(ValueKind kind, bool? isNull) => new(1 << (int)kind, isNull);

    /// <summary>Null if no value is in both.</summary>
    public Domain? Meet(Domain other)
    {
        var both = new Domain(Kinds | other.Kinds, IsNull ?? other.IsNull, Constant ?? other.Constant);
        var contradicts = !both.Implies(other);
        var kindsClash = both.IsNull == false && int.PopCount(both.Typed) > 1 && (both.Typed & ~Overlapping) != 0;
        return contradicts || kindsClash || (both.Constant is { } constant && !both.Admits(constant)) ? null : both;
    }

    /// <summary>Whether the text is the canonical one of a value of each of its kinds.</summary>
    public bool Admits(string text)
    {
        for (var kinds = Typed; kinds != 0; kinds &= kinds - 1)
        {
            if (CanonicalValue.Of(text, (ValueKind)int.TrailingZeroCount(kinds)) != text)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether all that the other knows of NULL and of the constant is known here too.</summary>
    public bool Implies(Domain other) => IsNull == (other.IsNull ?? IsNull) && Constant == (other.Constant ?? Constant);
}
