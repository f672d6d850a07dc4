using ShexExchange.Errors;

namespace ShexExchange.Chase;

/// <summary>How many nodes of the data lack one property that a shape requires.</summary>
public sealed class MissingValues
{
    internal MissingValues(string shape, string predicate, long count) =>
        (Shape, Predicate, Count) = (shape, predicate, count);

    public string Shape { get; }

    public string Predicate { get; }

    public long Count { get; }

    public override string ToString() => $"{Predicate} for {Wording.Number(Count)} {Shape}";
}
