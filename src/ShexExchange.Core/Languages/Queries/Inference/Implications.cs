using System.Numerics;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>
/// What holds of every two rows of a query, in the form "if these claims are true, so is that one". A table's key, a
/// join, a function and a <c>GROUP BY</c> each add some. A key of the result is then a set of columns from whose
/// sameness that of all others follows.
/// </summary>
internal sealed class Implications
{
    /// <summary>How many different grounds are kept for one claim. There can be exponentially many.</summary>
    private const int MostGrounds = 12;

    private readonly List<Implication> _all = [];
    private int _valueCount;

    public Mark Now => new(_all.Count, _valueCount);

    private ILookup<Claim, Implication> ByPremise => field ??=
        _all.SelectMany(each => each.Premises, (each, premise) => (each, premise))
            .ToLookup(pair => pair.premise, pair => pair.each);

    public QueryValue NewValue(ColumnType? type = null, Variable? origin = null, bool isVolatile = false)
    {
        var value = new QueryValue(_valueCount++) { Type = type, Origin = origin, IsVolatile = isVolatile };
        Add(value.Equal, value.Same);
        if (value.IsExact)
        {
            Add(value.Same, value.Equal);
        }

        return value;
    }

    /// <summary>A value of which only this is known: one row has one.</summary>
    public QueryValue NewValueIn(QueryValue row, ColumnType? type = null, Variable? origin = null)
    {
        var value = NewValue(type, origin);
        Add(value.Same, row.Same);
        return value;
    }

    public void Add(Claim conclusion, params IEnumerable<Claim> premises)
    {
        if (!conclusion.Value.IsVolatile)
        {
            _all.Add(new Implication(conclusion, [.. premises.Distinct()]));
        }
    }

    /// <summary>Gives one more premise to what has been concluded of some values since a mark.</summary>
    public void Guard(Mark since, Func<QueryValue, bool> applies, Claim premise)
    {
        foreach (var implication in _all.Skip(since.Implications).Where(each => applies(each.Conclusion.Value)))
        {
            implication.Premises.Add(premise);
        }
    }

    /// <summary>
    /// Forgets what has been concluded since a mark of values that are older. A condition inside a subquery says
    /// nothing of the rows around it.
    /// </summary>
    public void Confine(Mark since) => Guard(since, since.Follows, NewValue().Present);

    /// <summary>All that follows from these claims. Nothing may be added after this.</summary>
    public IReadOnlySet<Claim> Consequences(IEnumerable<Claim> given) =>
        Grounds(given.Select(claim => (claim, BigInteger.Zero))).Keys.ToHashSet();

    /// <summary>Each claim that can follow, with the least sets of assumptions that it follows from.</summary>
    /// <param name="given">Claims, each with its assumptions as the bits of a number.</param>
    public Dictionary<Claim, List<BigInteger>> Grounds(IEnumerable<(Claim Claim, BigInteger Assumptions)> given)
    {
        var grounds = new Dictionary<Claim, List<BigInteger>>();
        var due = new Queue<Implication>(_all.Where(each => each.Premises.Count == 0));
        var waiting = due.ToHashSet();
        given.ToList().ForEach(each => Offer(each.Claim, each.Assumptions));
        while (due.TryDequeue(out var implication))
        {
            waiting.Remove(implication);
            if (implication.Premises.TrueForAll(grounds.ContainsKey))
            {
                implication.Premises.Select(premise => grounds[premise]).Aggregate(new List<BigInteger> { 0 }, Unions)
                    .ForEach(assumptions => Offer(implication.Conclusion, assumptions));
            }
        }

        return grounds;

        void Offer(Claim claim, BigInteger assumptions)
        {
            if (Keep(grounds.TryGetValue(claim, out var known) ? known : grounds[claim] = [], assumptions))
            {
                ByPremise[claim].Where(waiting.Add).ToList().ForEach(due.Enqueue);
            }
        }
    }

    private static List<BigInteger> Unions(List<BigInteger> first, List<BigInteger> second)
    {
        var least = new List<BigInteger>();
        foreach (var union in first.SelectMany(_ => second, (a, b) => a | b).OrderBy(BigInteger.PopCount))
        {
            Keep(least, union);
        }

        return least;
    }

    /// <summary>Adds a set in place of those that hold it, unless it holds one of them or there is no room.</summary>
    private static bool Keep(List<BigInteger> least, BigInteger set)
    {
        if (least.Exists(other => (other & set) == other))
        {
            return false;
        }

        least.RemoveAll(other => (other & set) == set);
        if (least.Count == MostGrounds)
        {
            return false;
        }

        least.Add(set);
        return true;
    }

    /// <summary>A moment, by how many implications and values there were.</summary>
    public readonly record struct Mark(int Implications, int Values)
    {
        public bool Follows(QueryValue value) => value.Order < Values;
    }

    private sealed class Implication(Claim conclusion, List<Claim> premises)
    {
        public Claim Conclusion => conclusion;

        public List<Claim> Premises => premises;
    }
}
