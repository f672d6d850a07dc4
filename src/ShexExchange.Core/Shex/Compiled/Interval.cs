using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>
/// The counts from one to another. Arithmetic saturates at <see cref="Infinity"/>, which is beyond any graph's size.
/// </summary>
internal readonly record struct Interval(long Low, long High)
{
    public const long Infinity = Multiplicity.Unbounded;

    public static Interval Any => new(0, Infinity);

    public static Interval Empty => new(1, 0);

    public bool IsEmpty => Low > High;

    public static Interval Exactly(long count) => new(count, count);

    public static Interval operator &(Interval left, Interval right) =>
        new(Math.Max(left.Low, right.Low), Math.Min(left.High, right.High));

    public static Interval operator +(Interval left, Interval right) =>
        left.IsEmpty || right.IsEmpty ? Empty : Saturated(left.Low + right.Low, left.High + right.High);

    /// <summary>How often the body of <c>E{min,max}</c> can match, when the whole matches this often.</summary>
    public Interval Times(Multiplicity multiplicity) => Saturated(Low * multiplicity.Min, High * multiplicity.Max);

    /// <summary>How often <c>E{min,max}</c> can match, when its body matches this often.</summary>
    public Interval Over(Multiplicity multiplicity)
    {
        if (IsEmpty || (Low > 0 && multiplicity.Max == 0))
        {
            return Empty;
        }

        var fewest = Low == 0 ? 0 : ((Low - 1) / multiplicity.Max) + 1;
        var most = multiplicity.Min == 0 || High == Infinity ? Infinity : High / multiplicity.Min;
        return new Interval(fewest, most);
    }

    private static Interval Saturated(long low, long high) => new(Math.Min(low, Infinity), Math.Min(high, Infinity));
}
