using ShexExchange.Rdf;

namespace ShexExchange.Shapes;

/// <summary>A value set, ready to be searched for terms as they are spelled.</summary>
/// <param name="spellings">The members that match by their spelling alone, in order.</param>
internal sealed class ValueSet(byte[][] spellings, ValueSetValue[] others)
{
    private static readonly Comparer<byte[]> ByBytes =
        Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    public static ValueSet Of(IReadOnlyList<ValueSetValue> values)
    {
        var spellings = values.Where(HasOneSpelling).Cast<ObjectValue>().Select(value => TermSpelling.Of(value.Term));
        return new ValueSet([.. spellings.Order(ByBytes)], [.. values.Where(value => !HasOneSpelling(value))]);
    }

    public bool Contains(ReadOnlySpan<byte> spelledTerm)
    {
        if (spellings.AsSpan().BinarySearch(new Sought(spelledTerm)) >= 0)
        {
            return true;
        }

        return others.Length > 0
            && TermSpelling.Parse(spelledTerm) is var term
            && Array.Exists(others, value => value.Matches(term));
    }

    private static bool HasOneSpelling(ValueSetValue value) => value is ObjectValue { Term.Language: null };

    private readonly ref struct Sought(ReadOnlySpan<byte> spelling) : IComparable<byte[]>
    {
        private readonly ReadOnlySpan<byte> _spelling = spelling;

        public int CompareTo(byte[]? other) => _spelling.SequenceCompareTo(other);
    }
}
